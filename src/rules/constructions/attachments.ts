/** The attachments of a subpass, and how a render pass uses those of a framebuffer. */

import type { AttachmentUse } from "../../runtime/logic/render-passes.js";
import { indexOf, overElements } from "../meaning/elements.js";
import { misread } from "../meaning/misreading.js";
import { expectHandle } from "../meaning/objects.js";
import { isTrue } from "../meaning/relations.js";
import { oneOf, single, type Noun as NounMeaning, type Property, type Scope } from "../meaning/scope.js";
import { findMember } from "../meaning/search.js";
import { element, fact, member, subject, tryMember, typeNamed } from "../meaning/terms.js";
import { BOOL } from "../meaning/types.js";
import { listOf } from "../syntax/lists.js";
import { category, say, wordings } from "../syntax/pattern.js";
import { Adjunct, Noun, Verb } from "./categories.js";
import { currentElement, Elements } from "./quantifiers.js";

const own = (name: string) => (scope: Scope) => member(scope, subject(scope), name);

const Role = wordings("role", {
  color: own("pColorAttachments"),
  resolve: own("pResolveAttachments"),
  input: own("pInputAttachments"),
});

const Use = wordings<AttachmentUse>("use", {
  input: "input",
  color: "color",
  resolve: "resolve",
  "depth (/|-) stencil": "depthStencil",
  "depth (/|-) stencil resolve": "depthStencilResolve",
  "fragment shading rate": "shadingRate",
});

const Uses = category<readonly AttachmentUse[]>("uses", (self) => [
  say(self)`a ${Use} attachment`((use) => [use]),
  say(self)`a ${listOf(Use)} attachment`(({ items, conjunction }) => (conjunction === "or" ? items : [])),
  say(self)`a ${Use} attachment or ${Use} attachment`((...uses) => uses),
]);

/** Said of an element of an array that has one for each attachment. */
const usedAs =
  (uses: readonly AttachmentUse[], passes: NounMeaning): Property =>
  (scope, attachment) =>
    passes(scope, (pass) => {
      const [info] =
        pass.type.kind === "handle"
          ? findMember(scope, expectHandle(pass, "VkRenderPass"), "pSubpasses")
          : [member(scope, pass, "pSubpasses")];
      const array = attachment.kind === "variable" ? scope.discourse.elements.get(attachment.name)?.array : undefined;
      if (!info || uses.length === 0 || array?.kind !== "member" || !array.name.startsWith("pAttachment"))
        misread("not an attachment");
      return isTrue(fact("usesAttachment", BOOL, info, indexOf(attachment), ...uses));
    });

const ownPass = single((scope) => tryMember(scope, subject(scope), "renderPass") ?? subject(scope));

export const attachments = [
  say(Elements)`${Role} attachment`((role) => (scope, force, body) => overElements(scope, force, role(scope), body)),
  say(Noun)`(the|its) corresponding ${Role} attachment`((role) =>
    single((scope) => element(scope, role(scope), indexOf(currentElement(scope)))),
  ),
  say(Adjunct)`used as ${Uses} (by|in) ${Noun}`(usedAs),
  say(Adjunct)`used as ${Uses} [in any subpass]`((uses) => usedAs(uses, ownPass)),
  say(Verb)`refer to an attachment used as ${Uses} (by|in) ${Noun}`(usedAs),
  say(Noun)`the number of subpasses in the render pass`(() =>
    single((scope) =>
      oneOf(
        scope,
        findMember(scope, fact("currentRenderPass", typeNamed(scope, "VkRenderPass")), "subpassCount"),
        "no such member",
      ),
    ),
  ),
];
