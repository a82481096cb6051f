import { PlasmError } from "../../fl/error.ts";
import { plural } from "../../fl/show.ts";
import { warn } from "../../fl/warnings.ts";
import { placedAt } from "../../geometry/hpc/placed-at.ts";
import type { Hpc } from "../../geometry/hpc/hpc.ts";
import { upTo } from "../../geometry/maths/points.ts";
import { flushTolerance } from "../../geometry/maths/tolerance.ts";
import type { Loops } from "../../geometry/mesh/loops.ts";
import { solidOfPolygons } from "../../geometry/mesh/solid.ts";
import { AXES } from "../chunk.ts";
import type { Cloud } from "../cloud.ts";
import { enclose } from "./graph-cut.ts";
import { median } from "./plane.ts";
import { across, type Cell } from "./plane-arrangement.ts";
import { findSurfaces, type Surfaces } from "./plane-detection.ts";
import { roomsOf } from "./rooms.ts";

/** Only the largest planes cut space. */
const MOST_PLANES = 300;
/** Noise at the corners puts up to this share of the scanned area outside a whole room. */
const MOST_LEFT_OUT = 0.03;

/** The space that a scanned interior encloses. Every face lies on one of the planes that `fitPlanes` gives. */
export function scanToSolid(cloud: Cloud, tolerance: number): Hpc {
  const all = findSurfaces(cloud, tolerance);
  const found = { ...all, surfaces: all.surfaces.slice(0, MOST_PLANES) };
  const { scan, surfaces } = found;
  const planes = plural(surfaces.length, "plane");
  if (surfaces.length < 4) {
    throw new PlasmError(
      `the cloud encloses no space: that takes at least 4 planes, but its ${plural(cloud.count, "point")} ` +
        `gave ${planes} at a tolerance of ${tolerance}`,
    );
  }
  const enclosure = enclose(found);
  if (!enclosure) {
    throw new PlasmError(
      `the cloud encloses no space: its ${planes} leave it open. A room needs some points on its floor, ` +
        `its ceiling and each wall; if it has them, try another tolerance than ${tolerance}`,
    );
  }
  const rooms = roomsOf(enclosure.cells, enclosure.inside, found.areas);
  warnOfRest(enclosure.cells, rooms, found);
  const solid = solidOfPolygons(boundaryOf(rooms), flushTolerance(scan.size, 0));
  return placedAt(solid, Float64Array.from(scan.origin));
}

/** Tells of scanned surfaces outside the rooms, such as those of a wing whose end wall has no points. */
function warnOfRest(cells: readonly Cell[], rooms: ReadonlySet<Cell>, { scan, areas }: Surfaces): void {
  const areaOf = (sites: readonly number[]): number => sites.reduce((sum, site) => sum + areas[site], 0);
  const sitesOf = (some: readonly Cell[]): Set<number> =>
    new Set(some.flatMap(({ faces }) => faces.flatMap(({ sites }) => sites)));
  const [all, used] = [[...sitesOf(cells)], sitesOf([...rooms])];
  const rest = all.filter((site) => !used.has(site));
  const share = areaOf(rest) / areaOf(all);
  if (share < MOST_LEFT_OUT) return;
  const middle = AXES.map((axis, k) => scan.origin[k] + median(rest.map((site) => scan.sites[axis][site])));
  warn(
    `${Math.round(100 * share)}% of the scanned surfaces, around <${middle.map((x) => x.toFixed(1)).join(", ")}>, ` +
      "lie outside the solid. A wing or a room is left out if one of its walls, its floor or its ceiling has no points",
  );
}

function boundaryOf(cells: ReadonlySet<Cell>): Loops {
  const [starts, coordinates]: number[][] = [[0], []];
  for (const cell of cells) {
    for (const face of cell.faces) {
      if (cells.has(across(face, cell)!)) continue;
      for (const corner of face.back === cell ? face.corners : face.corners.toReversed())
        coordinates.push(...corner);
      starts.push(coordinates.length / 3);
    }
  }
  return { points: Float64Array.from(coordinates), starts, corners: upTo(coordinates.length / 3) };
}
