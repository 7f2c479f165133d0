/** Something that the user should know about their input. */
export interface Diagnostic {
  readonly file?: string;
  /** Where in the file: `line 12`, or the name of an entity. */
  readonly place?: string;
  readonly cause: string;
  readonly remedy?: string;
}

/** Input or usage that cannot be worked with. The command line prints it without a stack trace, and exits 2. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(readonly diagnostic: Diagnostic) {
    super(formatDiagnostic(diagnostic));
  }
}

export function formatDiagnostic({ file, place, cause, remedy }: Diagnostic): string {
  const line = [file, place, cause].filter(Boolean).join(": ");
  return remedy ? `${line}\n  ${remedy}` : line;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a system error, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}
