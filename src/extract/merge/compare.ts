import type { Command, CType, Entity, Field, MacroExpression } from "../../ir/types.js";

/** How two statements of one entry become one. `best` is from the source that ranks higher. */
export interface Merger<T> {
  /** What they disagree about, if anything. `best` is then kept as it is. */
  conflict(best: T, other: T, context: MergeContext): string | undefined;
  combine(best: T, other: T, context: MergeContext): T;
}

export interface MergeContext {
  readonly finalName: (name: string) => string;
  /** Whether `other` only fills gaps, as the registry does beside pages. */
  readonly fillsGaps: boolean;
}

export function fuller(best: string, other: string, { fillsGaps }: MergeContext): string {
  return (fillsGaps ? best === "" : other.length > best.length) ? other : best;
}

export function either<T>(best: readonly T[], other: readonly T[]): readonly T[] {
  return best.length > 0 ? best : other;
}

export function combineEntity<T extends Entity>(best: T, other: T, context: MergeContext): T {
  const deprecated = best.deprecated ?? other.deprecated;
  return {
    ...best,
    providedBy: either(best.providedBy, other.providedBy),
    summary: fuller(best.summary, other.summary, context),
    description: fuller(best.description, other.description, context),
    ...(deprecated === undefined ? {} : { deprecated }),
  };
}

function spell(type: CType | null, context: MergeContext): string {
  if (type === null) return "an incomplete type";
  if (type.kind === "named") return context.finalName(type.name);
  if (type.kind === "array") return `${spell(type.of, context)}[${context.finalName(type.size)}]`;
  return `${spell(type.to, context)}${type.const ? " const" : ""}*`;
}

export function spellMacro(expression: MacroExpression): string {
  switch (expression.kind) {
    case "number":
      return expression.value;
    case "name":
      return expression.name;
    case "call":
      return `${expression.name}(${expression.args.map(spellMacro).join(", ")})`;
    case "binary":
      return `(${spellMacro(expression.left)} ${expression.operator} ${spellMacro(expression.right)})`;
  }
}

export function differ(what: string, best: unknown, other: unknown): string | undefined {
  return best === other ? undefined : `${what} (${String(best)} against ${String(other)})`;
}

/** A fact that only one side states is no disagreement. */
export function differIfStated(what: string, best: Stated, other: Stated): string | undefined {
  const [ours, theirs] = [best, other].map((value) => (value === null ? "" : String(value)));
  return ours === "" || theirs === "" ? undefined : differ(what, ours, theirs);
}

type Stated = string | number | boolean | readonly string[] | null;

export function fieldsConflict(
  best: readonly (Field & { readonly bits?: number })[],
  other: typeof best,
  context: MergeContext,
): string | undefined {
  const declare = (field: (typeof best)[number] | undefined) =>
    field ? `${spell(field.type, context)} ${field.name}${field.bits ? `:${field.bits}` : ""}` : "nothing";
  for (let index = 0; index < Math.max(best.length, other.length); index++) {
    const difference = differ("its declaration", declare(best[index]), declare(other[index]));
    if (difference) return difference;
  }
  return undefined;
}

function combineType(best: CType, other: CType): CType {
  if (best.kind === "pointer" && other.kind === "pointer") {
    const extent = best.extent.kind === "unknown" ? other.extent : best.extent;
    return { ...best, extent, to: combineType(best.to, other.to) };
  }
  return best.kind === "array" && other.kind === "array" ? { ...other, ...best } : best;
}

export function combineFields<T extends Field>(best: readonly T[], other: readonly T[], context: MergeContext): T[] {
  return best.map((field, index) => {
    const twin = other[index] ?? field;
    const { selectedBy, stride, deprecated } = { ...twin, ...field };
    return {
      ...field,
      type: combineType(field.type, twin.type),
      doc: fuller(field.doc, twin.doc, context),
      ...(selectedBy && { selectedBy }),
      ...(stride && { stride }),
      ...(deprecated && { deprecated }),
    };
  });
}

type Callable = Pick<Command, "returns" | "params">;

export function signatureConflict(best: Callable, other: Callable, context: MergeContext): string | undefined {
  return (
    differ("what it returns", spell(best.returns, context), spell(other.returns, context)) ??
    fieldsConflict(best.params, other.params, context)
  );
}
