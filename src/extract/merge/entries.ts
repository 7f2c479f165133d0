import { normalProviders, sortedSet, tableOf, type Definitions } from "../../ir/build.js";
import { innerName, lookup } from "../../ir/lookup.js";
import type { Command, Enum, Rule } from "../../ir/types.js";
import {
  combineEntity,
  combineFields,
  differ,
  differIfStated,
  either,
  fieldsConflict,
  fuller,
  signatureConflict,
  spellMacro,
  type MergeContext,
  type Merger,
} from "./compare.js";

const commands: Merger<Command> = {
  conflict: (best, other, context) =>
    signatureConflict(best, other, context) ??
    differIfStated("its buffer levels", best.bufferLevels, other.bufferLevels) ??
    differIfStated("its render pass scope", best.renderPassScope, other.renderPassScope) ??
    differIfStated("its video coding scope", best.videoCodingScope, other.videoCodingScope) ??
    differIfStated("its queue types", best.queueTypes, other.queueTypes),
  combine: (best, other, context) => ({
    ...combineEntity(best, other, context),
    params: combineFields(best.params, other.params, context),
    successCodes: either(best.successCodes, other.successCodes),
    errorCodes: either(best.errorCodes, other.errorCodes),
    hostSynchronization: either(best.hostSynchronization, other.hostSynchronization),
    bufferLevels: either(best.bufferLevels, other.bufferLevels),
    renderPassScope: best.renderPassScope ?? other.renderPassScope,
    videoCodingScope: best.videoCodingScope ?? other.videoCodingScope,
    queueTypes: either(best.queueTypes, other.queueTypes),
    commandTypes: either(best.commandTypes, other.commandTypes),
    conditionalRendering: best.conditionalRendering ?? other.conditionalRendering,
  }),
};

const enums: Merger<Enum> = {
  conflict: (best, other) =>
    differ("its width", best.width, other.width) ??
    Object.entries(best.values)
      .map(([name, value]) => differIfStated(`the value of ${name}`, value, lookup(other.values, name) ?? null))
      .find(Boolean),
  combine(best, other, context) {
    const twins = new Map(other.enumerators.map((enumerator) => [enumerator.name, enumerator]));
    const shared = best.enumerators.map((enumerator) => ({
      ...enumerator,
      doc: fuller(enumerator.doc, twins.get(enumerator.name)?.doc ?? "", context),
    }));
    return {
      ...combineEntity(best, other, context),
      values: tableOf(Object.entries({ ...other.values, ...best.values })),
      enumerators: [...shared, ...other.enumerators.filter(({ name }) => !Object.hasOwn(best.values, name))],
    };
  },
};

/** Words and operators. Dialects differ in their punctuation. */
function wordsOf({ text }: Rule, { finalName }: MergeContext): string[] {
  return (text.match(/\w+|(?<!-)>|[<=≤≥≠+×/]/g) ?? []).map(finalName);
}

/** Whether `part` is `whole` cut short. Words that are missing from the middle may change the meaning. */
function isAbridged(part: readonly string[], whole: readonly string[]): boolean {
  return part.every((word, index) => word === whole[index]);
}

const rules: Merger<Rule> = {
  conflict(best, other, context) {
    // The wording of implicit rules changes from release to release. Their facts are compared with their owners'.
    if (context.fillsGaps || best.kind === "implicit" || best.incomplete || other.incomplete) return undefined;
    const [ours, theirs] = [wordsOf(best, context), wordsOf(other, context)];
    return isAbridged(ours, theirs) || isAbridged(theirs, ours) ? undefined : "its text";
  },
  combine(best, other, context) {
    if (best.incomplete !== other.incomplete) return best.incomplete ? other : best;
    return !context.fillsGaps && wordsOf(other, context).length > wordsOf(best, context).length ? other : best;
  },
};

export const MERGERS: { readonly [K in keyof Definitions]: Merger<Definitions[K][string]> } = {
  commands,
  enums,
  rules,
  structs: {
    conflict: (best, other, context) =>
      differ("its kind", best.kind, other.kind) ?? fieldsConflict(best.members, other.members, context),
    combine: (best, other, context) => ({
      ...combineEntity(best, other, context),
      members: combineFields(best.members, other.members, context),
      sType: best.sType ?? other.sType,
      extends: sortedSet([...best.extends, ...other.extends]),
    }),
  },
  flags: {
    conflict: (best, other) => differ("its width", best.width, other.width),
    combine: (best, other, context) => ({ ...combineEntity(best, other, context), bits: best.bits ?? other.bits }),
  },
  handles: {
    conflict: (best, other) => differ("whether it is dispatchable", best.dispatchable, other.dispatchable),
    combine: combineEntity,
  },
  functionPointers: {
    conflict: signatureConflict,
    combine: (best, other, context) => ({
      ...combineEntity(best, other, context),
      params: combineFields(best.params, other.params, context),
    }),
  },
  baseTypes: {
    conflict: (best, other) =>
      differIfStated("its type", best.type && innerName(best.type), other.type && innerName(other.type)),
    combine: (best, other, context) => ({ ...combineEntity(best, other, context), type: best.type ?? other.type }),
  },
  constants: { conflict: (best, other) => differ("its value", best.value, other.value), combine: combineEntity },
  macros: {
    conflict: (best, other) => (spellMacro(best.body) === spellMacro(other.body) ? undefined : "its definition"),
    combine: combineEntity,
  },
  aliases: {
    conflict: (best, other, { finalName }) => differ("what it stands for", finalName(best), finalName(other)),
    combine: (best) => best,
  },
  aliasProviders: {
    conflict: () => undefined,
    combine: (best, other, { fillsGaps }) => (fillsGaps ? best : normalProviders([...best, ...other])),
  },
  versions: { conflict: () => undefined, combine: combineEntity },
  extensions: {
    conflict: (best, other) =>
      differIfStated("its type", best.type, other.type) ?? differIfStated("its number", best.number, other.number),
    combine: (best, other, context) => ({
      ...combineEntity(best, other, context),
      type: best.type ?? other.type,
      number: best.number ?? other.number,
      revision: best.revision ?? other.revision,
      dependencies: either(best.dependencies, other.dependencies),
      promotedTo: best.promotedTo ?? other.promotedTo,
    }),
  },
  // Pages give a format in sentences, and never its class. The registry's table has both, so it is preferred.
  formats: { conflict: () => undefined, combine: (best, other) => (best.class === null && other.class ? other : best) },
};
