/** Whether the text is meant as a saved IR, however damaged. It is not parsed here, as it may be tens of megabytes. */
export function isSavedIr(text: string): boolean {
  // Inside a JSON string the quotes would be escaped, so a page that only mentions the key does not match.
  return /^\s*\{/.test(text) && /[{,]\s*"irVersion"\s*:/.test(text);
}
