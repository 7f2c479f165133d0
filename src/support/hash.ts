import { createHash } from "node:crypto";

/** Tells contents apart for caches and manifests. */
export function contentHash(...parts: readonly (string | Uint8Array)[]): string {
  return parts.reduce((hash, part) => hash.update(part).update("\0"), createHash("sha256")).digest("base64url");
}

/** Which of up to 256 buckets a `contentHash` falls in. */
export function bucketOf(hash: string, buckets: number): number {
  return Buffer.from(hash, "base64url").readUInt8() % buckets;
}
