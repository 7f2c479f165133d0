/** The extents of an image's subresources, and the swizzle of a view. */

import { and, not, or } from "../logic/connectives.js";
import { calculate, countBits } from "../meaning/arithmetic.js";
import { deny, gatherSeveral } from "../meaning/coordination.js";
import { overElements } from "../meaning/elements.js";
import { misread } from "../meaning/misreading.js";
import { attributeOfType, expectHandle } from "../meaning/objects.js";
import { compare, equal, hasBits } from "../meaning/relations.js";
import { resolveField } from "../meaning/resolve.js";
import { derived, oneOf, single, type Noun as NounMeaning, type Property, type Scope } from "../meaning/scope.js";
import { constant, fact, integer, member, membersOf, subject, typeNamed } from "../meaning/terms.js";
import { isType, UINT32 } from "../meaning/types.js";
import type { Term } from "../predicate.js";
import { say, wordings } from "../syntax/pattern.js";
import { Attribute, Complement, Condition, Noun, Nouns, Path } from "./categories.js";
import { predicate, same } from "./clauses.js";
import { equalTo } from "./comparisons.js";
import { constantNoun } from "./names.js";
import { unlike } from "./plurals.js";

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

/** The image that a subresource is of: `srcImage` for `srcSubresource`, or else the owner's only one. */
const imageOf = (subresource: (scope: Scope) => Term) =>
  single((scope) => {
    const sideOf = (term: Term) => (term.kind === "member" ? /^(src|dst)/.exec(term.name)?.[0] : undefined);
    const side = sideOf(subresource(scope));
    const images = membersOf(scope, subject(scope), (type) => isType(type, "handle", "VkImage"));
    return oneOf(
      scope,
      images.filter((image) => side === undefined || sideOf(image) === side),
      "nothing to refer back to",
      "the subresource",
    );
  });

const keepsComponent = (scope: Scope, components: Term, name: string) =>
  or(
    ...["IDENTITY", name.toUpperCase()].map((source) =>
      equal(scope, member(scope, components, name), constant(scope, `VK_COMPONENT_SWIZZLE_${source}`)),
    ),
  );

const identitySwizzle: Property = (scope, holder) => {
  const components = attributeOfType(scope, holder, typeNamed(scope, "VkComponentMapping"));
  return and(...["r", "g", "b", "a"].map((name) => keepsComponent(scope, components, name)));
};

const AXES = [
  ["x", "width"],
  ["y", "height"],
  ["z", "depth"],
] as const;

const containedIn =
  (images: NounMeaning): Property =>
  (scope, region) => {
    const part = (struct: string, name: string) => member(scope, member(scope, region, struct), name);
    const subresource = constantNoun(member(scope, region, "imageSubresource"));
    const fits = ([axis, dimension]: (typeof AXES)[number]) =>
      extentOf(
        dimension,
        subresource,
        images,
      )(scope, (extent) =>
        and(
          compare(scope, ">=", part("imageOffset", axis), integer(0)),
          compare(
            scope,
            "<=",
            calculate(scope, "sum", part("imageOffset", axis), part("imageExtent", dimension)),
            extent,
          ),
        ),
      );
    return and(...AXES.map(fits));
  };

const Aspect = wordings("aspect", { depth: "VK_IMAGE_ASPECT_DEPTH_BIT", stencil: "VK_IMAGE_ASPECT_STENCIL_BIT" });

export const images = [
  say(Noun)`the ${Dimension} of the specified ${Path} of ${Noun}`((dimension, path, image) =>
    extentOf(dimension, single(path), image),
  ),
  say(Noun)`the ${Dimension} of the [image] subresource specified by ${Path}`((dimension, path) =>
    extentOf(dimension, single(path), imageOf(path)),
  ),
  say(Attribute)`the identity swizzle`(() => identitySwizzle),
  say(Complement)`the identity swizzle`(
    () => (scope, component) =>
      component.kind === "member" && isType(component.type, "enum", "VkComponentSwizzle")
        ? keepsComponent(scope, component.of, component.name)
        : misread("not a swizzle"),
  ),
  say(Noun)`the number of levels in the complete mipmap chain based on ${Nouns}`((extents) =>
    single((scope) =>
      countBits(
        "bitLength",
        gatherSeveral(scope, extents).reduce((a, b) => calculate(scope, "maximum", a, b)),
      ),
    ),
  ),
  say(
    Noun,
  )`the depth computed from baseMipLevel and extent.depth specified in VkImageCreateInfo when ${Noun} was created [, according to the formula defined in Image Mip Level Sizing]`(
    (images) =>
      derived(images, (image, scope) =>
        fact("mipExtent", UINT32, expectHandle(image, "VkImage"), resolveField(scope, "baseMipLevel"), "depth"),
      ),
  ),
  say(Noun)`the image region specified by ${Noun}`(same),
  say(Complement)`[a region that is] contained within the specified imageSubresource of ${Noun}`(containedIn),
  say(Condition)`a ${Aspect} aspect is referenced by ${Noun}`(
    (aspect, arrays) => (scope) =>
      arrays(scope, (regions) =>
        overElements(scope, "some", regions, (region) =>
          hasBits(member(scope, member(scope, region, "srcSubresource"), "aspectMask"), constant(scope, aspect)),
        ),
      ),
  ),
  say(Condition)`${Nouns} define an image layout transition`(unlike),
  say(Condition)`${Nouns} define a queue family ownership transfer`(
    (families) => (scope) =>
      and(
        unlike(families)(scope),
        predicate(families, deny(equalTo(single((inner) => constant(inner, "VK_QUEUE_FAMILY_IGNORED")))))(scope),
      ),
  ),
  say(Condition)`layouts are not ignored`(() => (scope) => {
    const differ = (a: string, b: string) =>
      not(equal(scope, member(scope, subject(scope), a), member(scope, subject(scope), b)));
    return or(differ("oldLayout", "newLayout"), differ("srcQueueFamilyIndex", "dstQueueFamilyIndex"));
  }),
];
