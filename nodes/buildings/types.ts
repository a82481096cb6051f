import type { RoomChoice } from "../../src/building/plan/rooms.ts";
import { isTable } from "../../src/building/table.ts";
import type { Xy } from "../../src/geometry/maths/vector2.ts";
import { type Port, port } from "../../src/program/ports.ts";
import {
  convert,
  either,
  listOf,
  oneOrMore,
  refine,
  simple,
  type Type,
  type,
} from "../../src/program/types.ts";
import { distance } from "../clouds/types.ts";

export const spot: Type<Xy, "sequence"> = convert(
  refine(type.point, ["a point <x,y>", "points <x,y>"], ({ length }) => length === 2),
  ([x, y]) => [x, y],
);

const roomChoice = either(either(type.text, type.positiveInteger), spot);

/** `<4,5>` is two room numbers, so a lone point has brackets of its own, `<<4,5>>`. `<2.5,4>` can only be a point. */
export const roomChoices: Type<readonly RoomChoice[], "text" | "number" | "sequence"> = {
  ...either(
    listOf(roomChoice),
    convert(roomChoice, (choice) => [choice]),
  ),
  wanted: "names of rooms, their numbers, or points in them such as <<2.5,4>>",
};

/** Shapes by what they stand for, so that the editor wires each to the input that is made for it. */
function shapeOf(...roles: readonly string[]): typeof type.shape {
  return { ...type.shape, roles };
}

export const gives = {
  drawing: shapeOf("drawing"),
  rooms: shapeOf("rooms"),
  edges: shapeOf("edges"),
  building: shapeOf("building"),
};

export const takes = {
  drawing: port.of("drawing", shapeOf("drawing", "edges")),
  rooms: port.of("rooms", shapeOf("rooms", "drawing")),
  edges: port.of("edges", shapeOf("edges", "drawing", "rooms")),
  plan: port.of("plan", shapeOf("rooms", "drawing", "edges")),
  walls: port.of("walls", { ...gives.building, needsRole: true }),
  building: port.of("building", gives.building),
  parts: port.many("parts", gives.building),
};

export const texts = oneOrMore(type.text);

export const table = {
  ...simple(["a table with a row of headings", "tables"], ["sequence"], isTable),
  item: type.sequence,
};

/** In metres. */
export function size(name: string, initial: number): Port<number, "number"> {
  return port.of(name, distance, initial);
}

/** For examples. */
export const FLAT = "FINDROOMS:(LOADPLAN:100:'sample:svg')";
export const SHED = "MKWALLS:<0.3, 0.1, 2.8, 'brick', 'plasterboard'>:(CUBOID:<6,4>)";
