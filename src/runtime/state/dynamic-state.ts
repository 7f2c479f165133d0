import type { Model } from "../model/model.js";
import type { DynamicStateModel, DynamicValue, Fields } from "../model/types.js";
import { fields, lengthOf, list, numberOf, snapshot } from "../model/values.js";
import type { Pipeline } from "./pipeline.js";
import type { Recording } from "./recording.js";

/** A dynamic state, as the commands that set it need it. */
export interface Setter extends DynamicStateModel {
  readonly state: string;
  readonly entries: readonly (readonly [name: string, value: DynamicValue])[];
}

interface Setting {
  /** False once a pipeline with static state has overwritten it, and undefined if one may have. */
  valid: boolean | undefined;
  /** When it was last set. */
  serial: number;
  readonly values: Record<string, unknown>;
}

interface Source {
  readonly state: string;
  readonly name: string;
  readonly value: DynamicValue;
}

/** No device has this many viewports or attachments. A larger index would only make a huge sparse array. */
const MAX_ELEMENTS = 1024;
const FRONT_FACE = 1;
const BACK_FACE = 2;

export function setterOf(model: Model, state: string): Setter | undefined {
  const facts = model.facts.dynamicStates[state];
  return facts && { ...facts, state, entries: Object.entries(facts.values) };
}

const sourcesByModel = new WeakMap<Model, Map<string, Source[]>>();

/** The states that hold each value, by the parameter's name and by the pipeline member's. */
function sourcesOf(model: Model): ReadonlyMap<string, readonly Source[]> {
  let sources = sourcesByModel.get(model);
  if (sources) return sources;
  sourcesByModel.set(model, (sources = new Map()));
  for (const [state, { values }] of Object.entries(model.facts.dynamicStates)) {
    for (const [name, value] of Object.entries(values)) {
      for (const key of value.member ? [name, value.member] : [name]) {
        sources.set(key, [...(sources.get(key) ?? []), { state, name, value }]);
      }
    }
  }
  return sources;
}

/** The state that `vkCmdSet*` commands and graphics pipelines give a command buffer. States go by their enumerators' names. */
export class DynamicState {
  private readonly settings = new Map<string, Setting>();
  /** Whether a state with no setting is known not to be set. */
  private isComplete = false;
  private serial = 0;
  private boundAt = 0;

  constructor(
    private readonly model: Model,
    private readonly recording: Recording,
  ) {}

  /** Makes every state unset, or unknown. */
  clear(rest: null | undefined): void {
    if (this.settings.size > 0) this.settings.clear();
    this.isComplete = rest === null;
  }

  set({ state, entries, first, faces }: Setter, args: Fields): void {
    let setting = this.settings.get(state);
    if (!setting?.valid) this.settings.set(state, (setting = { valid: true, serial: 0, values: {} }));
    setting.serial = ++this.serial;
    const { values } = setting;
    for (const {
      0: name,
      1: { compound },
    } of entries) {
      const value = copyState(args[name]) ?? (compound ? null : 0);
      if (faces !== undefined) values[name] = withFaces(values[name], args[faces], value);
      else if (first !== undefined && compound) values[name] = withElements(values[name], args[first], value);
      else values[name] = value;
    }
  }

  forget(state: string): void {
    this.settings.set(state, { valid: undefined, serial: ++this.serial, values: {} });
  }

  /** A graphics pipeline overwrites the states that it has, and does not leave dynamic. */
  bind(pipeline: Pipeline | undefined): void {
    this.boundAt = this.serial;
    for (const [state, setting] of this.settings) {
      const overwrites = pipeline?.overwrites(state);
      if (overwrites !== false && setting.valid !== false) setting.valid = overwrites && false;
    }
  }

  /** Whether a draw would take this state from the command buffer, rather than from its pipeline. */
  isDynamic(state: string): boolean | undefined {
    return this.recording.usesShaderObjects || this.recording.graphicsPipeline?.pipeline?.isDynamic(state);
  }

  /** Whether a command has set it, and no pipeline has overwritten it since. */
  isSet(state: string): boolean | undefined {
    const setting = this.settings.get(state);
    if (setting) return setting.valid;
    return this.isComplete && state in this.model.facts.dynamicStates ? false : undefined;
  }

  /** Whether a command has set it since the graphics pipeline was bound. */
  setSinceBind(state: string): boolean | undefined {
    if (!this.recording.graphicsPipeline) return undefined;
    const setting = this.settings.get(state);
    return setting !== undefined && setting.serial > this.boundAt && setting.valid;
  }

  /** A state that a command has set since the graphics pipeline was bound, though that has a static value for it. */
  setAgainstPipeline(): string | undefined {
    const pipeline = this.serial > this.boundAt ? this.recording.graphicsPipeline?.pipeline : undefined;
    if (!pipeline) return undefined;
    for (const [state, { serial, valid }] of this.settings) {
      if (serial <= this.boundAt || !valid || !pipeline.overwrites(state)) continue;
      // Two states hold the viewports, and either one being dynamic leaves them so.
      const isStatic = ([name, value]: [string, DynamicValue]) =>
        pipeline.value(state, value) !== undefined &&
        sourcesOf(this.model)
          .get(name)
          ?.every((source) => !pipeline.isDynamic(source.state));
      if (Object.entries(this.model.facts.dynamicStates[state]?.values ?? {}).some(isStatic)) return state;
    }
    return undefined;
  }

  /** The values that commands have given it, by parameter name. An array has holes where no call reached. */
  lastSet(state: string): Fields | undefined {
    const setting = this.settings.get(state);
    return setting?.valid ? setting.values : undefined;
  }

  /** The value that a draw would use, by the name of the parameter or of the pipeline member. */
  current(name: string): unknown {
    const sources = sourcesOf(this.model).get(name) ?? [];
    let latest: Setting | undefined;
    let value: unknown;
    let isStatic = true;
    for (const source of sources) {
      const isDynamic = this.isDynamic(source.state);
      if (isDynamic === false) continue;
      isStatic = false;
      const setting = this.settings.get(source.state);
      // With nothing bound yet, what was set is all that there is.
      const applies = isDynamic ?? this.recording.graphicsPipeline === null;
      if (!applies || !setting?.valid || (latest && latest.serial > setting.serial)) continue;
      [latest, value] = [setting, setting.values[source.name]];
    }
    const [source] = sources;
    return isStatic && source ? this.recording.graphicsPipeline?.pipeline?.value(source.state, source.value) : value;
  }

  /** A copy of every value that is known, by parameter name. */
  effective(): Fields {
    const names = Object.values(this.model.facts.dynamicStates).flatMap(({ values }) => Object.keys(values));
    const entries = names.map((name) => [name, snapshot(this.current(name))]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }
}

function withFaces(previous: unknown, faceMask: unknown, value: unknown): Fields {
  const mask = numberOf(faceMask) ?? 0;
  const { front, back } = fields(previous) ?? {};
  return { front: mask & FRONT_FACE ? value : front, back: mask & BACK_FACE ? value : back };
}

function withElements(previous: unknown, firstIndex: unknown, value: unknown): readonly unknown[] | undefined {
  // The common call replaces all that there is.
  if (firstIndex === 0 && Array.isArray(value) && value.length >= lengthOf(previous)) return value;
  const first = numberOf(firstIndex);
  if (first === undefined || !(first >= 0 && first < MAX_ELEMENTS)) return undefined;
  const merged = [...list(previous)];
  list(value).forEach((element, index) => (merged[first + index] = element));
  return merged;
}

/**
 * As `snapshot`, but with a spread of its own for arrays of flat structs such as viewports. The engine copies an object
 * several times faster at a place that has seen few shapes, and `snapshot` sees every create info.
 */
function copyState(value: unknown): unknown {
  if (!Array.isArray(value)) return snapshot(value);
  const copy: unknown[] = value.slice();
  for (let index = 0; index < copy.length; index++) {
    const element = fields(copy[index]);
    if (element) copy[index] = isFlat(element) ? { ...element } : snapshot(element);
  }
  return copy;
}

function isFlat(struct: Fields): boolean {
  for (const name in struct)
    if (typeof struct[name] === "object" || !Object.prototype.hasOwnProperty.call(struct, name)) return false;
  return struct.constructor === Object;
}
