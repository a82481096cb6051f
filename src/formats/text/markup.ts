/** Text that stays text in XML and HTML, between tags or in an attribute. What XML cannot hold at all becomes U+FFFD. */
export function escaped(text: string): string {
  return text
    .replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd")
    .replace(/[&<>"'\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** For a format in which a line end would start a new record. */
export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, " ").trim();
}

export function hexColor(color: readonly number[]): string {
  const pairs = color.map((share) => (256 + Math.round(255 * share)).toString(16).slice(1));
  return `#${pairs.join("")}`;
}

export function base64(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 3072)
    text += btoa(String.fromCharCode(...bytes.subarray(at, at + 3072)));
  return text;
}
