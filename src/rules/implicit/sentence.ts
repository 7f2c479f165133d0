/** The syntax of a rule that says what a parameter or member must be. Names are not resolved here. */
export interface ParameterSentence {
  readonly member: string;
  readonly union: string | null;
  readonly selector: { readonly member: string; readonly values: readonly string[] } | null;
  /** Whether the rule is waived when the member is null or zero. */
  readonly optional: boolean;
  /** The count that waives the rule when it is zero. */
  readonly unlessZero: string | null;
  /** The words after "must be". */
  readonly phrase: string;
}

/** What the phrase says of the value that is finally reached. */
export interface Target {
  readonly noun: "handle" | "structure" | "union" | "value" | "combination" | "string" | "bytes" | "pointer";
  readonly type: string | null;
  readonly valid: boolean;
  readonly nullable: boolean;
  /** The constant that bounds a string's length. */
  readonly limit: string | null;
}

const NAME = String.raw`[A-Za-z_]\w*`;
const PATH = String.raw`${NAME}(?:(?:->|::|\.)${NAME})*`;

const NOT_NULL = new RegExp(String.raw`^(?:and )?(?:if )?(${NAME}) is not (NULL|VK_NULL_HANDLE),? `, "i");
const NOT_ZERO = new RegExp(String.raw`^(?:and )?(?:if )?(?:the value referenced by )?(${PATH}) is not 0,? `, "i");
const SELECTED = new RegExp(String.raw`^If (${NAME}) is (VK_\w+(?:(?:,? or |, )VK_\w+)*), `);
const SUBJECT = new RegExp(
  String.raw`^(?:the (${NAME}) member of (${NAME})|(?:(?:Each|Any given) element of )?(${NAME})) must be (.+)$`,
);

/** The names in "A, B, or C". */
export function namesIn(list: string): string[] {
  return list.split(/,? (?:or|and) |, /);
}

/** The text with the differences between dialects taken out. */
export function plainSentence(text: string): string {
  return text.replaceAll("\u2192", "->").replace(/\s+/g, " ").trim().replace(/\.$/, "");
}

export function parseParameterSentence(sentence: string): ParameterSentence | undefined {
  let rest = sentence;
  const take = (pattern: RegExp) => {
    const match = pattern.exec(rest);
    if (match) rest = rest.slice(match[0].length);
    return match;
  };
  const selected = take(SELECTED);
  const notZero = take(NOT_ZERO)?.[1];
  const notNull = take(NOT_NULL)?.[1];
  const [, unionMember, union, named, phrase] = SUBJECT.exec(rest) ?? [];
  const member = unionMember ?? (named === "it" ? notNull : named);
  if (member === undefined || phrase === undefined || (notNull ?? member) !== member) return undefined;
  return {
    member,
    union: union ?? null,
    selector: selected?.[1] && selected[2] ? { member: selected[1], values: namesIn(selected[2]) } : null,
    optional: notNull === member || notZero === member,
    unlessZero: notZero === undefined || notZero === member ? null : notZero,
    phrase,
  };
}

const POINTER = /^a (?:valid )?pointer to /;
const ELEMENT = String.raw`(valid )?(or VK_NULL_HANDLE )?(?:pointers to (valid )?)?(combinations? of )?(${NAME}) (handle|structure|union|value)`;
const ONE = new RegExp(String.raw`^(?:an? )?(?:valid pointer to an? )?${ELEMENT}s?$`);
const MANY = new RegExp(String.raw`^an array of (?:(.+?) )??${ELEMENT}s$`);
const STRING =
  /^(?:an array of (\S+) |a )null-terminated UTF-8 strings?(?: whose length is less than or equal to (\w+))?$/;
const BYTES = /^an array of (\S+) bytes$/;

/** Reads "a valid pointer to an array of n valid T structures" and its like. `count` is n, as it is written. */
export function parsePhrase(phrase: string): { readonly target: Target; readonly count: string | null } | undefined {
  const rest = phrase.replace(POINTER, "");
  const plain = { type: null, valid: true, nullable: false, limit: null };
  if (rest === "a pointer value") return { target: { ...plain, noun: "pointer" }, count: null };
  const string = STRING.exec(rest);
  if (string) return { target: { ...plain, noun: "string", limit: string[2] ?? null }, count: string[1] ?? null };
  const bytes = BYTES.exec(rest);
  if (bytes) return { target: { ...plain, noun: "bytes" }, count: bytes[1] ?? null };
  const many = MANY.exec(rest);
  const [valid, nullable, validTarget, combination, type, word] = many?.slice(2) ?? ONE.exec(rest)?.slice(1) ?? [];
  const noun = (["handle", "structure", "union", "value"] as const).find((known) => known === word);
  if (type === undefined || noun === undefined) return undefined;
  return {
    target: {
      noun: combination ? "combination" : noun,
      type,
      valid: Boolean(valid ?? validTarget),
      nullable: Boolean(nullable),
      limit: null,
    },
    count: many?.[1] ?? null,
  };
}
