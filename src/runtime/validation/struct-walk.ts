import type { Checker } from "./checker.js";
import type { CheckContext, Fields, Verdict } from "./context.js";
import { describe, valueAt } from "./describe.js";
import type { Finding } from "./finding.js";
import type { Owner } from "./owner.js";
import type { ImplementedRule } from "./rulebook.js";
import { isArrayLike, isStruct, isZero, notAStruct } from "./value-types.js";
import { NO_INDEX, Walk, type Call } from "./walk.js";

/** Far deeper than any struct nests, so only a value that contains itself gets here. */
const MAX_DEPTH = 32;

const ZEROED: Fields = Object.freeze({});

/** Goes through a call's structs and their `pNext` chains, and runs the rules of each. */
export abstract class StructWalk extends Walk implements CheckContext {
  /** Whether this is a struct for the command to fill in, where a member that is left out is not zero but unknown. */
  protected inOutput = false;
  /** Whether the call was recorded, so that its outputs are there and a pointer may be a bare address. */
  protected recorded = false;
  /** Whether the recorded call failed, so that its outputs mean nothing. */
  protected failed = false;

  /** `call` is null for a struct on its own, and `result` for a call that has yet to be made. */
  run(call: Call | null, owner: Owner, subject: Fields, result: number | null): readonly Finding[] {
    this.start(call, call ? subject : ZEROED);
    this.recorded = result !== null;
    this.failed = result !== null && result < 0;
    this.inOutput = false;
    this.visit(owner, subject, "", NO_INDEX, false);
    return this.listFindings();
  }

  follow(member: string, struct: string, count?: number, through = ""): void {
    const [first = "", rest] = member.split(".");
    const [holder, held] = [this.rulebook.catalogue.owners.get(through), valueAt(this.subject, first)];
    if (holder && rest && isStruct(held)) {
      this.enter(holder, held, first, NO_INDEX);
      this.follow(rest, struct, count);
      return void this.depth--;
    }
    const owner = this.rulebook.catalogue.owners.get(struct);
    const value = valueAt(this.subject, member);
    if (!owner || isZero(value) || this.isAddress(value)) return;
    if (count === undefined) return this.struct(member, NO_INDEX, value, owner);
    if (!isArrayLike(value)) return this.fail(member, `is ${describe(value)}, not an array`);
    for (let index = 0; index < Math.min(count, value.length); index++) this.struct(member, index, value[index], owner);
  }

  /** Takes the verdict of a compiled rule. */
  expect(id: string, verdict: Verdict): void {
    if (verdict !== true && verdict !== undefined) this.broken(id, verdict);
  }

  /** This walk, as generated code sees it. */
  protected abstract readonly checker: Checker;

  /** A pointer whose data a capture did not record. */
  protected isAddress(value: unknown): boolean {
    return this.recorded && (typeof value === "bigint" || typeof value === "number");
  }

  protected struct(id: string, index: number, value: unknown, owner: Owner): void {
    if (isStruct(value)) this.visit(owner, value, id, index, false);
    else if (index === NO_INDEX && (value === undefined || value === null)) this.visit(owner, ZEROED, id, index, false);
    else if (!this.isAddress(value)) this.fail(id, notAStruct(value), index);
  }

  private visit(owner: Owner, subject: Fields, via: string, index: number, isLink: boolean): void {
    if (this.depth === MAX_DEPTH) return this.malformed("", "the struct contains itself");
    this.enter(owner, subject, via, index);
    if (owner.extensible && !isLink) this.#header(owner, subject);
    owner.checkImplicit?.(subject, this.checker);
    if (!this.inOutput || owner.definition.output) this.#runExplicit(owner, subject);
    this.depth--;
  }

  /** What the compiled rules see of a subject. */
  protected asRead(subject: Fields): Fields {
    return subject;
  }

  #runExplicit(owner: Owner, subject: Fields): void {
    const { depth } = this;
    const { compiled, implemented } = this.rulebook.rulesOf(owner);
    const read = this.asRead(subject);
    for (const check of compiled) {
      try {
        check(read, this.checker);
      } catch (error) {
        this.#recover(error, depth, false);
      }
    }
    for (const rule of implemented) this.#runImplemented(rule, subject, depth);
  }

  #runImplemented(rule: ImplementedRule, subject: Fields, depth: number): void {
    try {
      const verdict = rule.check(subject, this);
      if (verdict !== true && verdict !== undefined) this.report(rule, verdict || {});
    } catch (error) {
      this.#recover(error, depth, rule.custom);
    }
  }

  /** Checks trust the declared types. What breaks them has usually been reported already, and more precisely. */
  #recover(error: unknown, depth: number, isCustom: boolean): void {
    this.depth = depth;
    if (this.findings) return;
    if (isCustom) throw error;
    const cause = error instanceof Error ? error.message : describe(error);
    this.malformed("", `${this.owner} has a value of the wrong type, so its rules cannot be checked (${cause})`);
  }

  #header(owner: Owner, { sType, pNext }: Fields): void {
    if (sType !== undefined && owner.sType !== undefined && sType !== owner.sType)
      this.failKind("sType", { member: "sType", message: `sType is ${describe(sType)}` });
    if (!isZero(pNext)) this.#chain(owner, pNext, "pNext", []);
  }

  /** An element may have a chain of its own, which goes on the same chain. */
  #chain(head: Owner, links: unknown, path: string, seen: Fields[]): void {
    if (this.isAddress(links)) return;
    if (!Array.isArray(links))
      return this.failKind("pNext", { member: path, message: `${path} is ${describe(links)}, not an array` });
    for (const [index, link] of links.entries()) {
      const problem = isStruct(link) ? this.#problemWithLink(head, link) : notAStruct(link);
      if (problem !== undefined) {
        const member = `${path}[${index}]`;
        this.failKind("pNext", { member, message: `${member} ${problem}` });
      }
      if (!isStruct(link) || link.sType === undefined) continue;
      const owner = this.rulebook.catalogue.links.get(link.sType);
      if (seen.some(({ sType }) => sType === link.sType) && !this.#mayRepeat(head, owner)) {
        const message = `${owner?.name ?? `sType ${describe(link.sType)}`} is in the chain more than once`;
        this.failKind("unique", { member: `${path}[${index}]`, message });
      }
      if (seen.includes(link)) continue;
      seen.push(link);
      if (owner && problem === undefined) this.visit(owner, link, path, index, true);
      if (!isZero(link.pNext) && path.length < 1000) this.#chain(head, link.pNext, `${path}[${index}].pNext`, seen);
    }
  }

  #problemWithLink(head: Owner, { sType }: Fields): string | undefined {
    const { catalogue } = this.rulebook;
    const { next } = head.definition;
    if (next === undefined) return undefined;
    if (next.length === 0) return `is there, but nothing extends ${head.name}`;
    const { allowed, complete } = catalogue.chainRule(head);
    if (sType === undefined) return complete ? "has no sType" : undefined;
    if (allowed.has(sType)) return undefined;
    const other = catalogue.links.get(sType);
    if (other) return `is a ${other.name}, which does not extend ${head.name}`;
    return complete ? `has the sType ${describe(sType)}, which no struct that extends ${head.name} has` : undefined;
  }

  /** A struct that the input does not define may be one of those that can repeat. */
  #mayRepeat({ definition: { repeatable } }: Owner, link: Owner | undefined): boolean {
    return repeatable !== undefined && (link === undefined || repeatable.includes(link.name));
  }
}
