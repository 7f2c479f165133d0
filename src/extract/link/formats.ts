import { tableOf } from "../../ir/build.js";
import { lookup } from "../../ir/lookup.js";
import type { Format, Ir } from "../../ir/types.js";
import { firstSentence } from "../prose.js";

type Component = Format["components"][number];

const NUMERIC = /^(?:[US](?:NORM|SCALED|INT|FLOAT)|SRGB|BOOL|SFIXED\d*)$/;
/** Channels with their widths. `X` is padding and `E` a shared exponent. */
const CHANNELS = /^(?:[RGBADSXE]\d{1,2})+$/;
const COLOURS = new Map([
  ["red", "R"],
  ["red and green", "RG"],
]);

/** Describes each format from its name, and a compressed one from its sentence too. */
export function withFormats(ir: Ir): Ir {
  const formats = (lookup(ir.enums, "VkFormat")?.enumerators ?? []).flatMap(({ name, aliasOf, doc }) => {
    const format = aliasOf === undefined ? describeFormat(name, doc) : undefined;
    return format ? [[name, format] as const] : [];
  });
  return { ...ir, formats: tableOf(formats) };
}

function describeFormat(name: string, doc: string): Format | undefined {
  const words = name.split("_").slice(2);
  if (!words.some((word) => NUMERIC.test(word))) return undefined;
  return words.includes("BLOCK") ? describeCompressed(words, doc) : describePlain(words);
}

function numberIn(words: readonly string[], pattern: RegExp): number | undefined {
  const digits = words.map((word) => pattern.exec(word)?.[1]).find(Boolean);
  return digits === undefined ? undefined : Number(digits);
}

/** Every channel that the name spells, with the numeric format that follows it. */
function channelsOf(words: readonly string[]): { name: string; bits: number; numeric: string }[] {
  return words.flatMap((word, index) => {
    const numeric = CHANNELS.test(word) ? words.slice(index).find((later) => NUMERIC.test(later)) : undefined;
    if (numeric === undefined) return [];
    return (word.match(/\D\d+/g) ?? []).map((part) => ({ name: part.charAt(0), bits: Number(part.slice(1)), numeric }));
  });
}

/** The sRGB encoding applies to colour only. */
function withLinearAlpha(component: Component): Component {
  return component.name === "A" && component.numeric === "SRGB" ? { ...component, numeric: "UNORM" } : component;
}

function describePlain(words: readonly string[]): Format {
  const channels = channelsOf(words);
  const planes = numberIn(words, /^(\d)PLANE$/) ?? 1;
  const chroma = (["420", "422", "444"] as const).find((ratio) => words.includes(ratio)) ?? null;
  const bits = channels.reduce((sum, channel) => sum + channel.bits, 0);
  return {
    class: null,
    blockSize: bits > 0 && bits % 8 === 0 ? bits / 8 : null,
    // In one plane, two texels side by side share their chroma.
    blockExtent: [chroma === "422" && planes === 1 ? 2 : 1, 1, 1],
    packed: numberIn(words, /^\d?PACK(\d{1,2})$/) ?? null,
    compressed: null,
    chroma,
    planes,
    components: channels.filter(({ name }) => name !== "X" && name !== "E").map(withLinearAlpha),
  };
}

function describeCompressed(words: readonly string[], doc: string): Format | undefined {
  const sentence = firstSentence(doc);
  const extent = /\b(\d{1,2})[×x](\d{1,2})(?:[×x](\d{1,2}))? (?:rectangle|cuboid)/.exec(sentence);
  if (!extent || !words[0]) return undefined;
  const numeric = words.find((word) => NUMERIC.test(word)) ?? "";
  const scheme = words[0].replace(/^(BC|PVRTC)\d.*/, "$1");
  const blockBits = /\b(32|64|128|256)-bit compressed/.exec(sentence)?.[1];
  const colours =
    words.find((word) => /^RGBA?$/.test(word)) ?? /\b(RGBA?|RG|red and green|red) texel/.exec(sentence)?.[1] ?? "";
  const spelled = channelsOf(words).map(({ name }) => name);
  const names = spelled.length > 0 ? spelled : [...(COLOURS.get(colours) ?? colours)];
  return {
    class: null,
    blockSize: blockBits === undefined ? null : Number(blockBits) / 8,
    blockExtent: [Number(extent[1]), Number(extent[2]), Number(extent[3] ?? 1)],
    packed: null,
    compressed: scheme === "ASTC" ? `ASTC ${numeric === "SFLOAT" ? "HDR" : "LDR"}` : scheme,
    chroma: null,
    planes: 1,
    components: names.map((name) => withLinearAlpha({ name, bits: null, numeric })),
  };
}
