import { sortedSet, type Definitions } from "../../ir/build.js";
import type * as Ir from "../../ir/types.js";
import { parseListing } from "../c/declarations.js";
import type { Declarator } from "../c/declarators.js";
import { Collection, unplaced } from "../collection.js";
import type { Warn } from "../fragment.js";
import { commandProperties } from "../page/properties.js";
import { docsOf, proseOf, type Catalogue } from "./catalogue.js";
import { enumReader } from "./enums.js";
import { children, commaList, nameOf, skipped, textOf, type Element } from "./xml.js";

/** The declarations of the registries. Their fields know no more yet than C says. */
export function readDeclarations(roots: readonly Element[], catalogue: Catalogue, warn: Warn): Partial<Definitions> {
  const readEnum = enumReader(roots, catalogue, warn);
  const found = new Collection();

  for (const element of catalogue.needed) {
    const { category, alias, type } = element.attributes;
    const entity = catalogue.entityOf(element);
    if (category === "include") continue;
    if (![entity.name, alias ?? "_"].every((name) => /^[A-Za-z_]\w*$/.test(name))) {
      warn(skipped(element, "its name is no C identifier"));
      continue;
    }
    if (alias !== undefined) {
      found.aliases.set(entity.name, alias);
      if (entity.providedBy.length > 0) found.aliasProviders.set(entity.name, entity.providedBy);
      continue;
    }
    if (category === "enum") {
      found.enums.push(readEnum(entity));
      continue;
    }
    const { declarations, error } = parseListing(codeOf(element));
    const declaration = declarations.find(({ name }) => name === entity.name);
    const field = (declarator: Declarator, index: number) => fieldOf(declarator, fieldElements(element)[index]);
    switch (declaration?.kind) {
      case "function":
        found.commands.push({
          ...entity,
          returns: declaration.returns,
          params: declaration.params.map(field),
          ...propertiesOf(element),
        });
        break;
      case "functionPointer":
        found.functionPointers.push({ ...entity, returns: declaration.returns, params: declaration.params.map(field) });
        break;
      case "struct":
      case "union":
        found.structs.push({
          ...entity,
          kind: declaration.kind,
          members: declaration.members.map((member, index) => unplaced(field(member, index), member.bits)),
          sType: fieldElements(element).find((member) => nameOf(member) === "sType")?.attributes.values ?? null,
          extends: sortedSet(commaList(element.attributes.structextends)),
          size: null,
          align: null,
        });
        break;
      case "typedef":
        if (category === "bitmask") found.flags.push({ ...entity, ...flagsOf(element) });
        else found.baseTypes.push({ ...entity, type: declaration.type });
        break;
      case "handle":
        found.handles.push({ ...entity, dispatchable: declaration.dispatchable });
        break;
      case "constant": {
        // The header adds the U that `type` calls for.
        const isUnsigned = declaration.constant.type === "int32" && type?.startsWith("uint");
        found.constants.push({
          ...entity,
          ...declaration.constant,
          ...(isUnsigned && { type: type === "uint64_t" ? "uint64" : "uint32" }),
        });
        break;
      }
      case "macro":
        found.macros.push({ ...entity, params: declaration.params, body: declaration.body });
        break;
      default:
        // Most other macros only steer the C compiler.
        if (category !== "define") warn(skipped(element, error?.message ?? "it is of an unknown kind"));
    }
  }
  return found.tables();
}

export function fieldElements(owner: Element): Element[] {
  return [...children(owner, "member"), ...children(owner, "param")];
}

/** The element as the C header would have it, so that one parser reads both pages and registries. */
function codeOf(element: Element): string {
  const { category, value } = element.attributes;
  const name = nameOf(element);
  const fields = fieldElements(element).map(textOf);
  const [proto] = children(element, "proto").map(textOf);
  if (element.tag === "enum") return `#define ${name} ${value}`;
  if (category === "struct" || category === "union") return `typedef ${category} { ${fields.join("; ")}; } ${name};`;
  if (proto === undefined) return textOf(element);
  const head = category === "funcpointer" ? `typedef ${proto.replace(/\w+\s*$/, "(*$&)")}` : proto;
  return `${head}(${fields.join(", ")});`;
}

function fieldOf({ name, type }: Declarator, element: Element | undefined): Ir.Field {
  return { name, type, length: null, optional: false, direction: "in", doc: "", ...(element && docsOf(element)) };
}

function flagsOf(element: Element): Pick<Ir.Flags, "width" | "bits"> {
  const { bitvalues, requires } = element.attributes;
  return {
    width: children(element, "type").map(textOf).includes("VkFlags64") ? 64 : 32,
    bits: bitvalues ?? requires ?? null,
  };
}

function propertiesOf(command: Element): Omit<Ir.Command, keyof Ir.Entity | "returns" | "params"> {
  const { successcodes, errorcodes, cmdbufferlevel, renderpass, videocoding, queues, tasks, conditionalrendering } =
    command.attributes;
  const synchronized = children(command, "param").flatMap((param) => {
    const { externsync = "false" } = param.attributes;
    // `maybe` leaves it to the explicit rules.
    if (externsync === "false" || externsync.startsWith("maybe")) return [];
    return externsync === "true"
      ? `\`${nameOf(param)}\``
      : commaList(externsync).map((path) => `\`${proseOf(path).replaceAll("`", "")}\``);
  });
  const implied = children(command, "implicitexternsyncparams", "param").map((param) =>
    proseOf(textOf(param).replace(/\b[ps]name:/g, "")),
  );
  return {
    ...commandProperties({
      successCodes: commaList(successcodes),
      errorCodes: commaList(errorcodes),
      bufferLevels: commaList(cmdbufferlevel),
      renderPassScope: renderpass,
      videoCodingScope: videocoding ?? (renderpass && "outside"),
      queueTypes: commaList(queues),
      commandTypes: commaList(tasks),
    }),
    hostSynchronization: [...synchronized, ...implied].map((subject) => `The caller synchronizes ${subject}`),
    conditionalRendering: conditionalrendering === undefined ? null : conditionalrendering === "true",
  };
}
