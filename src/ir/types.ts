/** The intermediate representation: everything the input says about the API, as plain JSON data. */

export const IR_VERSION = 1;

/**
 * Text from a page, in a small subset of Markdown that is the same for every dialect: a blank line between
 * paragraphs, no other line breaks, list items as `- ` indented two spaces per level, and names in backticks.
 */
export type Prose = string;

/** A map from name to entry. Names come from the input, so read it with `lookup`, never with `table[name]`. */
export type Table<T> = Readonly<Record<string, T>>;

export interface Ir {
  readonly irVersion: typeof IR_VERSION;
  readonly specVersion: string | null;
  /** Aliases have no entry in these tables, only in `aliases`. */
  readonly commands: Table<Command>;
  readonly structs: Table<Struct>;
  readonly enums: Table<Enum>;
  readonly flags: Table<Flags>;
  readonly handles: Table<Handle>;
  readonly functionPointers: Table<FunctionPointer>;
  readonly baseTypes: Table<BaseType>;
  readonly constants: Table<Constant>;
  readonly macros: Table<Macro>;
  /** Another name of a command, type, enumerator or constant, to its final (never itself aliased) name. */
  readonly aliases: Table<string>;
  /** What provides an alias, where that is known. */
  readonly aliasProviders: Table<readonly Provider[]>;
  readonly versions: Table<Version>;
  readonly extensions: Table<Extension>;
  readonly formats: Table<Format>;
  readonly rules: Table<Rule>;
}

/** Versions and extensions that provide something when all are present: `A with B` is `["A", "B"]`. */
export type Provider = readonly string[];

export interface Entity {
  readonly name: string;
  /** Alternatives, versions first and then by name. Empty where the input does not say. */
  readonly providedBy: readonly Provider[];
  readonly summary: string;
  readonly description: Prose;
  /** The notice that marks it deprecated or legacy. */
  readonly deprecated?: Prose;
}

export type CType =
  | { readonly kind: "named"; readonly name: string }
  /** `const` is about the target: `const T*`. */
  | { readonly kind: "pointer"; readonly const: boolean; readonly to: CType; readonly extent: Extent }
  /** `size` is a decimal literal or a constant's name. `extent` says how much of the array is in use, if not all. */
  | { readonly kind: "array"; readonly of: CType; readonly size: string; readonly extent?: Extent };

/** How many elements a pointer reaches (bytes, for `void`). */
export type Extent =
  | { readonly kind: "one" }
  | { readonly kind: "zeroTerminated" }
  /** `by` is a sibling field, or a dotted path from one: `pAllocateInfo.commandBufferCount`. */
  | { readonly kind: "counted"; readonly by: string }
  /** `by / divisor`, rounded up: `codeSize / 4`, `rasterizationSamples / 32`. */
  | { readonly kind: "divided"; readonly by: string; readonly divisor: number }
  | { readonly kind: "fixed"; readonly count: number }
  | { readonly kind: "unknown" };

/** A parameter or a member. */
export interface Field {
  readonly name: string;
  readonly type: CType;
  /** The outermost counted, divided or fixed extent as C would write it (`viewportCount`, `codeSize / 4`). */
  readonly length: string | null;
  /** Whether it may be zero or null in its own right. An array that may be null only when its count is 0 is not. */
  readonly optional: boolean;
  /** Whether elements of the array may be null handles or null pointers. */
  readonly optionalElements?: true;
  /** `inout` is a count that the caller sets and the driver overwrites. */
  readonly direction: "in" | "out" | "inout";
  /** No implicit rule vouches for it: it may hold garbage, so it is followed only when `selectedBy` selects it. */
  readonly unchecked?: true;
  /** It is read only when a sibling (for a union's member, a sibling of the union) has one of these enumerators. */
  readonly selectedBy?: { readonly member: string; readonly values: readonly string[] };
  /** The sibling that gives the distance in bytes between elements. */
  readonly stride?: string;
  readonly doc: Prose;
  readonly deprecated?: Prose;
}

export interface Member extends Field {
  /** In bytes, on 64-bit platforms. Null where the layout is unknown, and for a bit-field. */
  readonly offset: number | null;
  readonly bits?: number;
  /** From the start of the struct. */
  readonly bitOffset?: number | null;
}

export interface Struct extends Entity {
  readonly kind: "struct" | "union";
  readonly members: readonly Member[];
  /** The enumerator that `sType` must hold. */
  readonly sType: string | null;
  /** The structs in whose `pNext` chain it may be, by their final names, sorted. */
  readonly extends: readonly string[];
  readonly size: number | null;
  readonly align: number | null;
}

export type Scope = "inside" | "outside" | "both";

export interface Command extends Entity {
  readonly returns: CType;
  readonly params: readonly Field[];
  readonly successCodes: readonly string[];
  readonly errorCodes: readonly string[];
  readonly hostSynchronization: readonly Prose[];
  readonly bufferLevels: readonly ("primary" | "secondary")[];
  readonly renderPassScope: Scope | null;
  readonly videoCodingScope: Scope | null;
  /** `VkQueueFlagBits` enumerators, sorted; any one suffices. */
  readonly queueTypes: readonly string[];
  /** Lower case and sorted: `action`, `state`, `synchronization`, `indirection`. */
  readonly commandTypes: readonly string[];
  /** Whether conditional rendering affects it. */
  readonly conditionalRendering: boolean | null;
}

/** An enumeration, or the bits of a flags type (including the `static const` bits of 64-bit flags). */
export interface Enum extends Entity {
  readonly kind: "enum" | "bits";
  readonly width: 32 | 64;
  /** Decimal strings, aliases included. */
  readonly values: Table<string>;
  /** The same names in order of declaration. */
  readonly enumerators: readonly Enumerator[];
}

export interface Enumerator {
  readonly name: string;
  readonly aliasOf?: string;
  /** Empty when it comes with its enumeration. */
  readonly providedBy: readonly Provider[];
  readonly doc: Prose;
  readonly deprecated?: Prose;
}

export interface Flags extends Entity {
  readonly width: 32 | 64;
  /** The enumeration of its bits. Null when it is reserved for future use. */
  readonly bits: string | null;
}

export interface Handle extends Entity {
  readonly dispatchable: boolean;
}

export interface FunctionPointer extends Entity {
  readonly returns: CType;
  readonly params: readonly Field[];
}

/** A typedef of a C type (`VkDeviceSize`), or a platform's type. `type` is null for one that is only declared. */
export interface BaseType extends Entity {
  readonly type: CType | null;
}

export interface Constant extends Entity {
  readonly type: "int32" | "uint32" | "uint64" | "float" | "string";
  /** Decimal, or the string without its quotes. */
  readonly value: string;
}

/** An integer expression of the preprocessor. */
export type MacroExpression =
  | { readonly kind: "number"; readonly value: string }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "call"; readonly name: string; readonly args: readonly MacroExpression[] }
  | {
      readonly kind: "binary";
      readonly operator: "|" | "&" | "<<" | ">>" | "+" | "*";
      readonly left: MacroExpression;
      readonly right: MacroExpression;
    };

/** A macro that computes a `uint32_t`: `VK_MAKE_API_VERSION(…)`, or with null `params`, `VK_API_VERSION_1_3`. */
export interface Macro extends Entity {
  readonly params: readonly string[] | null;
  readonly body: MacroExpression;
}

export interface Version extends Entity {
  /** `1.3` */
  readonly number: string;
}

/** Its `*_EXTENSION_NAME` and `*_SPEC_VERSION` are in `constants`. */
export interface Extension extends Entity {
  readonly type: "instance" | "device" | null;
  readonly number: number | null;
  readonly revision: number | null;
  /** Every version and extension that its dependencies mention, sorted. */
  readonly dependencies: readonly string[];
  readonly promotedTo: string | null;
}

export interface Format {
  /** The compatibility class, which only the registry states. */
  readonly class: string | null;
  /** Bytes in a texel block. */
  readonly blockSize: number | null;
  readonly blockExtent: readonly [number, number, number];
  /** Bits in the word that the components are packed into. */
  readonly packed: number | null;
  /** The compression scheme. */
  readonly compressed: string | null;
  readonly chroma: "420" | "422" | "444" | null;
  /** 1 unless it is multi-planar. */
  readonly planes: number;
  /** In the order of the format's name. `name` is R, G, B, A, D or S; `bits` is null when compressed. */
  readonly components: readonly { readonly name: string; readonly bits: number | null; readonly numeric: string }[];
}

/** A Valid Usage statement. */
export interface Rule {
  /** The final name of the command or struct, or the shader subject (`RuntimeSpirv`, a built-in) that it is about. */
  readonly owner: string;
  readonly kind: "explicit" | "implicit";
  /** `prose` without its backticks. */
  readonly text: string;
  readonly prose: Prose;
  /** The base name of the file that it came from. */
  readonly source: string;
  /** The page lost part of the sentence. */
  readonly incomplete?: true;
}
