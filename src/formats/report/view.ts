// A parallel view as SVG, with no graphics card: shaded faces as a picture, and over it the visible edges as lines.
import { type Affine, compose, mapPoints } from "../../geometry/maths/affine.ts";
import type { Color } from "../../geometry/hpc/colors.ts";
import type { Complex, Outline } from "../../geometry/convex/complex.ts";
import type { Hpc } from "../../geometry/hpc/hpc.ts";
import { areaVector, lerp, cross, dot, unit, type Vector } from "../../geometry/maths/vector.ts";
import { box } from "../../geometry/hpc/measure.ts";
import { colorOf } from "../../geometry/hpc/properties.ts";
import { occurrences } from "../../geometry/hpc/walk.ts";
import { base64, escaped, hexColor } from "../text/markup.ts";
import { cornerOf, PLAIN } from "../mesh/mesh.ts";
import { pngOf } from "./png.ts";
import { Raster } from "./rasterizer.ts";

export interface View {
  readonly title: string;
  /** From the model to the eye. */
  readonly from: Vector;
  /** Of its longer side. */
  readonly pixels: number;
}

const MARGIN = 6;
const MOST_LINES = 20_000;
const INK = [0.16, 0.18, 0.21];
/** In the picture's axes: from the upper left, and the front. */
const LIGHT = unit([-0.45, -0.7, 0.55]);

const outlines = new WeakMap<Complex, Outline>();

function outlineOf(complex: Complex): Outline {
  if (!outlines.has(complex)) outlines.set(complex, complex.outline());
  return outlines.get(complex)!;
}

function cameraFor(shape: Hpc, { from, pixels }: View): { camera: Affine; raster: Raster } {
  const near = unit(from);
  const right: Vector = from[0] === 0 && from[1] === 0 ? [1, 0, 0] : unit(cross([0, 0, 1], near));
  const linear = Float64Array.from([...right, ...cross(right, near), ...near]);
  const { min, max } = box(shape.placed({ n: 3, linear, shift: new Float64Array(3) }))!;
  const scale = pixels / (Math.max(max[0] - min[0], max[1] - min[1]) || 1);
  const [width, height] = [0, 1].map((axis) => Math.ceil(scale * (max[axis] - min[axis])) + 2 * MARGIN);
  const shift = Float64Array.from(min, (low) => MARGIN - scale * low);
  return { camera: { n: 3, linear: linear.map((x) => x * scale), shift }, raster: new Raster(width, height) };
}

function* partsOf(
  shape: Hpc,
  camera: Affine,
): Generator<Outline & { points: Float64Array; dim: number; color?: Color }> {
  for (const { part, map, properties } of occurrences(shape)) {
    if (part.form.kind !== "leaf") continue;
    const { complex } = part.form;
    const points = mapPoints(compose(camera, map), complex.points, complex.rn);
    const color = colorOf(properties, complex.dim);
    if (color?.[3] !== 0) yield { ...outlineOf(complex), points, dim: complex.dim, color };
  }
}

/** The shape is in 3-space, and not empty. */
export function viewOf(shape: Hpc, view: View): string {
  const { camera, raster } = cameraFor(shape, view);
  for (const { points, triangles, dim, color = dim === 0 ? INK : PLAIN } of partsOf(shape, camera)) {
    for (let at = 0; at < triangles.length; at += 3) {
      const [a, b, c] = [0, 1, 2].map((k) => cornerOf(points, triangles[at + k]));
      const normal = unit(areaVector([a, b, c]));
      const light = 255 * (0.72 + 0.36 * Math.sign(normal[2]) * dot(normal, LIGHT));
      raster.triangle(
        a,
        b,
        c,
        color.map((share) => Math.min(255, light * share)),
      );
    }
    for (let at = 0; dim === 0 && at < points.length; at += 3) {
      const [x, y, tint] = [
        Math.round(points[at]),
        Math.round(points[at + 1]),
        color.map((share) => 255 * share),
      ];
      for (let pixel = 0; pixel < 9; pixel++)
        raster.plot(x - 1 + (pixel % 3), y - 1 + Math.floor(pixel / 3), points[at + 2] + 2, tint);
    }
  }

  const strokes = edgesOf(shape, camera, raster);
  const { width, height, rgb } = raster;
  const paths = Array.from(strokes, ([ink, lines]) => `<path stroke="${ink}" d="${[...lines].join("")}"/>`);
  return (
    `<svg viewBox="0 0 ${width} ${height}" role="img" fill="none" stroke-width="0.9" stroke-linecap="round">` +
    `<title>${escaped(view.title)}</title><image x="-0.5" y="-0.5" width="${width}" height="${height}" ` +
    `href="data:image/png;base64,${base64(pngOf(rgb, width, height))}"/>${paths.join("")}</svg>`
  );
}

/** The visible edges as path data by colour. If they are very many they go into the picture, so that the file stays small. */
function edgesOf(shape: Hpc, camera: Affine, raster: Raster): Map<string, Set<string>> {
  const held: { ends: Vector[]; ink: Color }[] = [];
  let count = 0;
  for (const { points, edges, dim, color = INK } of partsOf(shape, camera)) {
    for (let at = 0; at < edges.length; at += 2) {
      const [a, b] = [cornerOf(points, edges[at]), cornerOf(points, edges[at + 1])];
      for (const shares of raster.visible(a, b)) {
        held.push({ ends: shares.map((t) => lerp(a, b, t)), ink: dim === 1 ? color.slice(0, 3) : INK });
        count++;
      }
      if (count > MOST_LINES)
        for (const { ends, ink } of held.splice(0)) drawLine(raster, ends[0], ends[1], ink);
    }
  }
  const strokes = new Map<string, Set<string>>();
  for (const { ends, ink } of held) {
    const line = ends.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).sort();
    strokes.set(hexColor(ink), (strokes.get(hexColor(ink)) ?? new Set<string>()).add(`M${line.join("L")}`));
  }
  return strokes;
}

function drawLine({ rgb, width }: Raster, a: Vector, b: Vector, ink: Color): void {
  const steps = Math.ceil(Math.hypot(b[0] - a[0], b[1] - a[1]));
  const tint = ink.map((share) => 255 * share);
  for (let step = 0; step < steps; step++) {
    const [x, y] = lerp(a, b, step / steps);
    rgb.set(tint, 3 * (Math.round(y) * width + Math.round(x)));
  }
}
