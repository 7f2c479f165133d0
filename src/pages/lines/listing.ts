/** How a listing can begin, where nothing but its own text marks it as code. */
const OPENINGS = [
  /^\/[/*]/,
  /^# ?(?:define|if|ifdef|ifndef|include|extension|version)\b/,
  /^(?:typedef|static const) \w/,
  /^(?:struct|@class|@protocol) \w+ ?[;{]/,
  /^VK_DEFINE_\w+\(\w+\);?$/,
  /^(?:VKAPI_ATTR )?\w+\*? +(?:VKAPI_CALL )?vk\w+\(/,
];

export function opensListing(line: string): boolean {
  const trimmed = line.trim();
  return OPENINGS.some((opening) => opening.test(trimmed));
}

function looksLikeCode(line: string): boolean {
  return /^\s*(?:[#}]|\/\/)|[;{\\]$/.test(line.trimEnd()) && !line.includes("`");
}

/**
 * The index after the last line of the listing that begins at `start`. A blank line or a line of prose ends it,
 * unless a bracket is still open and code follows: copying can put blank lines anywhere.
 */
export function endOfListing(lines: readonly string[], start: number): number {
  let open = 0;
  let end = start;
  for (let at = start; at < lines.length; at++) {
    const line = (lines[at] ?? "").trim();
    const previous = (lines[end - 1] ?? "").trim();
    if (line === "") continue;
    if (at > start) {
      const isCode = opensListing(line) || looksLikeCode(line);
      const unfinished = open > 0 || previous.endsWith("\\");
      const continues = unfinished
        ? isCode || (/^\w[\w\s*=<|[\]()~,-]*$/.test(line) && (at === end || /[,)]$|=/.test(line)))
        : isCode && (at === end || (end === start + 1 && previous.startsWith("//")));
      if (!continues && !(unfinished && at === end)) break;
    }
    for (const character of line.split("//", 1)[0] ?? "") {
      if (character === "{" || character === "(") open++;
      else if (character === "}" || character === ")") open--;
    }
    end = at + 1;
  }
  return end;
}
