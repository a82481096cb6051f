import type { Hpc } from "../../geometry/hpc/hpc.ts";
import type { Point } from "../../geometry/maths/points.ts";
import { escaped, hexColor } from "../text/markup.ts";
import type { Pieces, WriteOptions } from "../io/write-options.ts";
import { type Drawing, drawingOf, type Figure, letterHeight } from "./section-drawing.ts";

const [INK, CUT_WALL] = ["#20242b", "#4b515c"];
/** Without a width, a drawing takes the largest usual scale at which it is no more centimetres than this. */
const PAPER = 27;

const rounded = (x: number): number => Number(x.toPrecision(14));

/** The drawing with a margin around it. `size` is its longer side. */
function frameOf({ min, max }: Drawing): { size: number; margin: number; width: number; height: number } {
  const size = Math.max(max[0] - min[0], max[1] - min[1]) || 1;
  const margin = size / 50;
  return { size, margin, width: max[0] - min[0] + 2 * margin, height: max[1] - min[1] + 2 * margin };
}

/** The n of 1:n, for a drawing in metres that must fit some centimetres. */
export function paperScale(drawing: Drawing, across = PAPER, down = PAPER): number {
  const { width, height } = frameOf(drawing);
  const least = 100 * Math.max(width / across, height / down);
  const power = 10 ** Math.floor(Math.log10(least));
  return rounded(power * [1, 2, 2.5, 5, 10].find((step) => step * power >= least)!);
}

/** One viewBox unit is one of the model, with y negated so that north is up. */
export function* svgOf(drawing: Drawing, title: string, scale: number): Pieces {
  const { min, max, figures, labels } = drawing;
  const { size, margin, width, height } = frameOf(drawing);
  // Viewers compute in float32, so a drawing that is far from the origin is moved to it.
  const [left, top] = Math.hypot(...min) > 256 * size ? min.map(Math.floor) : [0, 0];
  const xy = ([x, y]: Point): number[] => [rounded(x - left), rounded(top - y)];
  const path = (points: readonly Point[]): string =>
    `M${points.map((point) => xy(point).join(" ")).join("L")}`;
  const pen = rounded(Math.min(0.00015 * scale, size / 200));
  const viewBox = [...xy([min[0] - margin, max[1] + margin]), rounded(width), rounded(height)].join(" ");
  const [wide, high] = [width, height].map((length) => Number(((100 * length) / scale).toPrecision(12)));
  yield `<svg xmlns="http://www.w3.org/2000/svg" width="${wide}cm" height="${high}cm" viewBox="${viewBox}" role="img" `;
  yield `stroke-width="${pen}" stroke-linejoin="round" stroke-linecap="round" fill-rule="evenodd">\n`;
  yield `<title>${escaped(title)}</title>\n`;
  for (const figure of figures) {
    yield `<g data-name="${escaped(figure.layer)}" ${paintOf(figure)}>\n`;
    for (const loops of figure.regions)
      yield `<path d="${loops.map((loop) => `${path(loop)}Z`).join("")}"/>\n`;
    for (const points of figure.paths) yield `<path d="${path(points)}"/>\n`;
    for (const [x, y] of figure.dots.map(xy)) yield `<circle cx="${x}" cy="${y}" r="${rounded(2 * pen)}"/>\n`;
    yield "</g>\n";
  }
  for (const label of labels) {
    // Text is set at an ordinary size and scaled, because browsers round tiny font sizes.
    const place = `translate(${xy(label.at).join(" ")}) scale(${rounded(letterHeight(drawing, label) / 10)})`;
    const lines = label.lines.map(
      (line, at) => `<tspan x="0" y="${12 * at - 6 * label.lines.length + 9}">${escaped(line)}</tspan>`,
    );
    yield `<text transform="${place}" font-family="sans-serif" font-size="10" text-anchor="middle" fill="${INK}">${lines.join("")}</text>\n`;
  }
  yield "</svg>\n";
}

function paintOf({ layer, color, regions, paths }: Figure): string {
  // Walls that are cut are solid, as on any plan, so that doors and windows read as gaps.
  const own = layer === "wall" ? CUT_WALL : color && hexColor(color.slice(0, 3));
  if (regions.length > 0)
    return `stroke="${INK}" fill="${own ?? "#d9dce1"}" fill-opacity="${color?.[3] ?? 1}"`;
  return paths.length > 0 ? `stroke="${own ?? INK}" fill="none"` : `fill="${own ?? INK}"`;
}

export function* writeSvg(shape: Hpc, { name, cut, width }: WriteOptions): Pieces {
  const drawing = drawingOf(shape, cut);
  const scale = width ? (100 * frameOf(drawing).width) / width : paperScale(drawing);
  yield '<?xml version="1.0" encoding="UTF-8"?>\n';
  yield* svgOf(drawing, name, scale);
}
