/** Reads a Vulkan Profiles JSON file. Values stay as the file gives them, with enumerators as names. */
import type { Fields } from "../../model/types.js";
import { fail } from "../error.js";
import { Input, isFields } from "../input.js";
import { parseDocument, type ProfileSource } from "./source.js";

/** What a profile says about a device. */
export interface Capabilities {
  readonly name: string;
  /** As in `1.3.230`. */
  readonly apiVersion: string | null;
  /** Revisions, by extension name. */
  readonly extensions: Fields;
  /** Members, by struct name. */
  readonly features: Fields;
  readonly properties: Fields;
  /** Structs, by format name. */
  readonly formats: Fields;
  readonly queueFamilies: readonly Fields[];
}

/** Of a file's several profiles, `name` picks one. The default is the one with the highest API version. */
export function readProfile(source: ProfileSource, name?: string): Capabilities {
  const { document, origin } = parseDocument(source);
  const refuse = (cause: string) => fail("profile", `${origin} ${cause}`);
  const file = new Input(document);
  const profiles = new Map(Object.entries(file.at("profiles").fields).map(([key, body]) => [key, new Input(body)]));
  if (profiles.size === 0 || !file.at("capabilities").isPresent) {
    refuse('has no "profiles" and "capabilities". Give a Vulkan Profiles file, such as `vulkaninfo --json` writes.');
  }
  const find = (key: string) =>
    profiles.get(key) ?? refuse(`has no profile "${key}". It has: ${[...profiles.keys()].join(", ")}.`);
  const chosen = name ?? [...profiles.keys()].reduce((a, b) => (rank(find(b)) > rank(find(a)) ? b : a));

  const visited = new Set<string>();
  const blocksOf = (key: string): Input[] => {
    if (visited.has(key)) return [];
    visited.add(key);
    const inherited = find(key).values("profiles").map(String).flatMap(blocksOf);
    // A nested list gives alternatives, of which a device needs only one.
    const own = find(key)
      .values("capabilities")
      .map((entry) => String(Array.isArray(entry) ? entry[0] : entry));
    return [...inherited, ...own.map((block) => blockNamed(block, key))];
  };
  const blockNamed = (block: string, user: string) => {
    const found = Object.hasOwn(file.at("capabilities").fields, block) && file.at("capabilities").at(block);
    return found || refuse(`lacks the capabilities "${block}", which the profile "${user}" lists.`);
  };
  const blocks = blocksOf(chosen);
  const section = (key: string) => blocks.map((block) => block.at(key).fields).reduce((a, b) => combine(a, b), {});
  const version = find(chosen).fields["api-version"];
  return {
    name: chosen,
    apiVersion: typeof version === "string" ? version : null,
    extensions: section("extensions"),
    features: section("features"),
    properties: section("properties"),
    formats: section("formats"),
    queueFamilies: blocks.flatMap((block) => block.structs("queueFamiliesProperties").map(({ fields }) => fields)),
  };
}

/** `1.3.230` as a packed version number. */
export function packVersion(version: string): number {
  const [major = 0, minor = 0, patch = 0] = version.split(".").map(Number);
  return ((major << 22) | (minor << 12) | patch) >>> 0;
}

function rank(profile: Input): number {
  return packVersion(String(profile.fields["api-version"]));
}

/** A device meets every block of its profile: flags add up, a feature stays on, and the stronger limit holds. */
export function combine(earlier: Fields, later: Fields): Fields {
  return mergeFields(earlier, later, (name, a, b) => {
    if (Array.isArray(a) && Array.isArray(b) && [...a, ...b].every((item) => typeof item === "string")) {
      return [...new Set([...a, ...b])];
    }
    if (typeof a === "number" && typeof b === "number" && name.startsWith("max")) return Math.max(a, b);
    return a === true || b;
  });
}

/** `later`, with what it leaves out taken from `earlier`. */
export function overlay(earlier: Fields, later: Fields): Fields {
  return mergeFields(earlier, later, (_name, _earlier, value) => value);
}

function mergeFields(earlier: Fields, later: Fields, pick: (name: string, a: unknown, b: unknown) => unknown): Fields {
  const merged = new Map(Object.entries(earlier));
  for (const [name, b] of Object.entries(later)) {
    const a = merged.get(name);
    merged.set(name, isStruct(a) && isStruct(b) ? mergeFields(a, b, pick) : pick(name, a, b));
  }
  return Object.fromEntries(merged);
}

function isStruct(value: unknown): value is Fields {
  return isFields(value) && !Array.isArray(value) && !ArrayBuffer.isView(value);
}
