import { normalProviders } from "../../ir/build.js";
import type { Provider } from "../../ir/types.js";

/** Far more than any page has. Expanding `and` over `or` is exponential, so longer text is taken to say nothing. */
const MOST_TOKENS = 400;
const MOST_ALTERNATIVES = 256;

/** The providers in a declaration's `// Provided by` comment. */
export function providersIn(comments: readonly string[]): Provider[] {
  const comment = comments.findLast((text) => text.startsWith("Provided by "));
  return comment === undefined ? [] : parseProviders(comment.slice("Provided by ".length));
}

/** Expands `A with (B or C) and D, E` into alternatives. A comma binds loosest, then `with`, `or` and `and`. */
export function parseProviders(text: string): Provider[] {
  const tokens = text.match(/\w+|\S/g) ?? [];
  if (tokens.length > MOST_TOKENS) return [];
  let at = 0;
  let understood = true;
  const accept = (token: string) => tokens[at] === token && ++at > 0;

  const anyOf = (separator: string, parsePart: () => Provider[]) => (): Provider[] => {
    const alternatives = parsePart();
    while (accept(separator)) alternatives.push(...parsePart());
    return alternatives;
  };
  const allOf = (separator: string, parsePart: () => Provider[]) => (): Provider[] => {
    let alternatives = parsePart();
    while (accept(separator)) {
      const others = parsePart();
      understood &&= alternatives.length * others.length <= MOST_ALTERNATIVES;
      alternatives = understood ? alternatives.flatMap((names) => others.map((more) => [...names, ...more])) : [];
    }
    return alternatives;
  };
  const parseOperand = (): Provider[] => {
    if (accept("(")) {
      const inner = parseAll();
      understood &&= accept(")");
      return inner;
    }
    const name = tokens[at++] ?? "";
    understood &&= /^VK\w*_\w+$/.test(name);
    // Newer releases split each version into parts, such as `VK_GRAPHICS_VERSION_1_0`, that no page describes.
    return [[name.replace(/^VK_(?:BASE|COMPUTE|GRAPHICS)_VERSION_/, "VK_VERSION_")]];
  };
  const parseAll = anyOf(",", allOf("with", anyOf("or", allOf("and", parseOperand))));

  const providers = parseAll();
  return understood && at === tokens.length ? normalProviders(providers) : [];
}
