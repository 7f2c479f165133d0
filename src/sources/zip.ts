import { posix } from "node:path";
import { crc32 } from "node:zlib";
import { fromBufferPromise, getFileNameLowLevel, type Entry } from "yauzl";

/**
 * The files of a zip archive that `admit` accepts, by their paths as the archive spells them.
 * @throws Error when one is not of its declared size, or fails its checksum.
 */
export async function readZip(
  bytes: Uint8Array,
  admit: (path: string, size: number) => boolean,
): Promise<[path: string, bytes: Uint8Array][]> {
  // Names are decoded here, as yauzl would refuse an unsafe one before `admit` could say why.
  const zip = await fromBufferPromise(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), {
    decodeStrings: false,
  });
  // The whole directory is read first, so that an oversized archive is refused before anything is inflated.
  const admitted = new Map<string, Entry>();
  for await (const entry of zip.eachEntry()) {
    const path = getFileNameLowLevel(entry.generalPurposeBitFlag, entry.fileNameRaw, entry.extraFields, true);
    // Entries may overlap, so packed bytes that inflate to nothing must count too.
    const size = Math.max(entry.compressedSize, entry.uncompressedSize);
    if (!/[\\/]$/.test(path) && admit(path, size)) admitted.set(path, entry);
  }

  const files: [string, Uint8Array][] = [];
  for (const [path, entry] of admitted) {
    if (entry.isEncrypted()) throw new Error(`${path} is encrypted`);
    const content = Buffer.concat(await (await zip.openReadStreamPromise(entry)).toArray());
    if (crc32(content) !== entry.crc32) throw new Error(`${path} fails its checksum`);
    // A zip file stores a symbolic link as a file that holds its target's name.
    const isLink = content.length < 256 && admitted.has(posix.join(posix.dirname(path), content.toString()));
    if (!isLink) files.push([path, content]);
  }
  return files;
}
