interface ByteStreamController {
  readonly byobRequest: { readonly view: Uint8Array };
  enqueue(chunk: Uint8Array): void;
}

declare const structuredClone: (value: unknown, options: { transfer: unknown[] }) => unknown;
declare const ReadableStream: new (source: { type: "bytes"; start(controller: ByteStreamController): void }) => {
  getReader(options: { mode: "byob" }): { read(view: Uint8Array): Promise<unknown> };
};

let sink: ByteStreamController | undefined;

/** Makes a buffer over foreign memory, and every view of it, empty. */
export function detach(buffer: ArrayBuffer): void {
  if (buffer.byteLength === 0) return;
  if ("transfer" in buffer && typeof buffer.transfer === "function") {
    buffer.transfer(0);
    return;
  }
  try {
    (sink ??= openSink())?.enqueue(new Uint8Array(buffer));
  } catch (error) {
    if (buffer.byteLength > 0) throw error;
  }
}

/**
 * Node 20 has no `ArrayBuffer.prototype.transfer`, and its `structuredClone` copies such a buffer. But a byte stream
 * detaches what is enqueued. If the buffer of its pending read is gone, it then throws, and so keeps nothing.
 */
function openSink(): ByteStreamController | undefined {
  let controller: ByteStreamController | undefined;
  const stream = new ReadableStream({ type: "bytes", start: (given) => void (controller = given) });
  void stream.getReader({ mode: "byob" }).read(new Uint8Array(1));
  const pending = controller?.byobRequest.view.buffer;
  structuredClone(pending, { transfer: [pending] });
  return controller;
}
