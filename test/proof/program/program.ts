/** The calls that lead up to the one being checked. Everything that the state comes to know, it learns from them. */
import { groupBy } from "../../../src/ir/lookup.js";
import type { Ir } from "../../../src/ir/types.js";
import type { Model } from "../../../src/runtime/model/model.js";
import type { CommandModel } from "../../../src/runtime/model/types.js";
import { selfName } from "../../../src/runtime/model/call.js";
import type { Random } from "../solver/random.js";
import { stuck, type Cell, type Draft } from "./cell.js";
import type { Structs } from "./structs.js";

export interface Call {
  readonly command: string;
  readonly args: Draft;
}

/** When a call is made, after every object has been created and asked about. */
const PHASES = ["bind", "begin", "scope", "pipeline", "set", "end", "submit", "destroy"] as const;
export type Phase = "query" | (typeof PHASES)[number];

/** A program has one of each of these, unless a rule needs a second. */
const SHARED = /^Vk(Instance|PhysicalDevice|Device|Queue)$/;
/** The one creation that the state follows with no generated facts, as its handles are inside an output struct. */
const BINARIES = { type: "VkPipelineBinaryKHR", output: "pBinaries.pPipelineBinaries" };
/** Far from any number that a rule would have a member be. */
let nextHandle = 0x7a00_0000_0000n;

const creators = new WeakMap<Model, Map<string, CommandModel[]>>();

function creatorsByType(model: Model): Map<string, CommandModel[]> {
  const rank = ({ name, creates }: CommandModel) =>
    (creates?.retrieved ? 100 : 0) + (/[A-Z]$/.test(name) ? 50 : 0) + (/Graphics/.test(name) ? 0 : name.length);
  const commands = model.commands.map((command) =>
    command.name === "vkCreatePipelineBinariesKHR" ? { ...command, creates: BINARIES } : command,
  );
  return groupBy(
    commands.sort((a, b) => rank(a) - rank(b)),
    ({ creates }) => creates?.type ?? [],
  );
}

export class Planned {
  creator!: CommandModel;
  args!: Draft;
  /** The calls on it after its creation, each under what it is for, so that a later wish replaces an earlier. */
  readonly later = new Map<string, Call & { readonly phase: Phase }>();

  constructor(
    readonly program: Program,
    readonly type: string,
    readonly handle: bigint,
  ) {}

  /** Makes it with a command that suits, if its present one does not. */
  createWith(suits: (creator: CommandModel) => boolean, wish = ""): this {
    if (this.creator && suits(this.creator)) return this;
    const { program } = this;
    const { structs } = program;
    const creator =
      program.random.choose(program.creatorsOf(this.type).filter(suits)) ??
      stuck(`no command creates a ${this.type} ${wish}`);
    const { output, info, owner } = creator.creates!;
    this.creator = creator;
    this.args = structs.blank(creator.name);
    if (creator.on) this.args[selfName(creator)!] = program.some(creator.on).handle;
    if (info) structs.enter(this.args, info[0]);
    if (owner) this.parentCell.set(program.some(owner[1]).handle);
    structs.first(...structs.along(this.args, output)).set(this.handle);
    return this;
  }

  get info(): Draft {
    this.createWith(({ creates }) => creates?.info !== undefined, "with a create info");
    return this.program.structs.enter(this.args, this.creator.creates!.info![0]);
  }

  /** Where its creation names what it is made from. */
  get parentCell(): Cell {
    const { structs } = this.program;
    const path = this.creator.creates!.owner?.[0] ?? selfName(this.creator) ?? stuck(`a ${this.type} has no parent`);
    return structs.member(...structs.along(this.args, path));
  }

  ancestor(type: string): Planned {
    return this.type === type ? this : this.program.object(this.parentCell.get!()).ancestor(type);
  }

  /** The arguments of its call for a topic. The call is added if it is not there, with this object where it fits. */
  call(topic: string, phase: Phase, command: string): Draft {
    const { program } = this;
    if (this.later.get(topic)?.command !== command) {
      const model = program.model.command(command) ?? stuck(`there is no ${command}`);
      const args = program.structs.blank(model.name);
      if (model.on) args[selfName(model)!] = model.on === this.type ? this.handle : program.some(model.on).handle;
      this.later.set(topic, { phase, command, args });
    }
    return this.later.get(topic)!.args;
  }
}

export class Program {
  private readonly objects = new Map<unknown, Planned>();

  constructor(
    readonly ir: Ir,
    readonly model: Model,
    readonly structs: Structs,
    readonly random: Random,
  ) {}

  /** The handle that the next object will have. */
  get nextHandle(): bigint {
    return nextHandle;
  }

  create(type: string): Planned {
    const object = new Planned(this, type, nextHandle++);
    this.objects.set(object.handle, object);
    return object.createWith(() => true);
  }

  /** The program's instance, device and so on, or a new object of any other type. */
  some(type: string): Planned {
    return (SHARED.test(type) ? this.all(type)[0] : undefined) ?? this.create(type);
  }

  all(type: string): Planned[] {
    return [...this.objects.values()].filter((object) => object.type === type);
  }

  has(handle: unknown): boolean {
    return this.objects.has(handle);
  }

  object(handle: unknown): Planned {
    return this.objects.get(handle) ?? stuck("the program did not create this handle");
  }

  /** The object that a cell names, which is created if it names none. */
  objectIn(cell: Cell, type: string): Planned {
    if (!this.objects.has(cell.get!())) cell.set(this.some(type).handle);
    return this.object(cell.get!());
  }

  /** The most ordinary first. */
  creatorsOf(type: string): readonly CommandModel[] {
    if (!creators.has(this.model)) creators.set(this.model, creatorsByType(this.model));
    return creators.get(this.model)!.get(type) ?? [];
  }

  /** In an order in which every handle is created before it is used. */
  calls(): Call[] {
    const calls: Call[] = [];
    const made = new Set<Planned>();
    const during = (phase: Phase, object: Planned) => [...object.later.values()].filter((call) => call.phase === phase);
    const visit = (value: unknown): void => {
      if (typeof value === "object" && value !== null) return Object.values(value).forEach(visit);
      const object = typeof value === "bigint" ? this.objects.get(value) : undefined;
      if (!object || made.has(object)) return;
      made.add(object);
      visit(object.args);
      calls.push({ command: object.creator.name, args: object.args }, ...during("query", object));
    };
    for (const { handle } of this.objects.values()) visit(handle);
    for (const phase of PHASES) for (const object of made) calls.push(...during(phase, object));
    return calls;
  }
}
