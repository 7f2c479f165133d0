import { InputError } from "../../support/diagnostic.js";

/** The proxy that the environment names for a URL, read as curl (and so git) reads it. */
export function proxyFor(url: URL, env: NodeJS.ProcessEnv): string | undefined {
  const setting = (name: string) => env[name] || env[name.toUpperCase()] || undefined;
  const host = url.hostname.replace(/^\[|\]$/g, "");
  const exempts = (entry: string) => {
    const domain = entry.replace(/^\*?\./, "");
    return entry === "*" || [host, url.host].some((name) => name === domain || name.endsWith(`.${domain}`));
  };
  if (
    setting("no_proxy")
      ?.toLowerCase()
      .split(/[\s,]+/)
      .filter(Boolean)
      .some(exempts)
  )
    return undefined;

  const named = setting(url.protocol === "https:" ? "https_proxy" : "http_proxy") ?? setting("all_proxy");
  if (named === undefined) return undefined;
  const proxy = named.includes("://") ? named : `http://${named}`;
  if (/^https?:/i.test(proxy) && URL.canParse(proxy)) return proxy;
  // The setting may hold a password, so it is not quoted.
  throw new InputError({
    file: url.href,
    cause: "the proxy that the environment names is not an http or https URL",
    remedy: "Correct HTTPS_PROXY, HTTP_PROXY or ALL_PROXY, or list this host in NO_PROXY.",
  });
}
