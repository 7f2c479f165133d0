import type { Model } from "../model/model.js";
import { samePattern, type SamplePattern } from "../multisample/locations.js";
import { transitionOutcome, type LostBecause, type TransitionOutcome } from "../multisample/transitions.js";
import type { Input } from "./input.js";
import { Extras, type Objects } from "./objects.js";
import { patternOf } from "./multisampling.js";
import type { DeviceDescription } from "./profile/device.js";

export interface Subresource {
  readonly image: bigint;
  readonly mipLevel: number;
  readonly arrayLayer: number;
}

/** The depth aspect of one subresource. */
export interface DepthContents {
  /** The sample locations of the last draw that had it as its depth attachment. */
  readonly lastRendered: SamplePattern | null;
  /**
   * What made its contents undefined, since it was last cleared or copied to as a whole. Besides a transition, that
   * is a load or store operation that does not care (`discarded`), or depth writes at two sets of locations.
   */
  readonly lost: LostBecause | "discarded" | "mixedWrites" | null;
}

/** Where a layout transition comes from. In a render pass, a null subpass is the pass's start or end. */
export type TransitionCause =
  | { readonly kind: "barrier" }
  | {
      readonly kind: "renderPass";
      readonly attachment: number;
      readonly fromSubpass: number | null;
      readonly toSubpass: number | null;
    };

/** A layout transition of the depth aspect of one subresource, and whether its contents came through it. */
export type LayoutTransition = Subresource &
  TransitionCause &
  TransitionOutcome & {
    readonly oldLayout: number;
    readonly newLayout: number;
    readonly given: SamplePattern | null;
    readonly lastRendered: SamplePattern | null;
  };

interface Tracked extends DepthContents {
  readonly lastWritten: SamplePattern | null;
}

const FRESH: Tracked = { lastRendered: null, lastWritten: null, lost: null };

/** Follows depth images through the work that the queues run. */
export class DepthTracker {
  readonly transitions: LayoutTransition[] = [];
  readonly #images: Extras<{ readonly dependsOnLocations: boolean; readonly subresources: Map<string, Tracked> }>;

  constructor(
    model: Model,
    objects: Objects,
    private readonly device: DeviceDescription,
  ) {
    this.#images = new Extras(objects, "VkImage", (info) => {
      const wide = info.link(model, "VkImageCreateFlags2CreateInfoKHR");
      const flags = (wide.isPresent ? wide : info).bigint("flags");
      const compatible = model.has(flags, "VK_IMAGE_CREATE_SAMPLE_LOCATIONS_COMPATIBLE_DEPTH_BIT_EXT");
      return { dependsOnLocations: compatible === true, subresources: new Map() };
    });
  }

  contents(subresource: Subresource): DepthContents {
    const { lastRendered, lost } = this.#get(subresource);
    return { lastRendered, lost };
  }

  /** `locations` is a `VkSampleLocationsInfoEXT`, if the application gave one. */
  transition(subresource: Subresource, cause: TransitionCause, oldLayout: number, newLayout: number, locations: Input) {
    const { dependsOnLocations } = this.#images.get(subresource.image);
    const given = patternOf(locations, this.device);
    const facts = { oldLayout, newLayout, given, lastRendered: this.#get(subresource).lastRendered };
    const outcome = transitionOutcome({ ...facts, dependsOnLocations });
    this.transitions.push({ ...subresource, ...cause, ...facts, ...outcome });
    if (!outcome.preserved) this.lose(subresource, outcome.reason);
  }

  render(subresource: Subresource, pattern: SamplePattern, writes: boolean): void {
    const { lastWritten, lost } = this.#get(subresource);
    const { dependsOnLocations } = this.#images.get(subresource.image);
    const mixes = writes && dependsOnLocations && lastWritten !== null && !samePattern(lastWritten, pattern);
    this.#set(subresource, {
      lastRendered: pattern,
      lastWritten: writes ? pattern : lastWritten,
      lost: mixes ? "mixedWrites" : lost,
    });
  }

  /** Every texel was replaced, so no earlier write is left to disagree with the next. */
  overwrite(subresource: Subresource): void {
    this.#set(subresource, { ...this.#get(subresource), lastWritten: null, lost: null });
  }

  lose(subresource: Subresource, lost: DepthContents["lost"]): void {
    this.#set(subresource, { ...this.#get(subresource), lastWritten: null, lost });
  }

  #get({ image, mipLevel, arrayLayer }: Subresource): Tracked {
    return this.#images.get(image).subresources.get(`${mipLevel} ${arrayLayer}`) ?? FRESH;
  }

  #set({ image, mipLevel, arrayLayer }: Subresource, tracked: Tracked): void {
    this.#images.get(image).subresources.set(`${mipLevel} ${arrayLayer}`, tracked);
  }
}
