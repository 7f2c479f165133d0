import type { Page } from "../../pages/page.js";
import { InputError } from "../../support/diagnostic.js";
import { parseListing, type Declaration } from "../c/declarations.js";

/**
 * The declarations of the API on a page. Examples are C too, so a listing counts only when it says what provides it,
 * declares the page's subject, or gives another name to something that is already declared.
 */
export function declarationsOn(page: Page, file: string): Declaration[] {
  const found: Declaration[] = [];
  const names = new Set<string>();
  let failure: InputError | undefined;
  for (const block of page.blocks) {
    if (block.kind !== "listing") continue;
    const { declarations, error } = parseListing(block.code);
    const isMarked = /^\s*\/\/ Provided by /.test(block.code);
    const isWanted = (declaration: Declaration) =>
      declaration.name === page.name ||
      (page.name === null && found.length === 0 && /^(vk|Vk|VK_|PFN_)/.test(declaration.name)) ||
      names.has(aliasTarget(declaration, found[0]) ?? "");
    const counts = isMarked || declarations.some(isWanted);
    if (error) {
      const cause = `the C listing of ${page.name ?? "the page"} is damaged: ${error.message}`;
      const remedy = "Save or fetch the page again.";
      const damage = new InputError({ file, place: `line ${error.line} of the listing`, cause, remedy });
      if (counts) throw damage;
      failure ??= damage;
    } else if (counts) {
      for (const declaration of declarations) {
        found.push(declaration);
        names.add(declaration.name);
      }
    }
  }
  if (failure && found.length === 0 && /^(vk|Vk|PFN_vk)[A-Z]/.test(page.name ?? "")) throw failure;
  return found;
}

/** What a declaration is only another name for. `main` is the first declaration on its page. */
export function aliasTarget(declaration: Declaration, main: Declaration | undefined): string | undefined {
  switch (declaration.kind) {
    case "typedef": {
      const name = declaration.type?.kind === "named" ? declaration.type.name : "";
      return name.startsWith("Vk") && flagsWidth(declaration) === undefined ? name : undefined;
    }
    case "macro":
      return declaration.params === null && declaration.body.kind === "name" ? declaration.body.name : undefined;
    case "function": {
      const stated = declaration.comments.map((comment) => /^Equivalent to ([A-Za-z_]\w*)$/.exec(comment)?.[1]);
      // Older pages do not say so: a second prototype with the same parameters is the first one's alias.
      const repeatsMain =
        main?.kind === "function" &&
        main.name !== declaration.name &&
        declaration.name.startsWith("vk") &&
        main.params.length === declaration.params.length;
      return stated.find(Boolean) ?? (repeatsMain ? main.name : undefined);
    }
    default:
      return undefined;
  }
}

/** The width of `typedef VkFlags name` or `typedef VkFlags64 name`. */
export function flagsWidth(declaration: Declaration): 32 | 64 | undefined {
  if (declaration.kind !== "typedef" || declaration.type?.kind !== "named") return undefined;
  return declaration.type.name === "VkFlags" ? 32 : declaration.type.name === "VkFlags64" ? 64 : undefined;
}
