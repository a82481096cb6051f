/** A text as a CSV field, in quotes only where RFC 4180 needs them. */
export function csvText(text: string): string {
  // A spreadsheet runs a field that starts like a formula, even in quotes. After an apostrophe it is text.
  const safe = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}
