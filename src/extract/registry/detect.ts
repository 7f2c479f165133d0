/** Whether a text is `vk.xml`, `video.xml` or `validusage.json`. It is quick, and loads no parser. */
export function isRegistry(text: string): boolean {
  return isRegistryXml(text) || /^\s*\{\s*"(?:version info"\s*:|validation"\s*:\s*\{\s*")/.test(text);
}

export function isRegistryXml(text: string): boolean {
  // Only a prolog and comments may come before the root element.
  const prolog = /\s*(?:<\?[^>]*>|<!DOCTYPE[^>]*>|<!--[^]*?-->)/y;
  let start = 0;
  while (prolog.test(text)) start = prolog.lastIndex;
  return /^\s*<registry[\s>]/.test(text.slice(start));
}
