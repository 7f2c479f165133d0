import { InputError, messageOf } from "../support/diagnostic.js";
import { inconsistencies, type Problem } from "./consistency.js";
import { irSchema } from "./schema.js";
import { IR_VERSION, type Ir } from "./types.js";

const WRITE_AGAIN = "Correct it, or write it again with `vkrefgen parse`.";

/** Reads a saved IR. Its names and values go into generated code, so nothing in it is taken on trust. */
export function loadIr(text: string, file: string): Ir {
  const data = parseJson(text, file);
  const version = typeof data === "object" && data !== null && "irVersion" in data ? data.irVersion : undefined;
  if (typeof version === "number" && version > IR_VERSION) {
    throw new InputError({
      file,
      cause: `the IR has irVersion ${version}, but this vkrefgen reads up to ${IR_VERSION}`,
      remedy: "Update vkrefgen, or write the IR again from the pages with this version's `vkrefgen parse`.",
    });
  }
  assertShape(data, file);
  for (const problem of inconsistencies(data)) throw invalid(file, problem);
  return data;
}

function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError({ file, cause: `the saved IR is not valid JSON: ${messageOf(error)}`, remedy: WRITE_AGAIN });
  }
}

/** The data itself is kept, as the schema's copy of it would lose an entry named `__proto__`. */
function assertShape(data: unknown, file: string): asserts data is Ir {
  let issue;
  try {
    issue = irSchema.safeParse(data).error?.issues[0];
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw invalid(file, { path: [], message: "it is nested too deeply" });
  }
  if (issue === undefined) return;
  const message = issue.code === "invalid_key" ? (issue.issues[0] ?? issue).message : issue.message;
  throw invalid(file, { path: issue.path, message });
}

function invalid(file: string, { path, message }: Problem): InputError {
  const step = (key: PropertyKey) =>
    typeof key === "string" && /^[A-Za-z_][\w-]*$/.test(key) ? `.${key}` : `[${JSON.stringify(key).slice(0, 80)}]`;
  const place = path.slice(0, 12).map(step).join("").replace(/^\./, "");
  return new InputError({ file, place, cause: `invalid IR: ${message}`, remedy: WRITE_AGAIN });
}
