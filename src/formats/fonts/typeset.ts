// Text as a region: fontkit chooses and places the glyphs, and their outlines are filled together by the nonzero rule,
// so that strokes and letters that overlap are one piece.
import { create, type Font, type Glyph } from "fontkit";
import { PlasmError } from "../../fl/error.ts";
import { checkLimit } from "../../fl/limits.ts";
import { quote } from "../../fl/show.ts";
import { warn } from "../../fl/warnings.ts";
import { flattenBezier } from "../../geometry/curves/flatten-bezier.ts";
import { Hpc } from "../../geometry/hpc/hpc.ts";
import { checkVertices } from "../../geometry/maths/points.ts";
import type { Xy } from "../../geometry/maths/vector2.ts";
import type { Loop } from "../../geometry/regions/region.ts";
import { fillLoops } from "../../geometry/regions/winding.ts";

/** The turn from one segment of a curve to the next. An O is then within 0.2% of its height from the true outline. */
const CURVE_STEP = Math.PI / 20;
/** The height of capitals, as a share of the em, in a font that has none and names none. */
const USUAL_CAPITAL = 0.7;
const TAB = " ".repeat(4);
/** How many missing characters a warning names. */
const NAMED = 8;

const opened = new WeakMap<Uint8Array, Font>();

function fontOf(bytes: Uint8Array): Font {
  if (!opened.has(bytes)) {
    const file = create(bytes);
    if ("fonts" in file && file.fonts.length > 1) warn("the file holds several fonts, and the first is used");
    opened.set(bytes, "fonts" in file ? file.fonts[0] : file);
  }
  return opened.get(bytes)!;
}

/** The H is measured, since the height that a font names is often missing or wrong. */
function capitalHeight(font: Font): number {
  const measured = font.hasGlyphForCodePoint(0x48) ? font.glyphForCodePoint(0x48).bbox.maxY : 0;
  return [measured, font.capHeight].find((height) => height > 0) ?? USUAL_CAPITAL * font.unitsPerEm;
}

function outlineOf({ path }: Glyph): Loop[] {
  const loops: Xy[][] = [];
  for (const { command, args } of path.commands) {
    const points = Array.from({ length: args.length / 2 }, (_, at): Xy => [args[2 * at], args[2 * at + 1]]);
    const loop = loops.at(-1);
    if (command === "moveTo") loops.push(points);
    else if (loop && points.length > 0) loop.push(...flattenBezier([loop.at(-1)!, ...points], CURVE_STEP));
  }
  return loops;
}

/** Stretches of a line, each in the first font that has its characters. What no font has is a space. */
function runsOf(line: string, fonts: readonly Font[], missing: Set<string>): { font: Font; text: string }[] {
  const runs: { font: Font; text: string }[] = [];
  for (const character of line) {
    const found = fonts.find((font) => font.hasGlyphForCodePoint(character.codePointAt(0)!));
    if (!found && /\p{Default_Ignorable_Code_Point}/u.test(character)) continue;
    if (!found && character.trim() !== "") missing.add(character);
    const font = found ?? fonts[0];
    if (runs.at(-1)?.font !== font) runs.push({ font, text: "" });
    runs.at(-1)!.text += found ? character : " ";
  }
  return runs;
}

function loopsOf(text: string, height: number, fonts: readonly Font[]): Loop[] {
  const scale = height / capitalHeight(fonts[0]);
  const leading = fonts[0].ascent - fonts[0].descent + fonts[0].lineGap;
  const outlines = new Map<Glyph, Loop[]>();
  const placed: { outline: Loop[]; x: number; y: number }[] = [];
  const missing = new Set<string>();
  let vertices = 0;
  text.split(/\r\n?|\n/).forEach((line, row) => {
    let pen = 0;
    for (const { font, text: words } of runsOf(line, fonts, missing)) {
      const { glyphs, positions } = font.layout(words, { liga: false });
      glyphs.forEach((glyph, at) => {
        if (!outlines.has(glyph)) outlines.set(glyph, outlineOf(glyph));
        const outline = outlines.get(glyph)!;
        checkVertices((vertices += outline.reduce((sum, loop) => sum + loop.length, 0)), 2);
        placed.push({ outline, x: pen + positions[at].xOffset, y: positions[at].yOffset - row * leading });
        pen += positions[at].xAdvance;
      });
    }
  });
  if (missing.size > 0) {
    const named = [...missing].slice(0, NAMED).map((character) => quote(character));
    warn(
      `the font has no ${named.join(", ")}${missing.size > NAMED ? " and more" : ""}, so a space is left for each`,
    );
  }
  return placed.flatMap(({ outline, x, y }) =>
    outline.map((loop) => loop.map(([u, v]): Xy => [scale * (x + u), scale * (y + v)])),
  );
}

/** The files are parts of one font, in the order in which they are tried. */
export function typeset(text: string, height: number, files: readonly Uint8Array[]): Hpc {
  if (height === 0) return Hpc.empty(2);
  // A letter has a few dozen corners.
  checkLimit("vertices", 24 * text.length);
  let loops: Loop[];
  try {
    loops = loopsOf(text.normalize("NFC").replaceAll("\t", TAB), height, files.map(fontOf));
  } catch (error) {
    if (error instanceof PlasmError) throw error;
    throw new PlasmError(
      "expected a font in TTF, OTF, WOFF or WOFF2, but the file is of another kind or is damaged",
    );
  }
  return fillLoops(loops, "nonzero");
}
