/** Kinds of format, their blocks and aspects, and their features. */

import type { FormatMeasure, FormatTrait } from "../../runtime/logic/formats.js";
import { and, implies, not, or } from "../logic/connectives.js";
import { joinProperties } from "../meaning/coordination.js";
import { misread } from "../meaning/misreading.js";
import { expectHandle, formatOf } from "../meaning/objects.js";
import { compare, equal, hasBits, isTrue } from "../meaning/relations.js";
import { derived, oneOf, single, type Noun as NounMeaning, type Property, type Scope } from "../meaning/scope.js";
import { constant, fact, integer, member, subject } from "../meaning/terms.js";
import { BOOL, describeType, isType, UINT32 } from "../meaning/types.js";
import type { Predicate, Term } from "../predicate.js";
import { listOf } from "../syntax/lists.js";
import { category, phrase, say, wordings, type Category } from "../syntax/pattern.js";
import { Attribute, Complement, Kind, Modifier, Noun, Nouns, Requirement, Verb } from "./categories.js";
import { predicate, relative, same } from "./clauses.js";

const is =
  (trait: FormatTrait): Property =>
  (scope, term) =>
    isTrue(fact("formatIs", BOOL, formatOf(scope, term), trait));

const measure = (scope: Scope, term: Term, name: FormatMeasure) =>
  fact("formatMeasure", UINT32, formatOf(scope, term), name);

const either =
  (...kinds: Property[]): Property =>
  (scope, term) =>
    or(...kinds.map((kind) => kind(scope, term)));
const all =
  (...kinds: Property[]): Property =>
  (scope, term) =>
    and(...kinds.map((kind) => kind(scope, term)));
const non =
  (kind: Property): Property =>
  (scope, term) =>
    not(kind(scope, term));
const planes =
  (count: number): Property =>
  (scope, term) =>
    compare(scope, "==", measure(scope, term, "planes"), integer(count));

const [depth, stencil] = [is("depth"), is("stencil")];

const Adjective = wordings<Property>("kind of format", {
  color: is("color"),
  depth,
  "depth (/|-) stencil": either(depth, stencil),
  stencil,
  "combined depth (/|-) stencil": all(depth, stencil),
  "depth-only": all(depth, non(stencil)),
  "stencil-only": all(stencil, non(depth)),
  "[block [-]] compressed": is("compressed"),
  "uncompressed | non-compressed": non(is("compressed")),
  packed: is("packed"),
  "multi-planar": is("multiPlanar"),
  "single-plane": non(is("multiPlanar")),
  "two-plane": planes(2),
  "three-plane": planes(3),
  sRGB: is("sRGB"),
  "integer color": all(is("color"), is("integer")),
  "non-integer color": all(is("color"), non(is("integer"))),
  "signed integer": is("signedInteger"),
  "unsigned integer": is("unsignedInteger"),
});

const Adjectives = listOf(Adjective);

const Component = wordings<Property>("component", { depth, stencil, color: is("color") });

/** "A depth component", "both depth and stencil aspects". */
const Components = category<Property>("components", (self) => [
  say(self)`[a] ${Component} (component|aspect)`(same),
  say(self)`[a|either a] ${listOf(Component)} (component|aspect)`(joinProperties),
  say(self)`only [a] depth (component|aspect)`(() => all(depth, non(stencil))),
  say(self)`only [a] stencil (component|aspect)`(() => all(stencil, non(depth))),
]);

const Suffix = wordings<Property>("suffix", { _420: is("420"), _422: is("422") });

const Measure = wordings<FormatMeasure>("measure", {
  "[compressed] texel block [extent] width": "blockWidth",
  "[compressed] texel block [extent] height": "blockHeight",
  "[compressed] texel block [extent] depth": "blockDepth",
  "texel block size": "blockSize",
  "number of planes": "planes",
  "size in bytes of the smallest component": "smallestComponent",
});

/** A format itself: an image is not "a color format", but has one. */
const ofFormat =
  (kind: Property): Property =>
  (scope, term) =>
    term.type.kind === "enum" ? kind(scope, term) : misread("not a format", describeType(term.type));

const itsFormat =
  (kind: Property): Property =>
  (scope, holder) =>
    kind(scope, formatOf(scope, holder));

/** Each aspect that the mask names is one that the format has. Planes and metadata are not for the format to say. */
const aspectsOf =
  (images: NounMeaning): Property =>
  (scope, mask) =>
    images(scope, (image) => {
      const names = (aspect: string) => hasBits(mask, constant(scope, `VK_IMAGE_ASPECT_${aspect}_BIT`));
      const hasPlanes = (least: number) => compare(scope, ">=", measure(scope, image, "planes"), integer(least));
      return and(
        implies(names("COLOR"), is("color")(scope, image)),
        implies(names("DEPTH"), depth(scope, image)),
        implies(names("STENCIL"), stencil(scope, image)),
        implies(or(names("PLANE_0"), names("PLANE_1")), hasPlanes(2)),
        implies(names("PLANE_2"), hasPlanes(3)),
      );
    });

/** What follows "format features": "must contain …". The state answers for bits, as it knows only some of them. */
const FeatureDemand: Category<(scope: Scope, has: (bit: Term) => Predicate) => Predicate> = phrase("format features");

const featureBit = (bit: Term) =>
  /^VkFormatFeature/.test(describeType(bit.type)) ? bit : misread("not a format feature", describeType(bit.type));

/** The features of a format itself depend on its use, which only the name of a buffer feature settles. */
const hasBufferFeature = (format: Term, bit: Term) =>
  bit.kind === "constant" && bit.name?.includes("_BUFFER_")
    ? isTrue(fact("formatSupports", BOOL, format, "buffer", featureBit(bit)))
    : misread("format features, but of no tiling");

const featuresOf = (objects: NounMeaning, demand: (scope: Scope, has: (bit: Term) => Predicate) => Predicate) =>
  predicate(objects, (scope, object) =>
    demand(scope, (bit) =>
      isType(object.type, "enum", "VkFormat")
        ? hasBufferFeature(object, bit)
        : isTrue(
            fact(
              "hasFormatFeatures",
              BOOL,
              expectHandle(object, "VkImage", "VkImageView", "VkBufferView"),
              featureBit(bit),
            ),
          ),
    ),
  );

export const formats = [
  say(Kind)`a ${Adjective} [image] format`(ofFormat),
  say(Kind)`a [image] format`(() => ofFormat(() => and())),
  say(Kind)`a ${Adjective} image`(itsFormat),
  say(Complement)`${Adjective}`(same),
  say(Kind)`a ${Adjectives} format`((kinds) => ofFormat(joinProperties(kinds))),
  say(Attribute)`a ${Adjectives} format`((kinds) => itsFormat(joinProperties(kinds))),
  say(Attribute)`a 1x1x1 texel block extent`(
    () => (scope, holder) =>
      and(
        ...(["blockWidth", "blockHeight", "blockDepth"] as const).map((name) =>
          equal(scope, measure(scope, holder, name), integer(1)),
        ),
      ),
  ),
  say(Complement)`valid for ${Noun}`(aspectsOf),
  say(Noun)`the (size in bytes|[element] size) of [the type indicated by] ${Noun}`((types) =>
    derived(types, (type) =>
      isType(type.type, "enum", "VkIndexType")
        ? fact("indexSize", UINT32, type)
        : misread("not an index type", describeType(type.type)),
    ),
  ),
  say(Attribute)`[a] ${Adjective} [image] format`(itsFormat),
  say(Attribute)`[a] [image] formats ${Modifier}`((modifier) => itsFormat(relative(modifier))),
  say(Attribute)`${Components}`(same),
  say(Verb)`(include|contain) ${Components}`(same),
  say(Verb)`only (includes|contains|has) a depth (component|aspect)`(() => all(depth, non(stencil))),
  say(Verb)`only (includes|contains|has) a stencil (component|aspect)`(() => all(stencil, non(depth))),
  say(Complement)`one of the formats that require a sampler Y′CBCR conversion`(() => ofFormat(is("needsConversion"))),
  say(Noun)`the image format`(() => single((scope) => member(scope, subject(scope), "format"))),
  say(Attribute)`[only] two planes`(() => planes(2)),
  say(Attribute)`three planes`(() => planes(3)),
  say(Complement)`a single valid multi-planar aspect mask bit`(() => (scope, mask) => {
    const images = scope.discourse.mentioned.filter(({ type }) => isType(type, "handle", "VkImage"));
    const image = oneOf(scope, images, "nothing to refer back to", "multi-planar");
    const isPlane = (index: number) => equal(scope, mask, constant(scope, `VK_IMAGE_ASPECT_PLANE_${index}_BIT`));
    return or(isPlane(0), isPlane(1), and(isPlane(2), planes(3)(scope, image)));
  }),
  say(
    Requirement,
  )`(the image view ’s format features|the format features of the resultant image view) ${FeatureDemand}`(
    (demand) => (scope) =>
      scope.discourse.owner.struct === "VkImageViewCreateInfo"
        ? demand(scope, (bit) => isTrue(fact("newViewHasFormatFeatures", BOOL, subject(scope), featureBit(bit))))
        : misread("no image view is being created"),
  ),
  say(Attribute)`a ${Suffix} suffix`(same),
  say(Attribute)`a ${listOf(Suffix)} suffix`(joinProperties),
  say(Noun)`the ${Measure} (of|for|in) ${Noun}`((name, formats) =>
    derived(formats, (format, scope) => measure(scope, format, name)),
  ),
  say(Verb)`[only] (specify|include|contain) (aspects|an aspect) [that are] present in ${Noun}`(aspectsOf),

  say(FeatureDemand)`[must] (contain|include) [at least [one of]] ${Nouns}`((bits) => (scope, has) => bits(scope, has)),
  say(Requirement)`the format features of ${Noun} ${FeatureDemand}`(featuresOf),
  say(Requirement)`${Noun} ’s format features ${FeatureDemand}`(featuresOf),
  say(Modifier)`(with|whose) potential format features [that] ${FeatureDemand}`(
    (demand) => (scope, format) =>
      demand(scope, (bit) => isTrue(fact("mayHaveFormatFeatures", BOOL, formatOf(scope, format), featureBit(bit)))),
  ),
  say(Verb)`require a sampler Y′CBCR conversion`(() => ofFormat(is("needsConversion"))),
  say(Verb)`use a format ${Modifier}`((modifier) => itsFormat(relative(modifier))),
  say(Verb)`specify an aspect (which|that) is not part of ${Noun}`(
    (formats) => (scope, mask) => not(aspectsOf(formats)(scope, mask)),
  ),
  say(Noun)`the image format of ${Noun}`((images) => derived(images, (image, scope) => formatOf(scope, image))),
  say(Modifier)`containing both a depth aspect and stencil aspect`(() => all(depth, stencil)),
];
