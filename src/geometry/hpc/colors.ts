/** Red, green, blue and opacity, each in 0..1. */
export type Color = readonly number[];

export const COLORS = {
  WHITE: [1, 1, 1, 1],
  BLACK: [0, 0, 0, 1],
  GRAY: [0.5, 0.5, 0.5, 1],
  RED: [1, 0, 0, 1],
  GREEN: [0, 1, 0, 1],
  BLUE: [0, 0, 1, 1],
  CYAN: [0, 1, 1, 1],
  MAGENTA: [1, 0, 1, 1],
  YELLOW: [1, 1, 0, 1],
  ORANGE: [1, 0.5, 0, 1],
  PURPLE: [0.5, 0, 0.5, 1],
  BROWN: [0.5, 0.25, 0, 1],
  TRANSPARENT: [0, 0, 0, 0],
} satisfies Record<string, Color>;

/** Reads `#rgb`, `#rgba`, `#rrggbb` or `#rrggbbaa`. */
export function parseHexColor(text: string): Color | undefined {
  if (!/^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(text)) return undefined;
  const digits = text.length <= 5 ? text.slice(1).replace(/./g, "$&$&") : text.slice(1);
  return digits
    .padEnd(8, "f")
    .match(/../g)!
    .map((pair) => parseInt(pair, 16) / 255);
}
