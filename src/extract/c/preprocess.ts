import type { Token } from "./tokens.js";

interface Branch {
  /** Whether its tokens are read. */
  readonly taken: boolean;
  /** Whether it, or a branch before it, was chosen. */
  readonly decided: boolean;
  /** Whether the choice depends on the compiler, so that a macro defined here is no fact about the API. */
  readonly guessed: boolean;
}

const TOP: Branch = { taken: true, decided: true, guessed: false };

/**
 * Resolves conditionals as a C compiler with every Vulkan option on would: `#ifdef VK_…` holds, and `#ifdef __OBJC__`
 * does not. Of the directives, only `#define` is left. Comments move on to the next token that is kept.
 */
export function preprocess(tokens: readonly Token[]): Token[] {
  const kept: Token[] = [];
  const open: Branch[] = [];
  let carried: string[] = [];
  for (const token of tokens) {
    const branch = open.at(-1) ?? TOP;
    const [directive, argument = ""] = token.kind === "directive" ? token.text.split(/\s+/, 2) : [];
    if (branch.taken) for (const comment of token.comments) carried.push(comment);
    if (directive === "if" || directive === "ifdef" || directive === "ifndef") {
      const holds = directive !== "ifdef" || argument.startsWith("VK_");
      open.push({ taken: branch.taken && holds, decided: holds, guessed: branch.guessed || directive !== "ifdef" });
    } else if (directive === "else" || directive === "elif") {
      if (open.pop()) open.push({ ...branch, taken: (open.at(-1) ?? TOP).taken && !branch.decided, decided: true });
    } else if (directive === "endif") {
      open.pop();
    } else if (branch.taken && (directive === undefined || (directive === "define" && !branch.guessed))) {
      kept.push(carried.length > token.comments.length ? { ...token, comments: carried } : token);
      carried = [];
    }
  }
  return kept;
}
