import { unflatten } from "devalue";
import type { Element, ElementContent } from "hast";
import { messageOf } from "../support/diagnostic.js";
import { assemblePage, redirectPage } from "./assemble.js";
import { damagedPage, MAX_NESTING, NotAPageError, tooDeep } from "./errors.js";
import type { Page, PageFacts } from "./page.js";
import { toProse, unmarked } from "./prose.js";
import { readParts } from "./tree/parts.js";

/** A payload shares values, so a small one can stand for a huge tree. The largest real page is far below both. */
const MAX_PAYLOAD_NODES = 500_000;
const MAX_PAYLOAD_TEXT = 16_000_000;

type Fields = Readonly<Record<string, unknown>>;

const isFields = (value: unknown): value is Fields => typeof value === "object" && value !== null;
const isRecord = (value: unknown): value is Fields =>
  isFields(value) && (typeof value.redirect === "string" || (typeof value.title === "string" && "body" in value));
const stringOf = (value: unknown): string => (typeof value === "string" ? value : "");

/** Reads a record of vkdoc.net: as plain JSON, or within the `devalue` array of a Nuxt payload. */
export function readVkdoc(json: unknown, file: string): Page {
  const record = Array.isArray(json) ? payloadRecord(json, file) : json;
  if (!isRecord(record)) throw new NotAPageError(file, describeOther(record));
  const name = /^[\w-]+$/.test(stringOf(record.title)) ? stringOf(record.title) : null;
  if (typeof record.redirect === "string") {
    if (!/^\w+$/.test(record.redirect)) throw new NotAPageError(file, "it redirects to something that is no name");
    return redirectPage(name, record.redirect);
  }
  if (!isFields(record.body) || !Array.isArray(record.body.children)) {
    throw new NotAPageError(file, "its body is not a tree of elements");
  }
  const page = assemblePage(name, readParts(new BodyReader(file).children(record.body, 0)));
  const summary = unmarked(toProse(stringOf(record.description)));
  return { ...page, summary, facts: { ...page.facts, ...recordFacts(record) } };
}

function describeOther(json: unknown): string {
  const error = isFields(json) ? (json.statusMessage ?? json.message ?? json.error) : undefined;
  return typeof error === "string"
    ? `it is an error ("${toProse(error.slice(0, 200))}")`
    : "it is JSON of something else";
}

/** Nuxt wraps values in its reactivity types, which mean nothing outside a browser. */
const NUXT_TYPES = ["ShallowReactive", "Reactive", "ShallowRef", "Ref", "EmptyRef", "EmptyShallowRef", "NuxtError"];
const REVIVERS = Object.fromEntries(NUXT_TYPES.map((type) => [type, (value: unknown) => value]));

function payloadRecord(values: unknown[], file: string): unknown {
  const [root] = values;
  if (!isFields(root) || typeof root.data !== "number") return undefined;
  // Other tags would have `devalue` build buffers, sparse arrays and the like, of any size that the payload names.
  const isPlain = (value: unknown): boolean =>
    !Array.isArray(value) ||
    value.length === 0 ||
    (typeof value[0] === "number" ? value[0] > -7 : [...NUXT_TYPES, "Set", "Date", "null"].includes(value[0]));
  let payload: unknown;
  try {
    if (!values.every(isPlain)) throw new Error("it holds a kind of value that no page has");
    payload = unflatten(values, REVIVERS);
  } catch (error) {
    throw error instanceof RangeError
      ? tooDeep(file)
      : damagedPage(file, `the payload is damaged: ${messageOf(error)}`);
  }
  return isFields(payload) && isFields(payload.data) ? Object.values(payload.data).find(isRecord) : undefined;
}

function recordFacts(record: Fields): PageFacts {
  const list = (key: string): string[] | undefined => {
    const value = record[key];
    const words = (Array.isArray(value) ? value.slice(0, 5000) : [value])
      .map(stringOf)
      .flatMap((text) => (Array.isArray(value) && text.length > 500 ? [] : text.split(",")))
      .map((word) => unmarked(toProse(word)))
      .filter(Boolean);
    return words.length > 0 ? words : undefined;
  };
  const facts: PageFacts = {
    providedBy: list("parent"),
    bufferLevels: list("cmd_buf_level"),
    renderPassScope: list("render_pass_scope")?.[0],
    videoCodingScope: list("video_coding_scope")?.[0],
    queueTypes: list("supported_queue_types"),
    commandTypes: list("tasks"),
    successCodes: list("successcodes"),
    errorCodes: list("errorcodes"),
    extends: list("structextends"),
    extendedBy: list("extendedby"),
  };
  return Object.fromEntries(Object.entries(facts).filter(([, value]) => value !== undefined));
}

const text = (value: string): ElementContent => ({ type: "text", value });

function element(tagName: string, children: ElementContent[], className: string[] = []): Element {
  return { type: "element", tagName, properties: { className }, children };
}

/** Turns the site's own components into the HTML that means the same. */
class BodyReader {
  private nodes = 0;
  private characters = 0;
  private readonly ancestors = new Set<Fields>();

  constructor(private readonly file: string) {}

  children(parent: Fields, depth: number): ElementContent[] {
    if (this.ancestors.has(parent)) throw damagedPage(this.file, "the payload has a cycle: an element contains itself");
    if (depth > MAX_NESTING) throw tooDeep(this.file);
    if (!Array.isArray(parent.children)) return [];
    this.spend(parent.children.length, 0);
    this.ancestors.add(parent);
    const children = parent.children.filter(isFields).flatMap((child) => this.convert(child, depth + 1));
    this.ancestors.delete(parent);
    return children;
  }

  private spend(nodes: number, characters: number): void {
    this.nodes += nodes;
    this.characters += characters;
    if (this.nodes <= MAX_PAYLOAD_NODES && this.characters <= MAX_PAYLOAD_TEXT) return;
    const limits = `${MAX_PAYLOAD_NODES} nodes or ${MAX_PAYLOAD_TEXT} characters`;
    throw damagedPage(this.file, `the payload expands to more than ${limits}`);
  }

  private take(value: unknown): string {
    this.spend(0, stringOf(value).length);
    return stringOf(value);
  }

  private convert(node: Fields, depth: number): ElementContent[] {
    // The marker that closes a component in the site's source leaks into the last text before it.
    if (node.type === "text") return [text(this.take(node.value).replace(/\n ?:{2,4}(?=\n|$)/g, ""))];
    if (node.type === "comment") return [];
    if (node.type !== "element") throw damagedPage(this.file, 'a node of its body is neither "text" nor "element"');
    const tag = this.take(node.tag);
    const props = isFields(node.props) ? node.props : {};
    if (tag === "normative") return [text(this.take(props.type))];
    if (tag === "pre") {
      if (/^(?:rs|rust)$/.test(stringOf(props.language))) return [];
      if (typeof props.code === "string") return [element("pre", [text(this.take(props.code))])];
    }
    const children = this.children(node, depth);
    const title = this.take(props.name);
    switch (tag) {
      case "validity-group":
        return [element("h3", [text(title)]), ...children];
      case "validity-box":
        return [element("h3", [text(title)]), element("div", children)];
      case "validity-field":
        return [element("ul", [element("li", [element("p", [text(title)]), ...children])])];
      case "note":
        return [element("div", children, ["admonitionblock"])];
      case "anchor":
        return [];
      default:
        return [element(tag, children, this.take(props.class ?? joined(props.className)).split(" "))];
    }
  }
}

function joined(classes: unknown): string {
  return Array.isArray(classes) ? classes.slice(0, 8).map(stringOf).join(" ") : stringOf(classes);
}
