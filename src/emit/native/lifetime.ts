/** What a command does to the life of objects, as far as the safety of the process depends on it. */
import { stringLiteral } from "../code/escape.js";
import type { Output } from "../shape/command.js";
import { isSized } from "./layout.js";
import { variable } from "./module.js";
import { handleOf, type Parameters } from "./parameters.js";

const DESTROYS = /^vk(Destroy|Free)[A-Z]/;
const UNMAPS = /^vkUnmap[A-Z]/;

export function destroys({ command }: Parameters): boolean {
  return DESTROYS.test(command.name);
}

/** The statements that come before the driver is called. */
export function before(params: Parameters): string[] {
  const { ir } = params.module;
  return params.shape.outputs.flatMap(({ field, form }) => {
    if (form === "mapping") {
      const range = ["offset", "size"].map((name) => named(params, name)?.value());
      return `const toBuffer = ${memoryOf(params)}.range(${range.join(", ")});`;
    }
    if (!handleOf(ir, field)?.dispatchable) return [];
    const application = named(params, "pApplicationInfo");
    const isReadable = application?.field.type.kind === "pointer" && isSized(ir, application.field.type.to);
    if (isReadable) return `c.application(${application.value()});`;
    const isPool = (each: typeof field) => each.type.kind === "named" && handleOf(ir, each)?.dispatchable === false;
    const pool = params.find(isPool);
    return pool ? `c.pool(${typeOf(params, pool.field)}, ${pool.value()});` : [];
  });
}

/** The statements that come after it has succeeded. */
export function after(params: Parameters): string[] {
  const { command, module } = params;
  if (UNMAPS.test(command.name) && named(params, "memory")) return [`${memoryOf(params)}.unmap();`];
  const target = destroys(params) ? command.params.findLast((param) => handleOf(module.ir, param)) : undefined;
  return target ? [`c.destroyed(${typeOf(params, target)}, ${variable(target.name)});`] : [];
}

/** An output's value, with what it takes to note a new object or a mapping. */
export function readOutput(params: Parameters, { field, form }: Output, value: string): string {
  if (form === "mapping") return `toBuffer(${value})`;
  const isNew = handleOf(params.module.ir, field) && params.command.params.some(({ name }) => name === "pAllocator");
  if (!isNew) return value;
  const size = named(params, "allocationSize");
  const type = typeOf(params, field);
  return size ? `c.allocated(${type}, ${value}, ${size.value()})` : `c.created(${type}, ${value})`;
}

function named(params: Parameters, name: string) {
  return params.find((field) => field.name === name);
}

function typeOf({ module }: Parameters, field: Output["field"]): string {
  return stringLiteral(handleOf(module.ir, field)?.name ?? "");
}

function memoryOf(params: Parameters): string {
  const memory = named(params, "memory");
  return `c.memory(${memory ? typeOf(params, memory.field) : '""'}, ${memory?.value()})`;
}
