import { InputError, messageOf } from "./diagnostic.js";

/**
 * Parses JSON, also where a word processor has made its spaces non-breaking or its quotes curly. For anything else,
 * the error names the line and tells a file that is cut off from one that is malformed.
 */
export function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const spaced = text.replaceAll("\u00a0", " ");
    for (const mended of new Set([spaced, spaced.replace(/[“”]/g, '"')])) {
      try {
        if (mended !== text) return JSON.parse(mended);
      } catch {
        // The first error is the one that describes the file as it is.
      }
    }
    throw malformed(text, file, messageOf(error));
  }
}

function malformed(text: string, file: string, message: string): InputError {
  const position = Number(/at position (\d+)/.exec(message)?.[1] ?? (/end of JSON/.test(message) ? text.length : NaN));
  const isCutOff = position >= text.trimEnd().length;
  const before = text.slice(0, position).trimEnd();
  return new InputError({
    file,
    place: Number.isNaN(position)
      ? undefined
      : `line ${(isCutOff ? before : text.slice(0, position)).split("\n").length}`,
    cause: isCutOff
      ? "the JSON is cut off"
      : `not valid JSON: ${message.replace(/ in JSON at .*/s, "").replace(/\s+/g, " ")}`,
    remedy: isCutOff ? "Download or save the whole file again." : "Correct it there, or save the file again.",
  });
}
