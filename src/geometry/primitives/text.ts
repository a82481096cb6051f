import { checkLimit } from "../../fl/limits.ts";
import { Hpc } from "../hpc/hpc.ts";
import type { Point } from "../maths/points.ts";
import { ACCENTS, ADVANCE, BASELINE, CAPITAL_HEIGHT, GLYPHS, MISSING, STAND_INS } from "./font.ts";
import { polylines } from "./lines.ts";

const LINE_PITCH = 11;
const MAX_SEGMENTS_PER_GLYPH = 16;

/** Letters as strokes. Capitals are 1 high, each character takes 1 along x, and further lines go down. */
export function text(words: string): Hpc {
  checkLimit("cells", words.length * MAX_SEGMENTS_PER_GLYPH);
  const strokes: Point[][] = [];
  function draw(glyph: string, column: number, rise: number): void {
    for (const stroke of glyph.split(" ")) {
      const place = ([x, y]: string): Point => [column * ADVANCE + Number(x), Number(y) - BASELINE + rise];
      strokes.push(stroke.match(/../g)!.map((pair) => place(pair).map((value) => value / CAPITAL_HEIGHT)));
    }
  }
  const plain = words
    .normalize("NFKD")
    .replace(/\P{ASCII}/gu, (character) => STAND_INS[character] ?? character);
  plain.split(/\r\n|\r|\n/).forEach((line, row) => {
    line.match(/\P{M}\p{M}*/gu)?.forEach(([letter, ...marks], column) => {
      const glyph = GLYPHS[letter === "i" && marks.length > 0 ? "ı" : letter] ?? MISSING;
      if (!/\s/.test(letter)) draw(glyph, column, -row * LINE_PITCH);
      for (const mark of marks.filter((each) => each in ACCENTS)) {
        const raised = /[A-Zbdfhklt]/.test(letter) && mark < "\u0316";
        draw(ACCENTS[mark], column, (raised ? 2 : 0) - row * LINE_PITCH);
      }
    });
  });
  return strokes.length === 0 ? Hpc.empty(2) : polylines(strokes);
}
