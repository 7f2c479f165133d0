import type { Model } from "../../model/model.js";
import type { Fields } from "../../model/types.js";
import { fail } from "../error.js";
import { Input } from "../input.js";
import type { Outputs } from "../outputs.js";
import { BASELINE_LIMITS, BASELINE_PROPERTIES } from "./baseline.js";
import { BUILT_IN, BUILT_IN_LACKS, BUILT_IN_LIMITS, builtInFormat } from "./built-in.js";
import { combine, overlay, packVersion, readProfile, type Capabilities } from "./read.js";
import type { ProfileSource } from "./source.js";

/** Which device to simulate. */
export interface DeviceOptions {
  /** A Vulkan Profiles file: parsed, as JSON text, as bytes, or by its path. The default is the built-in device. */
  readonly profile?: ProfileSource;
  /** Which profile of the file. The default is the one with the highest API version. */
  readonly profileName?: string;
  /** Device extensions to support besides the profile's. */
  readonly extensions?: readonly string[];
  /** Features to support or not, whatever the profile says: `{ shaderObject: false }`. */
  readonly features?: Readonly<Record<string, boolean>>;
  /** Properties and limits to change, by member name: `{ variableSampleLocations: false, maxViewports: 1 }`. */
  readonly properties?: Readonly<Record<string, unknown>>;
}

const LIMITS = new Set([...Object.keys(BASELINE_LIMITS), ...Object.keys(BUILT_IN_LIMITS)]);
const FEATURE_STRUCT = /^VkPhysicalDevice\w*Features[A-Z]*$/;
const PROPERTY_STRUCT = /^VkPhysicalDevice\w*Properties[A-Z]*$/;

/** The physical device: a profile, over the baseline, under the caller's changes. */
export class DeviceDescription {
  readonly apiVersion: number;
  /** With their revisions. */
  readonly extensions: ReadonlyMap<string, number>;
  readonly queueFamilies: readonly Fields[];
  readonly #profile: Capabilities;
  readonly #features: Fields;
  readonly #properties: Fields;
  readonly #propertiesByStruct = new Map<string, Fields>();

  constructor(
    private readonly model: Model,
    private readonly outputs: Outputs,
    private readonly options: DeviceOptions,
  ) {
    const profile = options.profile === undefined ? BUILT_IN : readProfile(options.profile, options.profileName);
    this.#profile = profile;
    const names = [...Object.keys(profile.extensions), ...(options.extensions ?? [])];
    this.extensions = new Map(names.map((name) => [name, Number(profile.extensions[name]) || revisionOf(model, name)]));
    this.queueFamilies = profile.queueFamilies.length > 0 ? profile.queueFamilies : BUILT_IN.queueFamilies.slice(0, 1);
    this.#features = byMember(profile.features);
    const identity = { deviceName: profile.name, apiVersion: packVersion(profile.apiVersion ?? "1.0") };
    this.#properties = overlay({ ...BASELINE_PROPERTIES, ...identity }, byMember(profile.properties));
    this.apiVersion = Number(this.properties().apiVersion);
    this.#checkNames("feature", options.features ?? {}, this.#features);
    this.#checkNames("property", options.properties ?? {}, { ...this.#properties, ...this.limits.fields });
  }

  get limits(): Input {
    return new Input(this.properties().limits);
  }

  /** Those that the input or the profile has. */
  get featureStructs(): string[] {
    return this.#structs(FEATURE_STRUCT, this.#profile.features);
  }

  get propertyStructs(): string[] {
    return this.#structs(PROPERTY_STRUCT, this.#profile.properties);
  }

  /** Whether the device has the version or an extension that provides a struct. */
  knows(struct: string): boolean {
    if (Object.hasOwn(this.#profile.features, struct) || Object.hasOwn(this.#profile.properties, struct)) return true;
    const providers = this.outputs.providersOf(struct);
    return providers.length === 0 || providers.some((provider) => this.#provides(provider));
  }

  /** Each member of a feature struct, as a boolean. A feature that has two structs needs to be in only one. */
  features(struct: string): Readonly<Record<string, boolean>> {
    const own = new Input(this.#profile.features[struct]).fields;
    const names = this.outputs.membersOf(struct)?.map(({ name }) => name) ?? Object.keys(own);
    const isKnown = this.knows(struct);
    const byDefault = (name: string) => this.#profile === BUILT_IN && !BUILT_IN_LACKS.test(name);
    const has = (name: string) => this.options.features?.[name] ?? own[name] ?? this.#features[name] ?? byDefault(name);
    return Object.fromEntries(names.map((name) => [name, isKnown && Boolean(has(name))]));
  }

  /** Every property by member name, as the profile spells its value. A struct's own entry wins over another's. */
  properties(struct = "VkPhysicalDeviceProperties"): Fields {
    const properties = this.#propertiesByStruct.get(struct) ?? this.#gatherProperties(struct);
    this.#propertiesByStruct.set(struct, properties);
    return properties;
  }

  #gatherProperties(struct: string): Fields {
    const changes = this.options.properties ?? {};
    const own = new Input(this.#profile.properties[struct]).fields;
    const all = overlay(
      overlay(this.#properties, own),
      overlay({ limits: Object.fromEntries(Object.entries(changes).filter(([name]) => LIMITS.has(name))) }, changes),
    );
    // Vulkan 1.1 gave these a prefix when it gathered them into one struct.
    const { subgroupSupportedStages, subgroupSupportedOperations, subgroupQuadOperationsInAllStages } = all;
    return {
      supportedStages: subgroupSupportedStages,
      supportedOperations: subgroupSupportedOperations,
      quadOperationsInAllStages: subgroupQuadOperationsInAllStages,
      ...all,
    };
  }

  /** The members that the profile gives a property struct. */
  listedProperties(struct: string): string[] {
    return Object.keys(new Input(this.#profile.properties[struct]).fields);
  }

  /** A format's structs by name. A profile that lists formats supports no other. */
  format(value: number): Input {
    const format = this.model.format(value);
    const { formats } = this.#profile;
    if (Object.keys(formats).length === 0) return new Input(format?.components.length ? builtInFormat(format) : {});
    const name = Object.keys(formats).find((key) => this.model.constant(key) === value);
    return new Input(name === undefined ? {} : formats[name]);
  }

  #provides(provider: string): boolean {
    const [, major, minor] = /^VK_(?:\w+_)?VERSION_(\d+)_(\d+)$/.exec(provider) ?? [];
    if (major !== undefined) return packVersion(`${major}.${minor}`) <= this.apiVersion;
    return this.extensions.has(provider) || this.model.facts.extensions[provider]?.type === "instance";
  }

  #structs(pattern: RegExp, listed: Fields): string[] {
    return [...new Set([...this.outputs.names.filter((name) => pattern.test(name)), ...Object.keys(listed)])];
  }

  /** A misspelt name would otherwise change nothing, silently. */
  #checkNames(kind: string, given: Fields, described: Fields): void {
    const isMember = (name: string) =>
      this.outputs.names.some((struct) => this.outputs.membersOf(struct)?.some((member) => member.name === name));
    const unknown = Object.keys(given).find((name) => !Object.hasOwn(described, name) && !isMember(name));
    if (unknown) fail("profile", `Neither the profile nor the input has a ${kind} named "${unknown}".`);
  }
}

export function revisionOf(model: Model, extension: string): number {
  // The constant has an underscore before a number that the name runs on to: `maintenance5`, `MAINTENANCE_5`.
  const spellings = [extension, extension.replace(/(\d+)$/, "_$1")].map((name) => `${name.toUpperCase()}_SPEC_VERSION`);
  return spellings.map((name) => model.constant(name)).find((revision) => revision !== undefined) ?? 1;
}

function byMember(structs: Fields): Fields {
  return Object.values(structs).reduce<Fields>((all, struct) => combine(all, new Input(struct).fields), {});
}
