import { PlasmError } from "../../fl/error.ts";
import { plural } from "../../fl/show.ts";
import { warn } from "../../fl/warnings.ts";
import { placedAt } from "../../geometry/arrangements/arrange.ts";
import { Solid } from "../../geometry/arrangements/solid.ts";
import type { Hpc } from "../../geometry/hpc/hpc.ts";
import type { Plane } from "../../geometry/maths/plane.ts";
import { upTo } from "../../geometry/maths/points.ts";
import { flushTolerance } from "../../geometry/maths/tolerance.ts";
import { PolygonSoup } from "../../geometry/polygons/polygon-soup.ts";
import { AXES } from "../chunk.ts";
import type { Cloud } from "../cloud.ts";
import { enclose } from "./graph-cut.ts";
import { median } from "./plane.ts";
import { across, type Cell, squareOn } from "./plane-arrangement.ts";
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
  const solid = new Solid(boundaryOf(rooms, scan.size), flushTolerance(scan.size, 0));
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

function boundaryOf(cells: ReadonlySet<Cell>, size: number): PolygonSoup {
  const soup = new PolygonSoup();
  // A plane's reverse comes next after it. Both are framed by a large square, since a face may be a sliver.
  const numbers = new Map<Plane, number>();
  for (const cell of cells) {
    for (const face of cell.faces) {
      if (cells.has(across(face, cell)!)) continue;
      const { plane, corners, back } = face;
      if (!numbers.has(plane)) {
        numbers.set(plane, soup.addPlane(Float64Array.from(squareOn(plane, size).flat()), upTo(4)));
        soup.flipPlane(soup.copyPlane(soup, numbers.get(plane)!));
      }
      const reversed = back !== cell;
      const number = numbers.get(plane)! + Number(reversed);
      soup.addPolygon(Float64Array.from(corners.flat()), upTo(corners.length), number, reversed);
    }
  }
  return soup;
}
