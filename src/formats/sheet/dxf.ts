// DXF of release 12, which needs no handles and which every CAD program reads.
import type { Color } from "../../geometry/hpc/colors.ts";
import type { Hpc } from "../../geometry/hpc/hpc.ts";
import type { Point } from "../../geometry/maths/points.ts";
import { oneLine } from "../text/markup.ts";
import type { Pieces, WriteOptions } from "../io/write-options.ts";
import { drawingOf, letterHeight } from "./section-drawing.ts";

type Group = readonly [code: number, value: string | number];

const LABELS = "labels";
const METRES = 6;
/** AutoCAD's first colours by red + 2 green + 4 blue. 7 is black on white and white on black. */
const PENS = [7, 1, 3, 2, 5, 6, 4, 7];

const groups = (...all: Group[]): string => all.map(([code, value]) => `${code}\n${value}\n`).join("");
const at = ([x, y]: Point, code = 10): Group[] => [
  [code, x],
  [code + 10, y],
  [code + 20, 0],
];

function ascii(text: string): string {
  const unicode = (unit: string): string =>
    `\\U+${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
  return oneLine(text).replace(/[^ -~]|[\\^]|%(?=%)/g, unicode);
}

const layerName = (name: string): string => ascii(name.replace(/[<>/\\":;?*|,=`]/g, "_")) || "0";

function penOf(color: Color = [0, 0, 0]): number {
  const [least, most] = [Math.min(...color.slice(0, 3)), Math.max(...color.slice(0, 3))];
  if (most - least < 0.25) return PENS[0];
  return PENS[
    color.slice(0, 3).reduce((sum, share, bit) => sum + (Number(2 * share > least + most) << bit), 0)
  ];
}

function* polyline(points: readonly Point[], isClosed: boolean, style: readonly Group[]): Pieces {
  yield groups([0, "POLYLINE"], ...style, [66, 1], ...at([0, 0]), [70, Number(isClosed)]);
  for (const point of points) yield groups([0, "VERTEX"], style[0], ...at(point));
  yield groups([0, "SEQEND"], style[0]);
}

export function* writeDxf(shape: Hpc, { cut, scale = 1 }: WriteOptions): Pieces {
  const drawing = drawingOf(shape, cut);
  const { figures, labels, min, max } = drawing;
  const layers = new Set([
    ...figures.map(({ layer }) => layerName(layer)),
    ...(labels.length > 0 ? [LABELS] : []),
  ]);
  yield groups(
    [0, "SECTION"],
    [2, "HEADER"],
    [9, "$ACADVER"],
    [1, "AC1009"],
    [9, "$INSUNITS"],
    [70, scale === 1 ? METRES : 0],
  );
  yield groups([9, "$EXTMIN"], ...at(min), [9, "$EXTMAX"], ...at(max), [0, "ENDSEC"]);
  yield groups([0, "SECTION"], [2, "TABLES"], [0, "TABLE"], [2, "LTYPE"], [70, 1]);
  yield groups(
    [0, "LTYPE"],
    [2, "CONTINUOUS"],
    [70, 0],
    [3, "Solid line"],
    [72, 65],
    [73, 0],
    [40, 0],
    [0, "ENDTAB"],
  );
  yield groups([0, "TABLE"], [2, "LAYER"], [70, layers.size]);
  for (const layer of layers)
    yield groups([0, "LAYER"], [2, layer], [70, 0], [62, PENS[0]], [6, "CONTINUOUS"]);
  yield groups([0, "ENDTAB"], [0, "ENDSEC"], [0, "SECTION"], [2, "ENTITIES"]);
  for (const { layer, color, regions, paths, dots } of figures) {
    const style: Group[] = [
      [8, layerName(layer)],
      [62, penOf(color)],
    ];
    for (const loop of regions.flat()) yield* polyline(loop, true, style);
    for (const path of paths) {
      const isClosed = path[0].join() === path.at(-1)!.join();
      yield* polyline(isClosed ? path.slice(1) : path, isClosed, style);
    }
    for (const dot of dots) yield groups([0, "POINT"], ...style, ...at(dot));
  }
  for (const label of labels) {
    const height = 0.7 * letterHeight(drawing, label);
    for (const [row, line] of label.lines.entries()) {
      const spot = [label.at[0], label.at[1] - 1.6 * row * height];
      yield groups(
        [0, "TEXT"],
        [8, LABELS],
        ...at(spot),
        [40, height],
        [1, ascii(line)],
        [72, 1],
        ...at(spot, 11),
      );
    }
  }
  yield groups([0, "ENDSEC"], [0, "EOF"]);
}
