/** Features, extensions, versions and limits. */

import { lookup } from "../../ir/lookup.js";
import { and, not, or } from "../logic/connectives.js";
import { withSubterms } from "../logic/walk.js";
import { joinNouns } from "../meaning/coordination.js";
import { feature, featureName, pendingDevice, property } from "../meaning/device.js";
import { misread } from "../meaning/misreading.js";
import { includes } from "../meaning/objects.js";
import { isTrue } from "../meaning/relations.js";
import {
  derived,
  oneOf,
  single,
  type Clause,
  type Noun as NounMeaning,
  type Property,
  type Scope,
} from "../meaning/scope.js";
import { fact, integer, member } from "../meaning/terms.js";
import { BOOL, describeType, isType } from "../meaning/types.js";
import type { Predicate, Term } from "../predicate.js";
import { bullets, listOf } from "../syntax/lists.js";
import { category, phrase, say, terminal, wordings, type Category } from "../syntax/pattern.js";
import {
  CommandName,
  Complement,
  Condition,
  ExtensionName,
  FieldName,
  Noun,
  Nouns,
  Requirement,
  Selection,
  StructName,
} from "./categories.js";
import { same } from "./clauses.js";
import { listsDynamicState } from "./pipelines.js";

const FeatureName: Category<NounMeaning> = phrase("feature");
const FeatureList = listOf(FeatureName);
const Extension: Category<NounMeaning> = phrase("extension");

const VersionNumber = terminal("version number", (text) => {
  const [, major, minor] = /^(\d)\.(\d)$/.exec(text) ?? [];
  return major && minor ? (Number(major) << 22) | (Number(minor) << 12) : undefined;
});

const Version = category<Term>("version", (self) => [say(self)`Vulkan [version] ${VersionNumber}`(integer)]);

export const ForTheDevice = wordings("for the device", {
  "[for [the] [given] (physicalDevice|physical device|device) | for the (physicalDevice|physical device|VkPhysicalDevice) (that was used to create device|that device was created from|used to create device)]": true,
});

const isExtension = (term: Term) => term.kind === "fact" && term.name === "extensionEnabled";

const isLimit = (term: Term) => withSubterms(term).some((part) => part.kind === "fact" && part.name === "property");

const enabled: Property = (scope, term) => {
  if (isType(term.type, "enum", "VkDynamicState")) return listsDynamicState(scope, term);
  const pending = isExtension(term) ? pendingDevice(scope) : undefined;
  if (!pending) return isTrue(term);
  // An extension that the new device does not list may be the instance's, or be part of the version.
  const name = term.kind === "fact" && term.args[0]?.kind === "constant" ? term.args[0].value : "";
  const extension = lookup(scope.discourse.ir.extensions, name);
  if (extension?.type === "instance") return isTrue(term);
  return extension?.promotedTo
    ? misread("a promoted extension of a device that is not yet made", name)
    : includes(scope, member(scope, pending, "ppEnabledExtensionNames"), term);
};

const supported: Property = (_, term) => {
  const name = featureName(term);
  if (name !== undefined) return isTrue(fact("featureSupported", BOOL, name));
  return isLimit(term) ? isTrue(term) : misread("support for what is no feature or property", describeType(term.type));
};

const supports =
  (version: Term): Clause =>
  () =>
    isTrue(fact("versionSupported", BOOL, version));

const HowMany = wordings<(...each: Predicate[]) => Predicate>("how many are enabled", {
  "(at least one|any|one) of the following [features|extensions]": or,
  "all of the following [features|extensions]": and,
  "none of the following [features|extensions]": (...each) => not(or(...each)),
});

const Listed = bullets(Noun);

const listedEnabled =
  (combine: (...each: Predicate[]) => Predicate, items: readonly NounMeaning[]): Clause =>
  (scope) =>
    combine(...items.map((item) => item(scope, (term) => enabled(scope, term))));

const limitNamed = (scope: Scope, name: string) => oneOf(scope, property(scope, name), "no such limit", name);

/** "As returned by …" adds nothing to a property of the physical device, if the command is one that returns those. */
const asReturned = (noun: NounMeaning, command: string) =>
  derived(noun, (term) =>
    isLimit(term) && /^vkGetPhysicalDevice(Memory)?Properties2?$/.test(command)
      ? term
      : misread("the result of a query", command),
  );

export const features = [
  say(FeatureName)`${FieldName}`((name) => single((scope) => feature(scope, name))),
  say(FeatureName)`${StructName} :: ${FieldName}`((struct, name) =>
    single((scope) =>
      scope.discourse.names.features.get(name)?.includes(struct)
        ? feature(scope, name, struct)
        : misread("no such feature", name),
    ),
  ),
  say(Noun)`[the] ${FeatureName} [device] feature`(same),
  say(Noun)`[the] ${FeatureList} features`(joinNouns),
  say(Noun)`(both|either) the ${FeatureList} features`(joinNouns),
  say(Noun)`[the] feature ${FeatureName}`(same),

  say(Extension)`${ExtensionName}`((name) => single(() => fact("extensionEnabled", BOOL, name))),
  say(Noun)`[the] ${Extension} [[device|instance] extension]`(same),
  say(Noun)`" ${Extension} "`(same),
  say(Noun)`the extension ${Extension}`(same),
  say(Noun)`[the] ${listOf(Extension)} extensions`(joinNouns),
  say(Noun)`the list of enabled extensions in ${Noun}`(same),

  say(Complement)`enabled [on the device|on device|for the device]`(() => enabled),
  say(Complement)`disabled`(() => (scope, term) => not(enabled(scope, term))),
  say(Complement)`supported [(on|by) [the] (device|implementation|physical device)]`(() => supported),
  say(Requirement)`the (implementation|device) must support ${Nouns}`(
    (things) => (scope) => things(scope, (term) => supported(scope, term)),
  ),
  say(Condition)`the (implementation|device) does not support ${Noun}`(
    (things) => (scope) => things(scope, (term) => not(supported(scope, term))),
  ),
  say(Condition)`${HowMany} are enabled ${Listed}`(listedEnabled),
  say(Requirement)`${HowMany} must be enabled ${Listed}`(listedEnabled),

  say(Condition)`${Version} is supported`(supports),
  say(Condition)`${Version} is not supported`((version) => (scope) => not(supports(version)(scope))),
  say(Noun)`${Version}`((version) => single(() => version)),

  say(Noun)`[the] ${FieldName} [device] (limit|property)`((name) => single((scope) => limitNamed(scope, name))),
  say(Noun)`[the] ${StructName} :: ${FieldName} [device] (limit|property)`((struct, name) =>
    single((scope) => oneOf(scope, property(scope, name, struct), "no such limit", name)),
  ),
  say(Noun)`[the] ${FieldName} (member|limit|field) of [the] ${StructName} [structure]`((name, struct) =>
    single((scope) =>
      scope.discourse.names.features.get(name)?.includes(struct) && !pendingDevice(scope)
        ? feature(scope, name, struct)
        : oneOf(scope, property(scope, name, struct), "no such member", name),
    ),
  ),
  say(Noun)`${Selection} [,] [as] (returned|reported) (by|from) ${CommandName} ${ForTheDevice}`(asReturned),
];
