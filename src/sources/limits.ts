const MB = 1024 * 1024;

/** The largest real page has 0.5 MB. */
export const MAX_PAGE_BYTES = 8 * MB;
/** Any input file, or file in an archive. The saved IR of a whole release is the largest real one. */
export const MAX_FILE_BYTES = 128 * MB;
/** What one archive may expand to. A whole release has up to 160 MB in 4,000 files. */
export const MAX_ARCHIVE_BYTES = 512 * MB;
export const MAX_ARCHIVE_ENTRIES = 100_000;
export const MAX_FOLDER_DEPTH = 64;

export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / MB)} MB`;
}
