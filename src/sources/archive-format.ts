export type ArchiveFormat = "tar" | "gzip" | "xz" | "zip";

const SIGNATURES: readonly (readonly [ArchiveFormat, offset: number, signature: string])[] = [
  ["gzip", 0, "\x1f\x8b"],
  ["xz", 0, "\xfd7zXZ\0"],
  ["zip", 0, "PK\x03\x04"],
  ["zip", 0, "PK\x05\x06"],
  ["tar", 257, "ustar\0"],
  ["tar", 257, "ustar  \0"],
];

/** The kind of archive that a file's first bytes announce. */
export function archiveFormat(bytes: Uint8Array): ArchiveFormat | undefined {
  return SIGNATURES.find(([, offset, signature]) =>
    [...signature].every((character, at) => bytes[offset + at] === character.charCodeAt(0)),
  )?.[0];
}
