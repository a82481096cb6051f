// Rooms are the faces of a shape of the plane, in the order of its cells.
import { PlasmError } from "../../fl/error.ts";
import { plural, quote } from "../../fl/show.ts";
import type { Value } from "../../fl/value.ts";
import { arrangePlane } from "../../geometry/arrangements/arrange-plane.ts";
import { Hpc } from "../../geometry/hpc/hpc.ts";
import { cellsOf } from "../../geometry/lar/convert.ts";
import { upTo } from "../../geometry/maths/points.ts";
import { KEY } from "../../geometry/hpc/properties.ts";
import { flatten, gather } from "../../geometry/hpc/walk.ts";
import { textAt } from "../elements.ts";
import { faceRegion, holds, boxSearch, type Region, regionShape } from "../../geometry/regions/region.ts";
import { rounded, type Xy } from "../../geometry/maths/vector2.ts";
import { labelsOf, listed } from "./drawing.ts";
import { requireFlat } from "./planar-graph.ts";
import { looseEnds } from "./snap.ts";

export interface Room {
  readonly name: string;
  readonly region: Region;
}

/** A name, a number from 1, or a point inside. */
export type RoomChoice = string | number | Xy;

const TINTS = [
  [0.96, 0.8, 0.55],
  [0.62, 0.8, 0.93],
  [0.7, 0.87, 0.64],
  [0.93, 0.68, 0.7],
  [0.78, 0.72, 0.93],
  [0.6, 0.87, 0.82],
  [0.92, 0.9, 0.62],
];

const folded = (name: string): string => name.trim().toLowerCase();

/** Case does not matter, and `Bedroom` also stands for `Bedroom 2`. */
export function isCalled(name: string, wanted: string): boolean {
  return `${folded(name)} `.startsWith(`${folded(wanted)} `);
}

function facesOf(shape: Hpc): { name?: string; region: Region }[] {
  return flatten(shape).flatMap(({ complex, properties }) => {
    if (complex.dim !== 2) return [];
    const lar = cellsOf(complex);
    return upTo(lar.count(2)).map((face) => ({
      name: textAt(properties, KEY.name),
      region: faceRegion(lar, face),
    }));
  });
}

function noRoom(drawing: Hpc): PlasmError {
  const ends = looseEnds(drawing);
  if (ends.length === 0) return new PlasmError("the plan has no closed room: it has no lines");
  const places = ends.slice(0, 4).map(rounded).join(", ") + (ends.length > 4 ? ", …" : "");
  return new PlasmError(
    `the plan has no closed room. Its lines have ${plural(ends.length, "loose end")}, at ${places}. ` +
      "LOOSEENDS shows them, and SNAPLINES closes gaps",
  );
}

/** The regions that a drawing's lines enclose, each named by the first text in it. */
export function enclosedRooms(drawing: Hpc): Room[] {
  requireFlat(drawing);
  const faces = drawing.rn < 2 || drawing.dim < 1 ? [] : facesOf(arrangePlane(drawing));
  if (faces.length === 0) throw noRoom(drawing);
  const near = boxSearch(faces.map(({ region }) => region.outer));
  for (const { text, at } of labelsOf(drawing)) {
    const face = near([at], 0).find((each) => holds(faces[each].region, at));
    if (face !== undefined) faces[face].name ??= text;
  }
  return numbered(faces);
}

function numbered(faces: readonly { name?: string; region: Region }[]): Room[] {
  return faces.map(({ name, region }, at) => ({ name: name ?? `Room ${at + 1}`, region }));
}

const known = new WeakMap<Hpc, readonly Room[]>();

/** The faces of a shape; of lines, those that they enclose. */
export function roomsOf(plan: Hpc): readonly Room[] {
  requireFlat(plan);
  if (plan.isEmpty) return [];
  if (!known.has(plan)) known.set(plan, plan.dim === 2 ? numbered(facesOf(plan)) : enclosedRooms(plan));
  return known.get(plan)!;
}

/** Rooms whose names differ only by a number have one tint. */
export function shapeOfRooms(rooms: readonly Room[]): Hpc {
  const uses = new Map<string, number>();
  const shapes = rooms.map(({ name, region }) => {
    const use = folded(name).replace(/\s*\d+$/, "");
    if (!uses.has(use)) uses.set(use, uses.size);
    const tint = [...TINTS[uses.get(use)! % TINTS.length], 1];
    return regionShape(region).tagged(
      new Map<string, Value>([
        [KEY.name, name],
        [KEY.color, tint],
      ]),
    );
  });
  return gather(shapes, 2);
}

/** The positions of the chosen rooms. A choice that finds none is an error. */
export function chosenRooms(rooms: readonly Room[], choices: readonly RoomChoice[]): Set<number> {
  return new Set(
    choices.flatMap((choice) => {
      const found = upTo(rooms.length).filter((at) => {
        if (typeof choice === "number") return at + 1 === choice;
        return typeof choice === "string"
          ? isCalled(rooms[at].name, choice)
          : holds(rooms[at].region, choice);
      });
      if (found.length > 0 || rooms.length === 0) return found;
      if (typeof choice === "object") throw new PlasmError(`there is no room at ${rounded(choice)}`);
      throw new PlasmError(
        typeof choice === "number"
          ? `there is no room ${choice}: the plan has ${plural(rooms.length, "room")}`
          : `no room is named ${quote(choice)}. The rooms are ${listed(rooms.map(({ name }) => name))}`,
      );
    }),
  );
}

export function pickRooms(plan: Hpc, choices: readonly RoomChoice[]): Hpc {
  const rooms = roomsOf(plan);
  return shapeOfRooms(Array.from(chosenRooms(rooms, choices), (at) => rooms[at]));
}

export function nameRooms(plan: Hpc, name: string, choices: readonly RoomChoice[]): Hpc {
  const rooms = roomsOf(plan);
  const chosen = chosenRooms(rooms, choices);
  return shapeOfRooms(rooms.map((room, at) => (chosen.has(at) ? { ...room, name } : room)));
}
