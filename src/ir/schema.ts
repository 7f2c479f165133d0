/**
 * The shape of a saved IR. Whatever an emitter writes as code (a name, a number, a path) has a pattern here; only
 * prose may hold any text.
 */
import { z } from "zod";
import { IR_VERSION, type CType, type Ir, type MacroExpression } from "./types.js";

const NAME = "[A-Za-z_][A-Za-z0-9_]*";
const C_PATH = `${NAME}(?:->${NAME})*`;

const matching = (pattern: string, what: string) =>
  z.string().regex(new RegExp(`^(?:${pattern})$`), `expected ${what}`);

const name = matching(NAME, "a C identifier").meta({ id: "Name" });
const names = z.array(name);
const path = matching(`${NAME}(?:\\.${NAME})*`, "a field's name, or a dotted path of them");
const integer = matching("0|-?[1-9][0-9]{0,19}", "a decimal integer").meta({ id: "Integer" });
const natural = z.int().nonnegative();
const positive = z.int().positive();
const label = matching("[A-Za-z0-9_ -]+", "letters, digits, spaces and hyphens");
const width = z.literal([32, 64]);
const flag = z.literal(true).optional();
const prose = z.string().meta({ id: "Prose", description: "Paragraphs, `- ` lists, and names in backticks." });
const providers = z.array(names.min(1)).meta({
  id: "Providers",
  description: "Alternatives. Each lists the versions and extensions that must all be present.",
});

/** zod skips a `__proto__` key, which is a legal name here, so its entry is checked under a stand-in. */
function exposeProto(value: unknown): unknown {
  if (typeof value !== "object" || value === null || !Object.hasOwn(value, "__proto__")) return value;
  let standIn = "__proto___";
  while (Object.hasOwn(value, standIn)) standIn += "_";
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key === "__proto__" ? standIn : key, entry]));
}

const table = <T extends z.ZodType>(entry: T, key = name) => z.preprocess(exposeProto, z.record(key, entry));
const kind = <K extends string, S extends z.ZodRawShape>(tag: K, shape: S) =>
  z.strictObject({ kind: z.literal(tag), ...shape });

const extent = z
  .discriminatedUnion("kind", [
    kind("one", {}),
    kind("zeroTerminated", {}),
    kind("counted", { by: path }),
    kind("divided", { by: path, divisor: positive }),
    kind("fixed", { count: natural }),
    kind("unknown", {}),
  ])
  .meta({ id: "Extent", description: "How many elements a pointer reaches (bytes, for void)." });

const innerType = z.lazy(() => type);
const type: z.ZodType<CType> = z
  .discriminatedUnion("kind", [
    kind("named", { name }),
    kind("pointer", { const: z.boolean(), to: innerType, extent }),
    kind("array", {
      of: innerType,
      size: matching(`0|[1-9][0-9]*|${NAME}`, "a number or a constant's name"),
      extent: extent.optional(),
    }),
  ])
  .meta({ id: "Type" });

const operand = z.lazy(() => expression);
const expression: z.ZodType<MacroExpression> = z
  .discriminatedUnion("kind", [
    kind("number", { value: integer }),
    kind("name", { name }),
    kind("call", { name, args: z.array(operand) }),
    kind("binary", { operator: z.enum(["|", "&", "<<", ">>", "+", "*"]), left: operand, right: operand }),
  ])
  .meta({ id: "MacroExpression" });

const field = z.strictObject({
  name,
  type,
  length: matching(`[0-9]+|${C_PATH}(?: / [0-9]+)?|\\(${C_PATH} \\+ [0-9]+\\) / [0-9]+`, "a count").nullable(),
  optional: z.boolean().describe("Whether zero or null is valid in its own right."),
  optionalElements: flag,
  direction: z.enum(["in", "out", "inout"]),
  unchecked: flag.describe("No rule vouches for it, so it may hold garbage."),
  selectedBy: z.strictObject({ member: name, values: names }).optional(),
  stride: name.optional(),
  doc: prose,
  deprecated: prose.optional(),
});
const params = z.array(field.meta({ id: "Parameter" }));
const member = field
  .extend({ offset: natural.nullable(), bits: positive.max(64).optional(), bitOffset: natural.nullable().optional() })
  .meta({ id: "Member" });

const common = { name, providedBy: providers, summary: z.string(), description: prose, deprecated: prose.optional() };
const entity = <S extends z.ZodRawShape>(id: string, shape: S) => z.strictObject({ ...common, ...shape }).meta({ id });

const scope = z.enum(["inside", "outside", "both"]).nullable();

const command = entity("Command", {
  returns: type,
  params,
  successCodes: names,
  errorCodes: names,
  hostSynchronization: z.array(prose),
  bufferLevels: z.array(z.enum(["primary", "secondary"])),
  renderPassScope: scope,
  videoCodingScope: scope,
  queueTypes: names,
  commandTypes: names,
  conditionalRendering: z.boolean().nullable(),
});

const struct = entity("Struct", {
  kind: z.enum(["struct", "union"]),
  members: z.array(member),
  sType: name.nullable(),
  extends: names,
  size: natural.nullable(),
  align: positive.nullable(),
});

const enumerator = z
  .strictObject({ name, aliasOf: name.optional(), providedBy: providers, doc: prose, deprecated: prose.optional() })
  .meta({ id: "Enumerator" });

const constant = z.discriminatedUnion("type", [
  entity("IntegerConstant", { type: z.enum(["int32", "uint32", "uint64"]), value: integer }),
  entity("FloatConstant", {
    type: z.literal("float"),
    value: matching("-?(?:0|[1-9][0-9]*)(?:\\.[0-9]+)?(?:e[+-]?[0-9]+)?", "a decimal number"),
  }),
  entity("StringConstant", { type: z.literal("string"), value: z.string() }),
]);

const extension = entity("Extension", {
  type: z.enum(["instance", "device"]).nullable(),
  number: natural.nullable(),
  revision: natural.nullable(),
  dependencies: names,
  promotedTo: name.nullable(),
});

const format = z
  .strictObject({
    class: label.nullable(),
    blockSize: natural.nullable(),
    blockExtent: z.tuple([natural, natural, natural]),
    packed: natural.nullable(),
    compressed: label.nullable(),
    chroma: z.enum(["420", "422", "444"]).nullable(),
    planes: natural,
    components: z.array(z.strictObject({ name, bits: natural.nullable(), numeric: name })),
  })
  .meta({ id: "Format" });

const rule = z
  .strictObject({
    owner: name,
    kind: z.enum(["explicit", "implicit"]),
    text: z.string(),
    prose,
    source: z.string(),
    incomplete: flag.describe("The page lost part of the sentence."),
  })
  .meta({ id: "Rule" });

export const irSchema: z.ZodType<Ir> = z
  .strictObject({
    irVersion: z.literal(IR_VERSION),
    specVersion: matching("[0-9]+\\.[0-9]+\\.[0-9]+", "a release such as 1.4.0").nullable(),
    commands: table(command),
    structs: table(struct),
    enums: table(
      entity("Enum", {
        kind: z.enum(["enum", "bits"]),
        width,
        values: table(integer),
        enumerators: z.array(enumerator),
      }),
    ),
    flags: table(entity("Flags", { width, bits: name.nullable() })),
    handles: table(entity("Handle", { dispatchable: z.boolean() })),
    functionPointers: table(entity("FunctionPointer", { returns: type, params })),
    baseTypes: table(entity("BaseType", { type: type.nullable() })),
    constants: table(constant),
    macros: table(entity("Macro", { params: names.nullable(), body: expression })),
    aliases: table(name),
    aliasProviders: table(providers),
    versions: table(entity("Version", { number: matching("[0-9]+\\.[0-9]+", "a version such as 1.3") })),
    extensions: table(extension),
    formats: table(format),
    rules: table(rule, matching("VUID-[A-Za-z0-9_:.-]+", "a VUID")),
  })
  .meta({ title: "vkrefgen IR", description: "What a set of Vulkan reference pages says about the API." });

/** The content of schema/ir.schema.json. */
export function irJsonSchema(): unknown {
  return z.toJSONSchema(irSchema, { target: "draft-2020-12" });
}
