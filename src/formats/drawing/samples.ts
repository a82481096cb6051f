// One small flat in each format, so that a new loader node shows something without a file.
import { PlasmError } from "../../fl/error.ts";

/** In metres. */
const WALLS = [
  [0, 0, 9, 0],
  [9, 0, 9, 6],
  [9, 6, 0, 6],
  [0, 6, 0, 0],
  [5, 0, 5, 6],
  [5, 3.5, 9, 3.5],
  [7, 3.5, 7, 6],
];
const NAMES = [
  ["Living", 2, 3],
  ["Bedroom", 6, 2],
  ["Hall", 5.5, 5],
  ["Bath", 7.5, 5],
] as const;

/** At 1:100, in centimetres of paper. */
function svg(): string {
  const lines = WALLS.map(([x0, y0, x1, y1]) => `<path d="M${x0} ${6 - y0}L${x1} ${6 - y1}"/>`);
  const texts = NAMES.map(([name, x, y]) => `<text x="${x}" y="${6 - y}">${name}</text>`);
  const layers = `<g id="Walls">${lines.join("")}</g><g id="Names">${texts.join("")}</g>`;
  return `<svg width="9cm" height="6cm" viewBox="0 0 9 6">${layers}</svg>`;
}

function dxf(): string {
  const lines = WALLS.map(([x0, y0, x1, y1]) => `0 LINE 8 Walls 10 ${x0} 20 ${y0} 11 ${x1} 21 ${y1}`);
  const texts = NAMES.map(([name, x, y]) => `0 TEXT 8 Names 10 ${x} 20 ${y} 1 ${name}`);
  return ["0 SECTION 2 ENTITIES", ...lines, ...texts, "0 ENDSEC 0 EOF"].join(" ").replaceAll(" ", "\n");
}

export function sampleDrawing(path: string): Uint8Array {
  if (path !== "sample:svg" && path !== "sample:dxf") {
    throw new PlasmError(`${path}: the sample drawings are sample:svg and sample:dxf`);
  }
  return new TextEncoder().encode(path === "sample:svg" ? svg() : dxf());
}
