import type { Fields } from "../model/types.js";
import { chainOf, numberOf } from "../model/values.js";

export type FormatUse = "linear" | "optimal" | "buffer";

interface FormatFeatures {
  readonly bits: bigint;
  /** Whether the bits from 31 up were asked for. */
  readonly wide: boolean;
}

const NARROW_BITS = 0x7fffffffn;
/** These gather, under the same names, the properties of the extensions that a version took in. */
const VERSION_PROPERTIES = /^VkPhysicalDeviceVulkan\d+Properties$/;

/** What a physical device has said about itself. What was never queried is unknown. */
export class Capabilities {
  queueFamilies: readonly Fields[] | undefined;
  /** Whether `queueFamilies` may be only the first few. */
  hasMoreQueueFamilies = false;
  /** The count that the last call without an array gave. */
  queueFamilyCount: number | undefined;
  /** The device extensions, once the whole list has been seen. */
  extensions: ReadonlySet<unknown> | undefined;
  readonly features = new Map<string, boolean>();
  private readonly properties = new Map<string, { readonly struct: string; value: unknown }[]>();
  private readonly formats = new Map<unknown, Partial<Record<FormatUse, FormatFeatures>>>();
  private readonly videoProfiles = new Map<string, Map<string, Fields>>();
  private readonly agreed: Record<string, unknown> = Object.create(null);
  /**
   * Each property on which all the structs that have it agree. Rules read these on every call, and the engine keeps a
   * prototype fast where it would turn an object with so many members into a hash table.
   */
  readonly byName: Fields = Object.create(this.agreed);

  learn(struct: string, answer: Fields): void {
    const isFeatures = /Features\d*[A-Z]*$/.test(struct);
    for (const [name, value] of Object.entries(answer)) {
      if (value === undefined || name === "sType" || name === "pNext") continue;
      if (isFeatures) this.features.set(name, Boolean(value) || this.features.get(name) === true);
      else this.learnProperty(struct, name, value);
    }
  }

  private learnProperty(struct: string, name: string, value: unknown): void {
    const entries = this.properties.get(name) ?? [];
    const entry = entries.find((entry) => entry.struct === struct);
    if (entry) entry.value = value;
    else this.properties.set(name, [...entries, { struct, value }]);
    this.agreed[name] = entries.every((other) => other.value === value) ? value : undefined;
  }

  /** A member of the limits or of any properties struct. Without `struct`, all that have the name must agree. */
  property(name: string, struct?: string): unknown {
    return struct === undefined ? this.byName[name] : this.propertyOf(struct, name);
  }

  private propertyOf(struct: string, name: string): unknown {
    const entries = this.properties.get(name) ?? [];
    for (const entry of entries) if (entry.struct === struct) return entry.value;
    return entries.find((entry) => VERSION_PROPERTIES.test(entry.struct) || VERSION_PROPERTIES.test(struct))?.value;
  }

  learnVideo(profile: Fields, struct: string, answer: Fields): void {
    const key = profileKey(profile);
    this.videoProfiles.set(key, (this.videoProfiles.get(key) ?? new Map()).set(struct, answer));
  }

  /** `VkVideoCapabilitiesKHR`, or a struct of its chain, as it was queried for an equal `VkVideoProfileInfoKHR`. */
  video(profile: Fields, struct: string): Fields | undefined {
    return this.videoProfiles.size > 0 ? this.videoProfiles.get(profileKey(profile))?.get(struct) : undefined;
  }

  learnFormat(format: unknown, use: FormatUse, bits: bigint, wide: boolean): void {
    const uses = this.formats.get(format) ?? {};
    if (wide || !uses[use]?.wide) this.formats.set(format, { ...uses, [use]: { bits, wide } });
  }

  hasFormatFeatures(format: unknown, use: FormatUse, wanted: bigint): boolean | undefined {
    const features = this.formats.get(format)?.[use];
    if (!features) return undefined;
    const missing = wanted & ~features.bits;
    if (missing === 0n) return true;
    return features.wide || (missing & NARROW_BITS) !== 0n ? false : undefined;
  }
}

/** Equal for equal profiles, whatever the order of their members and chains, and whether or not zeros are spelled out. */
function profileKey(profile: Fields): string {
  const members = ([name, value]: [string, unknown]) =>
    name !== "pNext" && numberOf(value) ? `${name}=${numberOf(value)}` : [];
  const keyOf = (struct: Fields) => Object.entries(struct).flatMap(members).sort().join();
  return [keyOf({ ...profile, sType: 0 }), ...chainOf(profile).map(keyOf).sort()].join(";");
}
