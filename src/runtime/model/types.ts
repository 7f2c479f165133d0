/** The facts that the pages give the state model, the validators and the simulator. */

/** A struct, or the arguments of a call, as the engine sees it: nothing about its members is taken on trust. */
export type Fields = Readonly<Record<string, unknown>>;

/** A call under its C parameter names. After the call it also holds the outputs, and `returned` if C returns a value. */
export type CallArgs = Record<string, unknown>;

export interface ModelFacts {
  /** The bindings' exports. On partial input, any constant may be missing. */
  readonly constants: Fields;
  readonly commands: readonly CommandModel[];
  readonly handles: Readonly<Record<string, HandleModel>>;
  /** The `sType` of each struct that may be in a `pNext` chain. */
  readonly links: Readonly<Record<string, number>>;
  readonly formats: Readonly<Record<string, FormatModel>>;
  readonly dynamicStates: Readonly<Record<string, DynamicStateModel>>;
  readonly extensions: Readonly<Record<string, ExtensionModel>>;
  /** The scopes that commands begin and end. */
  readonly scopes: readonly string[];
}

export interface HandleModel {
  readonly dispatchable?: true;
  /** The type of the object that it is made from. */
  readonly parent?: string;
}

export interface ExtensionModel {
  readonly type?: "instance" | "device";
  /** The version or extension that took it in. */
  readonly promotedTo?: string;
  /** The features that enabling it enables. */
  readonly features?: readonly string[];
}

export interface FormatModel {
  /** The compatibility class. */
  readonly class?: string;
  /** Bytes in a texel block. */
  readonly blockSize?: number;
  /** One texel, unless given. */
  readonly blockExtent?: readonly [number, number, number];
  /** Bits in the word that the components are packed into. */
  readonly packed?: number;
  readonly compressed?: string;
  readonly chroma?: "420" | "422" | "444";
  /** 1, unless given. */
  readonly planes?: number;
  /** In the order of the format's name, as in `D24_UNORM S8_UINT`. A compressed one has no bits: `R_UNORM`. */
  readonly components: string;
}

export interface DynamicStateModel {
  /** Its values, under the names of the parameters that set them. */
  readonly values: Readonly<Record<string, DynamicValue>>;
  /** The parameter that gives the index of the first array element that a call replaces. */
  readonly first?: string;
  /** The parameter that selects the stencil faces. Each value is then `{ front, back }`. */
  readonly faces?: string;
}

export interface DynamicValue {
  /** Where a graphics pipeline's create info gives it. A step that names a struct searches the `pNext` chain. */
  readonly path?: string;
  /** The pipeline member's name, where it is not the parameter's. */
  readonly member?: string;
  /** The sibling array that gives it when the pipeline's create info leaves it out. */
  readonly countOf?: string;
  /** Whether it is an array or a struct, and so null rather than 0 when left out. */
  readonly compound?: true;
  /** Whether it is off when the struct that holds it is not in the chain. */
  readonly offByDefault?: true;
}

/** How outputs and the result code make a method's return value. */
export type Returns =
  "nothing" | "direct" | "output" | "arrayWithResult" | "valueWithResult" | "record" | "recordWithResult";

export interface CommandFacts {
  readonly aliases?: readonly string[];
  /** The handle type of the first parameter. A global command has none. */
  readonly on?: string;
  /** The first parameter's name, where it is not the type's (`commandBuffer` for `VkCommandBuffer`). */
  readonly self?: string;
  /** `nothing`, unless given. */
  readonly returns?: Returns;
  /** Whether C returns a `VkResult`. */
  readonly throws?: true;
  /** The names of the output parameters. */
  readonly outputs?: readonly string[];
  /** The count parameter of a two-call enumeration. */
  readonly enumerates?: string;
  readonly creates?: Creation;
  readonly destroys?: Destruction;
  readonly answers?: Answer;
  /** For a command that is recorded: its command types (`action`, `state`, …), which may be unknown. */
  readonly records?: readonly string[];
  /** The handles that a recorded command refers to: a path such as `pInfo.pRegions[regionCount].image`, and a type. */
  readonly uses?: Readonly<Record<string, string>>;
  /** The scope that it opens or closes, named as its commands are: `RenderPass`, `TransformFeedback`. */
  readonly begins?: string;
  readonly ends?: string;
  /** The `VkDynamicState` that it sets. */
  readonly sets?: string;
  /** The struct parameter whose members are the values that it sets, if its parameters are not. */
  readonly setsFrom?: string;
  /** The parameter without which it leaves the state alone. */
  readonly setsIfGiven?: string;
  /** Whether it sets the state, or may, in terms that the model does not follow. */
  readonly setsUnknown?: true;
}

export interface Creation {
  readonly type: string;
  /** The output that holds the handle or handles. */
  readonly output: string;
  /** The parameter that holds the create info, or one for each handle, and the name of its struct. */
  readonly info?: readonly [parameter: string, struct: string];
  /** The path and type of the object whose end is also theirs, if that is not the first parameter: a pool. */
  readonly owner?: readonly [path: string, type: string];
  /** The handles in the create info, as paths and types. */
  readonly refers?: Readonly<Record<string, string>>;
  /** Whether the objects already exist, so that asking twice gives the same ones. */
  readonly retrieved?: true;
}

export interface Destruction {
  readonly type: string;
  /** The parameter that holds the handle or handles. */
  readonly parameter: string;
}

/** What a query says about one object, whatever else is asked. */
export interface Answer {
  readonly about: readonly [path: string, type: string];
  /** The structs in its output, by path. */
  readonly structs: Readonly<Record<string, string>>;
}

export interface CommandModel<Name extends string = string, Args extends CallArgs = CallArgs> extends CommandFacts {
  readonly name: Name;
  /** Turns a method's arguments into the call, with its dropped counts. A request is under its output's name. */
  args(...inputs: unknown[]): Args;
}
