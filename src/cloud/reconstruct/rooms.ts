// From enclosed cells to rooms: small fragments are dropped, and the space that furniture takes is filled in.
import { type Plane, signedDistance } from "../../geometry/maths/plane.ts";
import { dot, minus, type Vector } from "../../geometry/maths/vector.ts";
import { across, areaOf, type Cell, isBounded, massOf, outward, volumeOf } from "./plane-arrangement.ts";

/** A separate space with less than this share of the largest is dropped. */
const LEAST_ROOM = 0.05;
/** So is one with less than this share of its boundary scanned. */
const LEAST_SCANNED = 0.65;
/** A hollow with more than this share of the room is part of the building. */
const MOST_FURNITURE = 0.15;

/** `areas` has the area that each site stands for. */
export function roomsOf(cells: readonly Cell[], enclosed: ReadonlySet<Cell>, areas: Float64Array): Set<Cell> {
  const spaces = connectedComponents(enclosed);
  const volumes = spaces.map(volumeOf);
  const largest = volumes.reduce((a, b) => Math.max(a, b));
  const isRoom = (space: readonly Cell[], at: number): boolean => {
    const shell = space.flatMap((cell) => cell.faces.filter((face) => !enclosed.has(across(face, cell)!)));
    const area = shell.reduce((sum, face) => sum + areaOf(face), 0);
    const scanned = shell.flatMap(({ sites }) => sites).reduce((sum, site) => sum + areas[site], 0);
    return (
      volumes[at] === largest || (volumes[at] >= LEAST_ROOM * largest && scanned >= LEAST_SCANNED * area)
    );
  };
  const rooms = new Set(spaces.filter(isRoom).flat());
  const furniture = connectedComponents(cellsUnder(rooms)).filter(
    (hollow) => volumeOf(hollow) < MOST_FURNITURE * largest && !runsThrough(hollow, rooms),
  );
  for (const cell of furniture.flat()) rooms.add(cell);
  for (const rest of connectedComponents(new Set(cells.filter((cell) => !rooms.has(cell))))) {
    if (rest.every(isBounded)) for (const cell of rest) rooms.add(cell);
  }
  return rooms;
}

function connectedComponents(cells: ReadonlySet<Cell>): Cell[][] {
  const left = new Set(cells);
  const groups: Cell[][] = [];
  for (const start of left) {
    left.delete(start);
    const group = [start];
    for (const cell of group) {
      for (const face of cell.faces) {
        const other = across(face, cell);
        if (other && left.delete(other)) group.push(other);
      }
    }
    groups.push(group);
  }
  return groups;
}

/** The area of the boundary of some cells on each plane, facing out, but for where they meet `beside`. */
function sidesOf(cells: ReadonlySet<Cell>, beside = cells): { plane: Plane; area: number }[] {
  const sides = [
    new Map<Plane, { plane: Plane; area: number }>(),
    new Map<Plane, { plane: Plane; area: number }>(),
  ];
  for (const cell of cells) {
    for (const face of cell.faces) {
      const other = across(face, cell)!;
      if (cells.has(other) || beside.has(other)) continue;
      const facing = sides[Number(face.back === cell)];
      const area = (facing.get(face.plane)?.area ?? 0) + areaOf(face);
      facing.set(face.plane, { plane: outward(face, cell), area });
    }
  }
  return sides.flatMap((facing) => [...facing.values()]);
}

/** The cells outside the rooms that are over the floor and have some of a room straight above. */
function cellsUnder(rooms: ReadonlySet<Cell>): Set<Cell> {
  const downward = ({ plane, area }: { plane: Plane; area: number }): number => -area * plane.normal[2] ** 3;
  const floor = sidesOf(rooms).reduce((a, b) => (downward(b) > downward(a) ? b : a)).plane;
  const up = minus([0, 0, 0], floor.normal);
  const under = new Set<Cell>();
  const seen = new Set(rooms);
  const queue = [...rooms];
  for (const cell of queue) {
    for (const face of cell.faces) {
      const other = across(face, cell)!;
      if (seen.has(other)) continue;
      seen.add(other);
      const { centre } = massOf(other);
      if (!isBounded(other) || signedDistance(floor, centre) > 0) continue;
      if (!queue.some((above) => rooms.has(above) && isHit(above, centre, up))) continue;
      under.add(other);
      queue.push(other);
    }
  }
  return under;
}

function isHit({ walls }: Cell, from: Vector, direction: Vector): boolean {
  let [enters, leaves] = [0, Infinity];
  for (let at = walls.length - 1; at >= 0 && enters < leaves; at--) {
    const speed = dot(walls[at].normal, direction);
    const gap = -signedDistance(walls[at], from);
    if (speed < 0) enters = Math.max(enters, gap / speed);
    else if (speed > 0) leaves = Math.min(leaves, gap / speed);
    else if (gap < 0) return false;
  }
  return enters < leaves;
}

/** Whether a hollow is open at two opposite ends, as a step across a floor is, and a cupboard is not. */
function runsThrough(hollow: readonly Cell[], rooms: ReadonlySet<Cell>): boolean {
  const sides = sidesOf(new Set(hollow), rooms);
  const least = 0.02 * sides.reduce((most, { area }) => Math.max(most, area), 0);
  const normals = sides.filter(({ area }) => area > least).map(({ plane }) => plane.normal);
  return normals.some((a) => normals.some((b) => dot(a, b) < -0.7));
}
