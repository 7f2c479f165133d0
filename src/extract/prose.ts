import type { Prose } from "../ir/types.js";

export function isIdentifier(text: string): boolean {
  return /^[A-Za-z_]\w*$/.test(text);
}

export function plainText(prose: Prose): string {
  return prose.replaceAll("`", "");
}

/** The names of the API's enumerators, constants, versions and extensions that a text mentions, in order. */
export function upperNames(text: string): string[] {
  return text.match(/\bVK_\w+/g) ?? [];
}

/** The names of the API's types that a text mentions, in order. */
export function typeNames(text: string): string[] {
  return text.match(/\bVk[A-Z]\w*/g) ?? [];
}

/** The versions and extensions that a text mentions, with `Vulkan 1.2` as `VK_VERSION_1_2`. */
export function featureNames(text: string): string[] {
  return [...text.matchAll(/\bVK_\w+|\bVulkan (?:Version )?(\d+)\.(\d+)/g)].map(([name, major, minor]) =>
    major === undefined ? name : `VK_VERSION_${major}_${minor}`,
  );
}

export function firstSentence(text: string): string {
  const end = text.search(/\.\s|\n/);
  return end < 0 ? text : text.slice(0, end);
}
