/** The globals of Node that are used, declared here so that the SDK compiles without `@types/node` or the DOM. */

interface ByteReader {
  read(view: Uint8Array): Promise<unknown>;
}

declare const process: { readonly platform: string; readonly arch: string };
declare const TextEncoder: new () => { encode(text: string): Uint8Array };
declare const TextDecoder: new () => { decode(bytes: Uint8Array): string };
declare const ReadableStream: new (source: { type: "bytes"; start(controller: { close(): void }): void }) => {
  getReader(options: { mode: "byob" }): ByteReader;
};

export const { platform, arch } = process;
export const encoder = new TextEncoder();
export const decoder = new TextDecoder();

let sink: ByteReader | undefined;

/**
 * Makes a buffer, and every view of it, empty. Node 20 has no `ArrayBuffer.prototype.transfer`, and its
 * `structuredClone` copies a buffer over foreign memory. But a byte stream takes the buffer that it is to read into.
 */
export function detach(buffer: ArrayBuffer): void {
  if (buffer.byteLength === 0) return;
  if ("transfer" in buffer && typeof buffer.transfer === "function") {
    buffer.transfer(0);
    return;
  }
  sink ??= new ReadableStream({ type: "bytes", start: (controller) => controller.close() }).getReader({ mode: "byob" });
  void sink.read(new Uint8Array(buffer));
}
