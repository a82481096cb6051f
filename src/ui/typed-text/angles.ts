// Angles are radians in PLaSM. One that is given in degrees is kept as arithmetic that says so.

const NUMBER = String.raw`(-?(?:\d*\.)?\d+)`;
const IN_DEGREES = new RegExp(String.raw`^${NUMBER} \* PI / 180$`);

/** Spells `45°` and `45 deg` as PLaSM. */
export function withRadians(text: string): string {
  const whole = new RegExp(String.raw`^${NUMBER}\s*(?:°|deg)$`, "i").exec(text);
  if (whole) return `${Number(whole[1])} * PI / 180`;
  return text.includes("'")
    ? text
    : text.replace(/(?<![\p{L}\d.])((?:\d*\.)?\d+)\s*(?:°|deg\b)/giu, "($1 * PI / 180)");
}

/** The reverse of `withRadians`, for an angle that stands alone. */
export function withDegrees(code: string): string {
  return code.replace(IN_DEGREES, "$1°");
}

export function degreesOf(radians: number): number {
  return Number(((radians * 180) / Math.PI).toPrecision(12));
}
