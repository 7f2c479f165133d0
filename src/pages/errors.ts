import { InputError } from "../support/diagnostic.js";

/** A file that is something else than a reference page. A folder may hold those, but no damaged page. */
export class NotAPageError extends InputError {
  constructor(file: string, reason: string) {
    super({
      file,
      cause: `not a Vulkan reference page: ${reason}`,
      remedy: "Give pages as HTML, vkdoc.net JSON, Markdown or text, or run `vkrefgen fetch` to download them.",
    });
  }
}

export function damagedPage(file: string, cause: string, place?: string): InputError {
  return new InputError({ file, place, cause, remedy: "Download or save the page again." });
}

/** How deep elements and lists may nest. Real pages stay under 50. */
export const MAX_NESTING = 200;

export function tooDeep(file: string): InputError {
  return damagedPage(file, `its content is nested more than ${MAX_NESTING} levels deep`);
}
