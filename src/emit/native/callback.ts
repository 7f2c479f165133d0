import { isNamed } from "../../ir/resolve.js";
import type { Field, FunctionPointer } from "../../ir/types.js";
import { stringLiteral } from "../code/escape.js";
import { primitiveOf, storageOf } from "./codec.js";
import { isAddress } from "./layout.js";
import { variable, type Module } from "./module.js";
import { countOf, readPointer } from "./pointer.js";
import { fromNative, signatureOf } from "./signature.js";

export function callbackView(module: Module, pointer: FunctionPointer) {
  const { ir } = module;
  const signature = signatureOf(ir, pointer);
  const name = variable(pointer.name);
  // With no way to read its arguments, only the address of a C function can be given.
  if (signature === undefined) return { name, signature: null, codec: `${module.runtime("t")}.u64` };

  const call = `fn(${pointer.params.map((param) => argument(module, pointer, param)).join(", ")})`;
  const primitive = primitiveOf(ir, pointer.returns);
  const check = () => (primitive ? `${module.runtime("check")}.${primitive.name}` : module.runtime("toAddress"));
  return {
    name,
    define: module.runtime("callback"),
    label: stringLiteral(pointer.name),
    signature: stringLiteral(signature),
    params: pointer.params.map((param) => variable(param.name)),
    body: storageOf(ir, pointer.returns) === "void" ? call : `${check()}(${call}, "result")`,
  };
}

function argument(module: Module, { params }: FunctionPointer, { name, type }: Field): string {
  const { ir } = module;
  const value = variable(name);
  if (type.kind === "pointer" && !isAddress(ir, type)) {
    const valueOf = (by: string) => (params.some((param) => param.name === by) ? variable(by) : undefined);
    const count = countOf(type.extent, valueOf)?.count;
    if (count || !isNamed(type.to, "void")) return readPointer(module, type, value, count);
  }
  return fromNative(ir, type, value);
}
