import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
  .find(existsSync);

/** Options for a test that drives a browser. */
export const needsBrowser = { skip: executablePath ? false : "Chromium is not on the PATH" };

/** A headless Chromium that can look up no host. */
export function launchBrowser() {
  return chromium.launch({
    executablePath,
    args: ["--disable-gpu", "--disable-lcd-text", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND"],
  });
}
