/** The queue families of the physical device, and the physical devices of a device group. */

import { calculate, countBits } from "../meaning/arithmetic.js";
import { misread } from "../meaning/misreading.js";
import { expectHandle } from "../meaning/objects.js";
import { compare } from "../meaning/relations.js";
import { single } from "../meaning/scope.js";
import { fact, integer } from "../meaning/terms.js";
import { UINT32 } from "../meaning/types.js";
import { category, say } from "../syntax/pattern.js";
import { Attribute, CommandList, CommandName, Complement, Noun } from "./categories.js";
import { ForTheDevice } from "./features.js";

const familyCount = () => fact("queueFamilyCount", UINT32);
const deviceCount = () => fact("physicalDeviceCount", UINT32);

const FamilyQuery = category<readonly string[]>("queue family query", (self) => [
  say(self)`${CommandName}`((name) => [name]),
  say(self)`${CommandList}`(({ items }) => items),
]);

export const queueFamilies = [
  say(Noun)`[the] pQueueFamilyPropertyCount returned by ${FamilyQuery} ${ForTheDevice}`((commands) =>
    single(() =>
      commands.every((name) => /QueueFamilyProperties2?$/.test(name))
        ? familyCount()
        : misread("the result of a query"),
    ),
  ),
  say(Complement)`a valid queue family [index]`(() => (scope, index) => compare(scope, "<", index, familyCount())),
  say(Attribute)`multiple physical devices`(() => (scope, device) => {
    expectHandle(device, "VkDevice");
    return compare(scope, ">", deviceCount(), integer(1));
  }),
  say(Noun)`the number of physical devices in the logical device`(() => single(deviceCount)),
  say(Noun)`the number of physical devices in the logical device squared`(() =>
    single((scope) => calculate(scope, "product", deviceCount(), deviceCount())),
  ),
  say(Complement)`(a valid device index|valid device indices)`(
    () => (scope, index) => compare(scope, "<", index, deviceCount()),
  ),
  say(Complement)`a valid device mask [value]`(
    () => (scope, mask) => compare(scope, "<=", countBits("bitLength", mask), deviceCount()),
  ),
];
