/** A text as a CSV field, in quotes only where it needs them. */
export function csvText(text: string): string {
  // A spreadsheet runs a field that starts like a formula, even in quotes. After an apostrophe it is text.
  const safe = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  // Where the locale's separator is a semicolon, one outside quotes would start a field of its own.
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}
