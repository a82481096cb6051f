// Pipes: a regular polygon swept along each chain, and at each junction the hull of the ends that meet there, which
// fills the gaps between them and stays within the radius. Cost: that of the union, about linear for a lattice.
import { PlasmError } from "../../../fl/error.ts";
import { chainsOf, type Curve } from "../../curves/chains.ts";
import { Hpc } from "../../hpc/hpc.ts";
import { upTo } from "../../maths/points.ts";
import { dot, minus, unit, type Vector } from "../../maths/vector.ts";
import type { Xy } from "../../maths/vector2.ts";
import { buildByProperties, filledProfile } from "./profile.ts";
import { checkSkin, Workspace } from "./skin.ts";
import { Sweep } from "./sweep.ts";

/** The cosine of the sharpest turn that is mitred. Its mitre is 10 radii long; a sharper corner is a junction. */
const SHARPEST = 2 / 10 ** 2 - 1;

function splitAtSpikes(chain: Curve): Curve[] {
  const { points, isClosed } = chain;
  const count = points.length;
  const heading = (at: number): Vector => unit(minus(points[(at + 1) % count], points[at]));
  const spikes = upTo(count).filter(
    (at) =>
      (isClosed || (at > 0 && at < count - 1)) &&
      dot(heading((at + count - 1) % count), heading(at)) < SHARPEST,
  );
  if (spikes.length === 0) return [chain];
  const cuts = isClosed ? [...spikes, spikes[0] + count] : [0, ...spikes, count - 1];
  return cuts.slice(1).map((end, at) => ({
    ...chain,
    points: upTo(end - cuts[at] + 1).map((step) => points[(cuts[at] + step) % count]),
    isClosed: false,
  }));
}

export function pipe(edges: Hpc, radius: number, sides: number): Hpc {
  if (radius === 0 || sides === 0) return Hpc.empty(3);
  if (sides < 3) throw new PlasmError(`expected at least 3 sides, but got ${sides}`);
  checkSkin(sides * (edges.cellCount + 1));
  const symmetry = (2 * Math.PI) / sides;
  const outer = upTo(sides).map((at): Xy => [
    radius * Math.cos(at * symmetry),
    radius * Math.sin(at * symmetry),
  ]);
  const profile = filledProfile([{ outer, holes: [] }]);
  return buildByProperties(edges, (parts) => {
    const chains = chainsOf(parts).flatMap(splitAtSpikes);
    if (chains.length === 0) return Hpc.empty(3);
    const space = new Workspace(
      chains.flatMap(({ points }) => points),
      radius,
    );
    // Chains that meet share the object of their vertex.
    const ends = new Map<Vector, Vector[]>();
    const addEnd = (vertex: Vector, [ring]: Vector[][]): unknown =>
      ends.set(vertex, ring.concat(ends.get(vertex) ?? []));
    const tubes = chains.flatMap((chain) => {
      const sweep = new Sweep(chain, profile, { twist: 0, scale: 1, symmetry });
      if (!chain.isClosed) {
        addEnd(chain.points[0], sweep.ringsAt(0, 0));
        addEnd(chain.points.at(-1)!, sweep.ringsAt(chain.points.length - 2, 1));
      }
      return sweep.bodies(space);
    });
    const joints = [...ends.values()].flatMap((rings) => (rings.length > sides ? space.hull(rings) : []));
    return space.solid(tubes.concat(joints));
  });
}
