/** The extents of an image's subresources, and the swizzle of a view. */

import { and, or } from "../logic/connectives.js";
import { attributeOfType, expectHandle } from "../meaning/objects.js";
import { equal } from "../meaning/relations.js";
import { oneOf, single, type Noun as NounMeaning, type Property } from "../meaning/scope.js";
import { constant, fact, member, membersOf, subject, typeNamed } from "../meaning/terms.js";
import { isType, UINT32 } from "../meaning/types.js";
import { say, wordings } from "../syntax/pattern.js";
import { Attribute, Noun, Path } from "./categories.js";

const Dimension = wordings("dimension", { width: "width", height: "height", depth: "depth" });

const extentOf =
  (dimension: string, subresources: NounMeaning, images: NounMeaning): NounMeaning =>
  (scope, body) =>
    subresources(scope, (subresource) =>
      images(scope, (image) =>
        body(
          fact("mipExtent", UINT32, expectHandle(image, "VkImage"), member(scope, subresource, "mipLevel"), dimension),
        ),
      ),
    );

/** The image that a subresource is of, where the owner has only one. */
const ownImage = single((scope) =>
  oneOf(
    scope,
    membersOf(scope, subject(scope), (type) => isType(type, "handle", "VkImage")),
    "nothing to refer back to",
    "the subresource",
  ),
);

const identitySwizzle: Property = (scope, holder) => {
  const components = attributeOfType(scope, holder, typeNamed(scope, "VkComponentMapping"));
  const isOwn = (name: string) =>
    or(
      ...["IDENTITY", name.toUpperCase()].map((source) =>
        equal(scope, member(scope, components, name), constant(scope, `VK_COMPONENT_SWIZZLE_${source}`)),
      ),
    );
  return and(..."rgba".split("").map(isOwn));
};

export const images = [
  say(Noun)`the ${Dimension} of the specified ${Path} of ${Noun}`((dimension, path, image) =>
    extentOf(dimension, single(path), image),
  ),
  say(Noun)`the ${Dimension} of the [image] subresource specified by ${Path}`((dimension, path) =>
    extentOf(dimension, single(path), ownImage),
  ),
  say(Attribute)`the identity swizzle`(() => identitySwizzle),
];
