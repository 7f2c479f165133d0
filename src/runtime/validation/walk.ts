import type { Environment } from "../state/environment.js";
import type { State } from "../state/state.js";
import type { Fields, Violation } from "./context.js";
import { describeValues, narrowed, valueAt, valuesNamedIn } from "./describe.js";
import { specLink, type Finding } from "./finding.js";
import type { Owner, Rule } from "./owner.js";
import type { Rulebook } from "./rulebook.js";

/** The VUID of a finding about a value that has the wrong JavaScript type, where no rule speaks of it. */
export const MALFORMED = "UNASSIGNED-vkrefgen-malformed";

export const NO_INDEX = -1;

const NO_FINDINGS: readonly Finding[] = Object.freeze([]);

/** A command, and the type and name of the parameter that it is dispatched on. */
export interface Call {
  readonly name: string;
  readonly on: string | undefined;
  readonly self: string | undefined;
}

/** A struct, or the command, that is being checked. Frames are reused, so that a valid call allocates none. */
interface Frame {
  owner: Owner;
  subject: Fields;
  /** The id of the rule that led here from the frame above, or the member's name, and which element of it. */
  via: string;
  index: number;
}

/** `geometry.triangles` in `geometry.triangles-parameter`. An id with no hyphen is a member that has no rule. */
function memberIn(id: string): string {
  return (id.split("-").at(-2) ?? id).replaceAll("::", ".");
}

function join(path: string, member: string, index = NO_INDEX): string {
  const step = index === NO_INDEX ? member : `${member}[${index}]`;
  return path && step ? `${path}.${step}` : path + step;
}

/** Knows where in a call the checks are, and turns a failure into a finding. Paths are built only then. */
export class Walk {
  args: Fields = {};
  command: string | null = null;
  /** Found once for each call, as a draw has hundreds of rules that ask. */
  environment: Environment;
  protected depth = 0;
  /** By VUID and path, since several rules may lead to one struct. */
  protected findings: Map<string, Finding> | undefined;
  readonly #frames: Frame[] = [];

  constructor(
    readonly state: State,
    protected readonly rulebook: Rulebook,
  ) {
    this.environment = state.environment(undefined, undefined);
  }

  protected start(call: Call | null, args: Fields): void {
    this.command = call?.name ?? null;
    // Nearly all calls are recorded ones, and a member is far quicker to read by its name than by a variable.
    const self = call?.on === "VkCommandBuffer" ? args.commandBuffer : call?.self && args[call.self];
    this.environment = this.state.environment(call?.on, self);
    this.args = args;
    this.findings = undefined;
    this.depth = 0;
  }

  get owner(): string {
    return this.#frames[this.depth - 1]?.owner.name ?? "";
  }

  protected get subject(): Fields | undefined {
    return this.#frames[this.depth - 1]?.subject;
  }

  get chainHead(): Fields {
    const frame = this.#frames[this.depth - 1];
    return (frame?.via.endsWith("pNext") ? this.#frames[this.depth - 2] : frame)?.subject ?? this.args;
  }

  enclosing(struct: string): Fields | undefined {
    for (let depth = this.depth - 2; depth >= 0; depth--) {
      const frame = this.#frames[depth];
      if (frame?.owner.name === struct) return frame.subject;
    }
    return undefined;
  }

  protected enter(owner: Owner, subject: Fields, via: string, index: number): void {
    const frame = this.#frames[this.depth++];
    if (!frame) return void this.#frames.push({ owner, subject, via, index });
    frame.owner = owner;
    frame.subject = subject;
    frame.via = via;
    frame.index = index;
  }

  protected listFindings(): readonly Finding[] {
    return this.findings ? [...this.findings.values()] : NO_FINDINGS;
  }

  /** Reports that the value which an implicit rule is about has a problem, such as "is null". */
  protected fail(id: string, problem: string, index = NO_INDEX): void {
    const ownId = id.replace(/^\w+\./, "");
    const hasRule = this.#frames[this.depth - 1]?.owner.rules.has(ownId);
    const member = join("", hasRule && !ownId.includes("-") ? "" : memberIn(id), index);
    const message = member ? `${member} ${problem}` : problem;
    if (hasRule) this.broken(ownId, { member, message });
    else this.malformed(member, message);
  }

  /** Reports the owner's implicit rule of this kind, if it has one. */
  protected failKind(suffix: string, violation: Violation): void {
    for (const { id, kind } of this.#frames[this.depth - 1]?.owner.rules.values() ?? [])
      if (kind === "implicit" && id.endsWith(`-${suffix}`)) this.broken(id, violation);
  }

  /** Reports what a generated check found, unless an implementation has taken its place. */
  protected broken(id: string, violation: Violation | false): void {
    const owner = this.#frames[this.depth - 1]?.owner;
    const rule = owner?.rules.get(id);
    if (owner && rule && !this.rulebook.implementationOf(owner, rule)) this.report(rule, violation || {});
  }

  protected report({ id, text }: Rule, violation: Violation): void {
    const frame = this.#frames[this.depth - 1];
    if (!frame) return;
    const { owner, subject } = frame;
    const vuid = owner.vuid(id);
    const member = violation.member ?? narrowed(this.#memberNamedBy(id, frame), text);
    const value = member ? valueAt(subject, member) : undefined;
    const values = violation.values ?? {
      ...(value !== undefined && { [member]: value }),
      ...valuesNamedIn(text, subject),
    };
    const detail = violation.message ?? describeValues(values);
    const message = detail ? `${detail}: ${text}` : text;
    this.#add(member, { vuid, message, values, text, link: specLink(owner.name, vuid) });
  }

  protected malformed(member: string, message: string): void {
    const text = "A value must have the JavaScript type that the bindings declare for it";
    this.#add(member, { vuid: MALFORMED, message, values: {}, text, link: "" });
  }

  /** A VUID may be named after anything that its text mentions. */
  #memberNamedBy(id: string, { owner, subject }: Frame): string {
    const name = memberIn(id);
    return Object.hasOwn(subject, name) || owner.definition.members?.split(" ").includes(name) ? name : "";
  }

  #add(member: string, { vuid, ...rest }: Omit<Finding, "command" | "path">): void {
    if (this.rulebook.isMuted(vuid)) return;
    const frames = this.#frames.slice(1, this.depth);
    const within = frames.reduce((path, { via, index }) => join(path, memberIn(via), index), "");
    const path = join(within, member);
    (this.findings ??= new Map()).set(`${vuid} ${path}`, { vuid, command: this.command, path, ...rest });
  }
}
