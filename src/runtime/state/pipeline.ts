import type { Model } from "../model/model.js";
import type { DynamicValue, Fields } from "../model/types.js";
import { fields, lengthOf, list, numberOf, structs } from "../model/values.js";

/** One create info that goes into a pipeline: its own, or a library's. */
export interface PipelinePart {
  readonly info: Fields;
  /** The members of the create info that this part provides. */
  readonly provides: ReadonlySet<string>;
}

/** What a pipeline's create info means, with its libraries linked in and what Vulkan ignores left out. */
export class Pipeline {
  private readonly dynamicStates = new Map<string, boolean | undefined>();

  constructor(
    private readonly model: Model,
    /** `graphics`, `compute`, `rayTracing`, …, after the create info's name. */
    readonly bindPoint: string,
    readonly info: Fields,
    readonly parts: readonly PipelinePart[],
  ) {}

  /** The `VkShaderStageFlags` of its shaders. */
  get stages(): number {
    const stages = structs(this.info.stage ? [this.info.stage] : this.info.pStages, this.info.stageCount);
    return stages.reduce((all, { stage }) => all | (numberOf(stage) ?? 0), 0);
  }

  /** Whether it was created with this `VK_DYNAMIC_STATE_*`. A library counts only for the state that it provides. */
  isDynamic(state: string): boolean | undefined {
    if (!this.dynamicStates.has(state)) {
      const value = this.model.constant(state);
      const root = this.rootOf(state);
      const owners = this.parts.filter(({ provides }) => root !== undefined && provides.has(root));
      const answers = (owners.length > 0 ? owners : this.parts).map(({ info }) => listsDynamic(info, value));
      const agree = value !== undefined && answers.every((answer) => answer === answers[0]);
      this.dynamicStates.set(state, agree ? answers[0] : undefined);
    }
    return this.dynamicStates.get(state);
  }

  /** Whether binding it replaces what a command has set. State that it does not include is not disturbed. */
  overwrites(state: string): boolean | undefined {
    const isDynamic = this.isDynamic(state);
    if (isDynamic !== false) return isDynamic && false;
    const root = this.rootOf(state);
    return root === undefined ? undefined : root.startsWith("Vk") || Boolean(this.info[root]);
  }

  /** The static value that stands for one of a dynamic state's. */
  value(state: string, value: DynamicValue): unknown {
    if (value.path === undefined) return undefined;
    const steps = value.path.split(".");
    if (this.model.facts.dynamicStates[state]?.faces === undefined) return this.follow(this.info, steps, value);
    const face = (name: string) =>
      this.follow(
        this.info,
        steps.map((step) => (step === "front" ? name : step)),
        value,
      );
    const [front, back] = [face("front"), face("back")];
    return front === undefined ? undefined : { front, back };
  }

  private follow(from: unknown, [step = "", ...rest]: readonly string[], value: DynamicValue): unknown {
    if (Array.isArray(from)) return from.map((element) => this.follow(element, [step, ...rest], {}));
    const struct = fields(from);
    if (!struct) return undefined;
    if (step.startsWith("Vk")) {
      const link = this.model.link(struct, step);
      if (!link) return value.offByDefault ? 0 : undefined;
      return rest.length > 0 ? this.follow(link, rest, value) : link;
    }
    // A struct that is held by value, and left out, is all zeros. A pointer that is left out leads nowhere.
    if (rest.length > 0) return this.follow(struct[step] ?? (/^p[A-Z]/.test(step) ? null : {}), rest, value);
    if (value.countOf) return struct[step] ?? lengthOf(struct[value.countOf]);
    return struct[step] ?? (/^p[A-Z]/.test(step) ? null : value.compound ? undefined : 0);
  }

  /** The member of the create info, or the struct in its chain, under which a state is. */
  private rootOf(state: string): string | undefined {
    const values = Object.values(this.model.facts.dynamicStates[state]?.values ?? {});
    return values.find(({ path }) => path)?.path?.split(".")[0];
  }
}

export function listsDynamic(info: Fields, state: number | undefined): boolean {
  const dynamic = fields(info.pDynamicState);
  return list(dynamic?.pDynamicStates, dynamic?.dynamicStateCount).includes(state);
}
