// Mass, centroid and second moments of a shape, summed over simplices and combined by the parallel axis theorem.
// Invariant: second moments are kept about the centroid, so that no precision is lost far from the origin.
// Cost: each distinct leaf is integrated once, unless an uneven scaling acts on a surface or a curve.
import { checkLimit } from "../../fl/limits.ts";
import type { Hpc } from "../hpc/hpc.ts";
import { uniformMeasureScale } from "../hpc/measure.ts";
import { ascend, occurrences } from "../hpc/walk.ts";
import { cellsOf } from "../lar/convert.ts";
import type { Lar } from "../lar/lar.ts";
import { eachSimplex } from "../lar/simplices.ts";
import { type Affine, mapPoints, widen, withoutShift } from "../maths/affine.ts";

/** The integrals of degree up to two. */
export interface Moments {
  readonly mass: number;
  readonly centre: Float64Array;
  /** The integral of (xᵢ − centreᵢ)(xⱼ − centreⱼ), row by row. */
  readonly spread: Float64Array;
}

/** In `n` dimensions, of which the Lar has the first. */
function ofLar(lar: Lar, n: number): Moments {
  const { dim, rn, points } = lar;
  const [first, sum, spread] = [new Float64Array(n), new Float64Array(rn), new Float64Array(n * n)];
  const local = points.map((coordinate, at) => coordinate - points[at % rn]);
  let mass = 0;
  eachSimplex(lar, (simplex, measure) => {
    mass += measure;
    sum.fill(0);
    for (const vertex of simplex) for (let i = 0; i < rn; i++) sum[i] += local[vertex * rn + i];
    for (let i = 0; i < rn; i++) {
      first[i] += (measure * sum[i]) / (dim + 1);
      for (let j = 0; j < rn; j++) {
        let products = sum[i] * sum[j];
        for (const vertex of simplex) products += local[vertex * rn + i] * local[vertex * rn + j];
        spread[i * n + j] += (measure * products) / ((dim + 1) * (dim + 2));
      }
    }
  });
  const mean = first.map((moment) => (mass === 0 ? 0 : moment / mass));
  return {
    mass,
    centre: mean.map((offset, i) => (i < rn ? points[i] + offset : 0)),
    spread: spread.map((moment, at) => moment - mean[Math.floor(at / n)] * first[at % n]),
  };
}

/** Under a map that multiplies all measures by one factor. */
function transformedMoments({ mass, centre, spread }: Moments, map: Affine, factor: number): Moments {
  const n = centre.length;
  const linearPart = withoutShift(widen(map, n));
  const half = mapPoints(linearPart, spread, n);
  const transposed = half.map((_, at) => factor * half[(at % n) * n + Math.floor(at / n)]);
  return {
    mass: mass * factor,
    centre: mapPoints(map, centre, n),
    spread: mapPoints(linearPart, transposed, n),
  };
}

function combined(a: Moments, b: Moments): Moments {
  if (a.mass === 0 || b.mass === 0) return a.mass === 0 ? b : a;
  const n = a.centre.length;
  const mass = a.mass + b.mass;
  const apart = b.centre.map((coordinate, i) => coordinate - a.centre[i]);
  const weight = (a.mass / mass) * b.mass;
  return {
    mass,
    centre: a.centre.map((coordinate, i) => coordinate + (b.mass / mass) * apart[i]),
    spread: a.spread.map(
      (moment, at) => moment + b.spread[at] + weight * apart[Math.floor(at / n)] * apart[at % n],
    ),
  };
}

const cache = new WeakMap<Hpc, Moments>();

/** Of the cells of the shape's own dimension, in at least three dimensions. A shared part is integrated once. */
export function momentsOf(shape: Hpc): Moments {
  const n = Math.max(shape.rn, 3);
  const none = { mass: 0, centre: new Float64Array(n), spread: new Float64Array(n * n) };

  const shared = (): Moments | undefined =>
    ascend<Moments | undefined>(shape, ({ form, dim }, parts) => {
      if (dim < shape.dim) return none;
      if (form.kind === "leaf") return ofLar(cellsOf(form.complex), n);
      if (!parts.every((part) => part !== undefined)) return undefined;
      if (form.kind !== "placed") return parts.reduce(combined, none);
      const factor = uniformMeasureScale(widen(form.map, form.part.rn), form.part);
      return factor === undefined ? undefined : transformedMoments(parts[0], form.map, factor);
    });

  /** An uneven scaling weighs each cell of a surface by its direction, so each copy is integrated by itself. */
  function copyByCopy(): Moments {
    checkLimit("cells", shape.cellCount);
    let whole: Moments = none;
    for (const { part, map } of occurrences(shape, undefined, (node) => node.dim === shape.dim)) {
      if (part.form.kind !== "leaf") continue;
      const own = ofLar(cellsOf(part.form.complex).transformed(withoutShift(map)), n);
      whole = combined(whole, {
        ...own,
        centre: own.centre.map((coordinate, i) => coordinate + (map.shift[i] ?? 0)),
      });
    }
    return whole;
  }

  if (!cache.has(shape)) cache.set(shape, shared() ?? copyByCopy());
  return cache.get(shape)!;
}
