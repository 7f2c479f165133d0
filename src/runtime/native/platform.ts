/** The globals of Node that are used, declared here so that the SDK compiles without `@types/node` or the DOM. */

declare const process: { readonly platform: string; readonly arch: string };
declare const TextEncoder: new () => { encode(text: string): Uint8Array };
declare const TextDecoder: new () => { decode(bytes: Uint8Array): string };

export const { platform, arch } = process;
export const encoder = new TextEncoder();
export const decoder = new TextDecoder();
