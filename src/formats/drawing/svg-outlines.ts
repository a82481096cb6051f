// The outline of each SVG shape, as polylines in its own coordinates.
import svgpath from "svgpath";
import { flattenBezier, segmentsIn } from "../../geometry/curves/flatten-bezier.ts";
import type { Xy } from "../../geometry/maths/vector2.ts";
import { checkLimit } from "../../fl/limits.ts";
import { arcPoints, CURVE_STEP, faultAt } from "./linework.ts";
import type { SvgElement } from "./svg-tree.ts";
import { lengthOf, numbersOf } from "./svg-values.ts";

function pairs(numbers: readonly number[]): Xy[] {
  return Array.from({ length: numbers.length >> 1 }, (_, at) => [numbers[2 * at], numbers[2 * at + 1]]);
}

const bezier = (controls: readonly Xy[]): Xy[] => flattenBezier(controls, CURVE_STEP);

function pathLines(data: string, line: number): Xy[][] {
  if (["", "none"].includes(data.trim())) return [];
  checkLimit("line", data.length);
  const path = svgpath(data);
  const { err } = path as unknown as { err: string };
  if (err) throw faultAt(line, `the data of a <path> is broken: ${err.replace("SvgPath: ", "")}`);
  const lines: Xy[][] = [];
  const plain = path.abs().unshort().unarc();
  let count = 0;
  plain.iterate(([, ...numbers], _, x, y) =>
    checkLimit("vertices", (count += segmentsIn([[x, y], ...pairs(numbers as number[])], CURVE_STEP))),
  );
  plain.iterate(([command, ...rest], _, x, y) => {
    const numbers = rest as number[];
    const points = pairs(numbers);
    if (command === "M") return void lines.push(points);
    const current = lines.at(-1)!;
    if (command === "H") current.push([numbers[0], y]);
    else if (command === "V") current.push([x, numbers[0]]);
    else if (command.toUpperCase() === "Z") current.push(current[0]);
    else for (const point of bezier([[x, y], ...points])) current.push(point);
  });
  return lines;
}

function roundedRectangle([x, y]: Xy, [width, height]: Xy, [rx, ry]: Xy): Xy[] {
  const centres = pairs([
    x + width - rx,
    y + height - ry,
    x + rx,
    y + height - ry,
    x + rx,
    y + ry,
    x + width - rx,
    y + ry,
  ]);
  const loop = centres.flatMap((centre, quarter) =>
    rx === 0 ? [centre] : arcPoints(centre, [rx, 0], [0, ry], (quarter * Math.PI) / 2, Math.PI / 2),
  );
  return [...loop, loop[0]];
}

/** Percentages are of the viewport. What is not a shape has no outline. */
export function outlineOf(element: SvgElement, viewport: Xy): Xy[][] {
  const across = (name: string): number | undefined => lengthOf(element, name, viewport[0]);
  const down = (name: string): number | undefined => lengthOf(element, name, viewport[1]);
  const point = (x: string, y: string): Xy => [across(x) ?? 0, down(y) ?? 0];
  const radii = (): Xy => [across("rx") ?? down("ry") ?? 0, down("ry") ?? across("rx") ?? 0];
  const ellipse = ([rx, ry]: Xy): Xy[][] =>
    rx > 0 && ry > 0 ? [arcPoints(point("cx", "cy"), [rx, 0], [0, ry], 0, 2 * Math.PI)] : [];

  switch (element.name) {
    case "line":
      return [[point("x1", "y1"), point("x2", "y2")]];
    case "polyline":
    case "polygon": {
      const points = pairs(numbersOf(element, "points"));
      return [element.name === "polygon" ? points.concat(points.slice(0, 1)) : points];
    }
    case "rect": {
      const [size, [rx, ry]] = [point("width", "height"), radii()];
      const corner: Xy = rx > 0 && ry > 0 ? [Math.min(rx, size[0] / 2), Math.min(ry, size[1] / 2)] : [0, 0];
      return size[0] > 0 && size[1] > 0 ? [roundedRectangle(point("x", "y"), size, corner)] : [];
    }
    case "circle": {
      const radius = lengthOf(element, "r", Math.hypot(...viewport) / Math.SQRT2) ?? 0;
      return ellipse([radius, radius]);
    }
    case "ellipse":
      return ellipse(radii());
    case "path":
      return pathLines(element.attributes.d ?? "", element.line);
    default:
      return [];
  }
}
