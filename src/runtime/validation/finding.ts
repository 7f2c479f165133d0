/** One broken rule, on one call. */
export interface Finding {
  readonly vuid: string;
  /** Null when a struct was validated on its own. */
  readonly command: string | null;
  /** From the command's parameters: `pCreateInfo.pBindings[2].stageFlags`. Empty when it is about the whole call. */
  readonly path: string;
  /** What is wrong here, and the rule's text, for a person to read. */
  readonly message: string;
  /** The values that the rule is about, by name. */
  readonly values: Readonly<Record<string, unknown>>;
  /** The rule, as the specification words it. */
  readonly text: string;
  readonly link: string;
}

/** Thrown by default for a call that breaks a rule. The call has not reached the backend. */
export class ValidationError extends Error {
  override readonly name = "ValidationError";
  /** The VUID of the first finding. */
  readonly vuid: string;
  /** The path of the first finding. */
  readonly path: string;

  constructor(readonly findings: readonly [Finding, ...Finding[]]) {
    super(findings.map(formatFinding).join("\n"));
    this.vuid = findings[0].vuid;
    this.path = findings[0].path;
  }
}

export function formatFinding({ vuid, command, path, message, link }: Finding): string {
  const place = [command, path].filter(Boolean).join(": ");
  return `${vuid}: ${place ? `${place}: ` : ""}${message}${link ? `\n  ${link}` : ""}`;
}

export function specLink(owner: string, vuid: string): string {
  return `https://docs.vulkan.org/refpages/latest/refpages/source/${owner}.html#${vuid}`;
}
