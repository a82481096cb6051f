// A twisted extrusion joins each point of a layer's floor to its turned image by a straight line. The warped sides
// are split about their centres, which keeps their volume and leaves neighbours with the same faces.
import { checkLimit } from "../../fl/limits.ts";
import type { Cell } from "../convex/complex.ts";
import { ConvexComplex } from "../convex/convex-complex.ts";
import { hullCells } from "../hpc/from-hulls.ts";
import { Hpc } from "../hpc/hpc.ts";
import { flatten, gather } from "../hpc/walk.ts";
import { checkFaces, FaceIndex, subfacets } from "../hull/face-lattice.ts";
import { type Affine, compose, mapPoints } from "../maths/affine.ts";
import { rotation, scaling, translation } from "../maths/affine-maps.ts";
import { determinant } from "../maths/determinant.ts";
import { meanPoint, pack, type PackedPoints, type Point, unpack, upTo } from "../maths/points.ts";
import { spanOf } from "../maths/span.ts";
import { mapShape } from "../transforms/map.ts";
import { embed } from "../transforms/transform.ts";
import { extrude } from "./extrude.ts";

/** Layers are made at most this many times thinner. By then only slivers invert, and their overlap is negligible. */
const MAX_REFINEMENT = 64;

/** Convex cells that fill a base times [0, 1]. */
interface Prisms extends PackedPoints {
  readonly cells: readonly Cell[];
}

/** The prism on each face is the cones from its centre over its two ends, and over the prisms on its facets. */
function prismsOn(base: ConvexComplex): Prisms {
  const points: Point[] = unpack(base).flatMap((point) => [0, 1].map((height) => [...point, height]));
  const [first, faces] = [points.length, new FaceIndex()];
  let count = 0;
  const cells = base.cells.flatMap((corners, cell) => {
    checkFaces(corners.length, base.dim, 0);
    const below = subfacets(base.facets(cell));
    function piecesOn(face: Cell, dim: number): Cell[] {
      if (dim === 0) return [[2 * face[0], 2 * face[0] + 1]];
      checkLimit("cells", (count += 2));
      const centre = first + faces.add(face);
      points[centre] ??= [...meanPoint(base.points, base.rn, face), 0.5];
      const ends = [0, 1].map((end) => face.map((vertex) => 2 * vertex + end));
      const facets = dim === base.dim ? base.facets(cell) : below(face, dim);
      return [...ends, ...facets.flatMap((facet) => piecesOn(facet, dim - 1))].map((side) => [
        ...side,
        centre,
      ]);
    }
    return piecesOn(corners, base.dim);
  });
  return { ...pack(points), cells };
}

/** Moves a point at height h, from 0 to 1, that share of the way to its image under `step`. */
function twisted({ points, rn }: PackedPoints, step: Affine): Float64Array {
  const floor = points.map((value, at) => (at % rn === rn - 1 ? 0 : value));
  const top = mapPoints(step, floor, rn);
  return floor.map((value, at) => value + points[at - (at % rn) + rn - 1] * (top[at] - value));
}

function invertsAnyCell(prisms: Prisms, step: Affine): boolean {
  const { points, rn, cells } = prisms;
  const images = twisted(prisms, step);
  return cells.some((cell) => {
    const [origin, ...tips] = spanOf(points, rn, cell, 0).pivots.map((at) => cell[at] * rn);
    const [before, after] = [points, images].map((all) =>
      determinant(
        new Float64Array(rn * rn).map(
          (_, at) => all[tips[Math.floor(at / rn)] + (at % rn)] - all[origin + (at % rn)],
        ),
        rn,
      ),
    );
    return after / before < 1e-9;
  });
}

/** Extrudes to a height in equal layers, turning the last two axes from one angle to another on the way. */
export function twistedExtrude(base: Hpc, from: number, to: number, height: number, asked: number): Hpc {
  checkLimit("cells", asked);
  const shape = embed(base, Math.max(0, 2 - base.rn));
  const { rn } = shape;
  if (asked === 0 || height === 0) return Hpc.empty(rn + 1);
  checkLimit("dimension", rn + 1);
  const lifted = (share: number): Affine =>
    compose(translation([rn], [share]), rotation(rn - 2, rn - 1, (to - from) * share));
  const parts = flatten(shape);
  const solids = parts.map(({ complex }) =>
    complex.dim === rn && from !== to ? prismsOn(ConvexComplex.from(complex.convex())) : undefined,
  );
  const isTooCoarse = (count: number): boolean =>
    solids.some(
      (prisms) => prisms && (Math.abs(to - from) > 2 * count || invertsAnyCell(prisms, lifted(1 / count))),
    );
  let layers = asked;
  while (layers < MAX_REFINEMENT * asked && isTooCoarse(layers)) layers *= 2;
  checkLimit("parts", layers);

  const step = lifted(1 / layers);
  const layer = parts.map(({ complex, properties }, at) => {
    const prisms = solids[at];
    const own = prisms
      ? hullCells({ points: twisted(prisms, step), rn: rn + 1 }, prisms.cells)
      : mapShape(extrude(Hpc.leaf(complex), 0, 1), (point) => [
          ...twisted({ points: new Float64Array(point), rn: rn + 1 }, step),
        ]);
    return own.tagged(properties);
  });
  const whole = gather(layer, rn + 1);
  const column = gather(
    upTo(layers).map((at) => whole.placed(lifted(at / layers))),
    rn + 1,
  );
  return column.placed(compose(scaling([rn], [height]), rotation(rn - 2, rn - 1, from)));
}
