import type { Model } from "../model/model.js";
import type { Fields } from "../model/types.js";
import { chainOf, fields, list, numberOf, structs } from "../model/values.js";
import { Capabilities, type FormatUse } from "./capabilities.js";
import type { VulkanObject } from "./object.js";

const VERSION_1_0 = 1 << 22;
const PATCH_BITS = 0xfff;

/** What is enabled, and what the device supports, for the calls on one instance, physical device or device. */
export class Environment {
  readonly capabilities: Capabilities;
  /** `property(name)`, for every name. */
  readonly properties: Fields;
  readonly device: VulkanObject | undefined;
  private readonly instanceInfo: Fields | undefined;
  private readonly instanceExtensions: ReadonlySet<unknown> | undefined;
  private deviceExtensions: ReadonlySet<unknown> | undefined;
  private features: ReadonlySet<string> | undefined;
  private readonly isInstance: boolean;
  /** Answers of `provides`, which never change once they are known. */
  private readonly provided = new Map<string, boolean>();

  constructor(
    private readonly model: Model,
    root?: VulkanObject,
  ) {
    const physical = root?.ancestor("VkPhysicalDevice");
    this.capabilities = physical && physical !== root ? physical.environment.capabilities : new Capabilities();
    this.properties = this.capabilities.byName;
    this.device = root?.ancestor("VkDevice");
    this.isInstance = root?.type === "VkInstance";
    this.instanceInfo = root?.ancestor("VkInstance")?.info;
    this.instanceExtensions = this.instanceInfo && enabledExtensions(this.instanceInfo);
    this.deviceExtensions = this.device?.info && enabledExtensions(this.device.info);
    this.features = this.device?.info && enabledFeatures(model, this.device.info);
  }

  /** For a device that was made with no create info: these are enabled, and nothing else is. */
  enable(features: Iterable<string>, extensions: Iterable<string>): void {
    this.features = new Set(features);
    this.deviceExtensions = new Set(extensions);
  }

  /** Whether a feature is enabled, through any struct that has a member of its name or an extension that implies it. */
  feature(name: string): boolean | undefined {
    return this.features?.has(name);
  }

  supportsFeature(name: string): boolean | undefined {
    return this.capabilities.features.get(name);
  }

  /** Whether an extension was enabled by name, on the instance or on the device. */
  extension(name: string): boolean | undefined {
    const onInstance = this.instanceExtensions?.has(name);
    const onDevice = this.deviceExtensions?.has(name);
    if (onInstance || onDevice) return true;
    const type = this.model.facts.extensions[name]?.type;
    if (type) return type === "instance" ? onInstance : onDevice;
    return onInstance === undefined ? undefined : onDevice;
  }

  /** Whether the physical device supports a device extension. */
  supportsExtension(name: string): boolean | undefined {
    return this.deviceExtensions?.has(name) || this.capabilities.extensions?.has(name);
  }

  /** Whether a version (`VK_VERSION_1_3`) is in effect, or an extension is enabled or part of something that is. */
  provides(name: string): boolean | undefined {
    const known = this.provided.get(name);
    if (known !== undefined) return known;
    const answer = this.findProvider(name);
    if (answer !== undefined) this.provided.set(name, answer);
    return answer;
  }

  private findProvider(name: string): boolean | undefined {
    const version = /^VK_(?:[A-Z]+_)?VERSION_(\d+)_(\d+)$/.exec(name);
    if (version) return this.hasVersion((Number(version[1]) << 22) | (Number(version[2]) << 12));
    const enabled = this.extension(name);
    const successor = this.model.facts.extensions[name]?.promotedTo;
    if (enabled || successor === undefined) return enabled;
    const inherited = this.provides(successor);
    return inherited === false ? enabled : inherited;
  }

  /** Whether the effective version is at least this one. Either of the two versions that bound it can say no. */
  hasVersion(wanted: number): boolean | undefined {
    if (wanted <= VERSION_1_0) return true;
    const bounds = this.versionBounds;
    if (bounds.some((bound) => bound !== undefined && bound < wanted)) return false;
    return bounds.includes(undefined) ? undefined : true;
  }

  /** The lower of the application's version and the device's, without its patch number. */
  get apiVersion(): number | undefined {
    const bounds = this.versionBounds;
    return bounds.every((bound) => bound !== undefined) ? Math.min(...bounds) & ~PATCH_BITS : undefined;
  }

  private get versionBounds(): (number | undefined)[] {
    const { instanceInfo } = this;
    const requested = instanceInfo && (numberOf(fields(instanceInfo.pApplicationInfo)?.apiVersion) || VERSION_1_0);
    const supported = this.property("apiVersion");
    return this.isInstance ? [requested] : [requested, typeof supported === "number" ? supported : undefined];
  }

  /** A member of the limits, the memory properties or any other properties struct that was queried. */
  property(name: string, struct?: string): unknown {
    return this.capabilities.property(name, struct);
  }

  limit(name: string, struct?: string): number | bigint | undefined {
    const value = this.capabilities.property(name, struct);
    return typeof value === "number" || typeof value === "bigint" ? value : undefined;
  }

  /** Every `VkQueueFamilyProperties` of the device. */
  get queueFamilies(): readonly Fields[] | undefined {
    return this.capabilities.hasMoreQueueFamilies ? undefined : this.capabilities.queueFamilies;
  }

  /** A family's `VkQueueFlags`, with the transfer bit that graphics and compute families need not report. */
  queueFlags(family: number | undefined): number | undefined {
    const flags = family === undefined ? undefined : this.capabilities.queueFamilies?.[family]?.queueFlags;
    if (typeof flags !== "number") return undefined;
    const { model } = this;
    const transfers = model.has(flags, "VK_QUEUE_GRAPHICS_BIT") || model.has(flags, "VK_QUEUE_COMPUTE_BIT");
    return transfers ? flags | (model.constant("VK_QUEUE_TRANSFER_BIT") ?? 0) : flags;
  }

  get memoryTypes(): readonly Fields[] | undefined {
    const types = this.property("memoryTypes");
    return types === undefined ? undefined : structs(types, this.property("memoryTypeCount"));
  }

  get memoryHeaps(): readonly Fields[] | undefined {
    const heaps = this.property("memoryHeaps");
    return heaps === undefined ? undefined : structs(heaps, this.property("memoryHeapCount"));
  }

  /** Whether a format has all these features. The 32-bit query leaves those from bit 31 up unknown. */
  hasFormatFeatures(format: unknown, use: FormatUse, bits: number | bigint): boolean | undefined {
    return this.capabilities.hasFormatFeatures(format, use, BigInt(bits));
  }
}

function enabledExtensions(info: Fields): ReadonlySet<unknown> {
  return new Set(list(info.ppEnabledExtensionNames, info.enabledExtensionCount));
}

function enabledFeatures(model: Model, info: Fields): ReadonlySet<string> {
  const chain = chainOf(info);
  const holders = [info.pEnabledFeatures, ...chain, ...chain.map((link) => link.features)];
  const named = holders.flatMap((holder) => Object.entries(fields(holder) ?? {}).filter(([, value]) => value));
  const implied = [...enabledExtensions(info)].flatMap((name) => model.facts.extensions[String(name)]?.features ?? []);
  return new Set([...named.map(([name]) => name), ...implied]);
}
