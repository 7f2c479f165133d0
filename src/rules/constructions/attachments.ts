/** The attachments of a subpass, and how a render pass uses those of a framebuffer. */

import type { AttachmentUse } from "../../runtime/logic/render-passes.js";
import { not, or } from "../logic/connectives.js";
import { indexOf, overElements } from "../meaning/elements.js";
import { misread } from "../meaning/misreading.js";
import { expectHandle } from "../meaning/objects.js";
import { compare, equal, isTrue } from "../meaning/relations.js";
import { derived, oneOf, single, type Noun as NounMeaning, type Property, type Scope } from "../meaning/scope.js";
import { findMember } from "../meaning/search.js";
import { element, fact, integer, member, subject, tryMember, typeNamed } from "../meaning/terms.js";
import { BOOL, describeType, UINT32 } from "../meaning/types.js";
import type { Term } from "../predicate.js";
import { listOf } from "../syntax/lists.js";
import { category, say, wordings } from "../syntax/pattern.js";
import { Adjunct, Complement, FieldName, Noun, Verb } from "./categories.js";
import { Paths } from "./names.js";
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

const holdsAttachments = (array: Term | undefined) => array?.kind === "member" && array.name.startsWith("pAttachment");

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
      if (!info || uses.length === 0 || !holdsAttachments(array)) misread("not an attachment");
      return isTrue(fact("usesAttachment", BOOL, info, indexOf(attachment), ...uses));
    });

const ownPass = single((scope) => tryMember(scope, subject(scope), "renderPass") ?? subject(scope));

const passMember = (scope: Scope, pass: Term, name: string) =>
  oneOf(scope, findMember(scope, expectHandle(pass, "VkRenderPass"), name), "no such member", name);

/** Members of an attachment's description, or of any reference to it. */
const attachmentMembers =
  (described: NounMeaning, referenced: NounMeaning, passes: NounMeaning): NounMeaning =>
  (scope, body) =>
    passes(scope, (pass) =>
      overElements(scope, "some", passMember(scope, pass, "pAttachments"), (attachment) => {
        const type = { kind: "array", of: typeNamed(scope, "VkAttachmentReference") } as const;
        const references = fact("referencesTo", type, passMember(scope, pass, "pSubpasses"), indexOf(attachment));
        return or(
          described({ ...scope, focus: attachment, pooled: "some" }, body),
          overElements(scope, "some", references, (focus) => referenced({ ...scope, focus, pooled: "some" }, body)),
        );
      }),
    );

const correspondingDescription = (passes: NounMeaning) =>
  derived(passes, (pass, scope) => {
    const { elements, mentioned } = scope.discourse;
    const isAttachment = (term: Term) => term.kind === "variable" && holdsAttachments(elements.get(term.name)?.array);
    const attachment = oneOf(scope, mentioned.filter(isAttachment), "nothing to refer back to", "corresponding");
    return element(scope, passMember(scope, pass, "pAttachments"), indexOf(attachment));
  });

export const attachments = [
  say(Elements)`${Role} attachment`((role) => (scope, force, body) => overElements(scope, force, role(scope), body)),
  say(Noun)`(the|its) corresponding ${Role} attachment`((role) =>
    single((scope) => element(scope, role(scope), indexOf(currentElement(scope)))),
  ),
  say(Adjunct)`used as ${Uses} (by|in) ${Noun}`(usedAs),
  say(Adjunct)`used as ${Uses} [in any subpass]`((uses) => usedAs(uses, ownPass)),
  say(Verb)`refer to an attachment used as ${Uses} (by|in) ${Noun}`(usedAs),
  say(Noun)`the number of subpasses in the render pass`(() =>
    single((scope) => passMember(scope, fact("currentRenderPass", typeNamed(scope, "VkRenderPass")), "subpassCount")),
  ),
  say(Complement)`a valid subpass [index] (within|of|in) ${Noun}`(
    (passes) => (scope, index) =>
      passes(scope, (pass) => compare(scope, "<", index, passMember(scope, pass, "subpassCount"))),
  ),
  say(Complement)`specified with non-zero view masks`(
    () => (scope, pass) =>
      not(equal(scope, fact("subpassViewMask", UINT32, expectHandle(pass, "VkRenderPass"), integer(0)), integer(0))),
  ),
  say(
    Noun,
  )`any of the ${Paths} member of the VkAttachmentDescription structures or the ${Paths} member of the VkAttachmentReference structures specified when creating ${Noun}`(
    attachmentMembers,
  ),
  say(Noun)`the corresponding attachment image view of ${Noun}`((framebuffers) =>
    derived(framebuffers, (framebuffer, scope) => {
      const attachment = oneOf(
        scope,
        scope.discourse.mentioned.filter(
          (term) => term.kind === "variable" && /Description/.test(describeType(term.type)),
        ),
        "nothing to refer back to",
        "corresponding",
      );
      return fact(
        "attachmentView",
        typeNamed(scope, "VkImageView"),
        expectHandle(framebuffer, "VkFramebuffer"),
        indexOf(attachment),
      );
    }),
  ),
  say(Noun)`the corresponding VkAttachmentDescription (in|of) ${Noun}`(correspondingDescription),
  say(Noun)`the corresponding value of VkAttachmentDescription :: ${FieldName} (in|used to create) ${Noun}`(
    (name, passes) =>
      derived(correspondingDescription(passes), (description, scope) => member(scope, description, name)),
  ),
];
