import { printable } from "../../support/terminal.js";

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

/** Words that cannot name a variable or a type in a module, and globals that generated code relies on. */
const RESERVED = new Set(
  `any arguments as await bigint boolean break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in infer instanceof interface keyof let never new null
  number object package private protected public readonly return static string super switch symbol this throw true try
  typeof undefined unique unknown var void while with yield __proto__ Array ArrayBuffer ArrayLike BigInt Infinity Math
  NaN Number Object Partial Uint8Array Address Bits64 Bool32 Bytes ChainRequest Enum Filled FilledChain Flags Flags64
  Handle Int64 Link NullHandle Opaque OutputRequest Vulkan VulkanError`.split(/\s+/),
);

/** A name from the input, made legal as the name of a variable, a parameter or a type. */
export function identifier(name: string): string {
  const legal = IDENTIFIER.test(name) ? name : `_${name.replace(/\W/g, "_")}`;
  return RESERVED.has(legal) ? `${legal}_` : legal;
}

/** A string literal that is also safe inside an HTML `<script>`. */
export function stringLiteral(text: string): string {
  return printable(JSON.stringify(text)).replace(/<(?=\/|!--)/g, "\\u003c");
}

/** A key in an object literal or an interface. A plain `__proto__` key would set the prototype. */
export function propertyKey(name: string): string {
  if (name === "__proto__") return '["__proto__"]';
  return IDENTIFIER.test(name) ? name : stringLiteral(name);
}

/** `.name`, to follow an expression. */
export function propertyAccess(name: string): string {
  return IDENTIFIER.test(name) ? `.${name}` : `[${stringLiteral(name)}]`;
}
