import type { Kind, Opaque, OpaqueKind } from "../../fl/value.ts";
import { cloudType } from "./cloud.ts";
import { frameType } from "./frame.ts";
import { matrixType } from "./matrix.ts";
import { shapeType } from "./shape.ts";
import type { ValueType } from "./value-type.ts";

const opaqueTypes = {
  shape: shapeType,
  matrix: matrixType,
  cloud: cloudType,
  frame: frameType,
} satisfies Record<OpaqueKind, ValueType<Opaque>>;

type OpaqueTypes = typeof opaqueTypes;

/** The class of the values of each opaque kind. */
export type OpaqueValues = { [K in OpaqueKind]: Parameters<OpaqueTypes[K]["describe"]>[0] };

export type OpaqueDescription = ReturnType<OpaqueTypes[OpaqueKind]["describe"]>;

export function valueTypeOf({ kind }: Opaque): ValueType<Opaque, OpaqueDescription> {
  return opaqueTypes[kind];
}

/** How each kind of value is named, and how its sockets look. */
export const KIND_TRAITS: Readonly<Record<Kind, Pick<ValueType<Opaque>, "noun" | "plural" | "socket">>> = {
  number: {
    noun: "a number",
    socket: { hue: "blue", path: "M1.75 6a4.25 4.25 0 1 0 8.5 0a4.25 4.25 0 1 0-8.5 0" },
  },
  boolean: { noun: "a truth value", socket: { hue: "rose", path: "M2 1.5 11 6l-9 4.5z" } },
  text: { noun: "a text", socket: { hue: "green", path: "M1 3.25h10v5.5H1z" } },
  sequence: { noun: "a sequence", socket: { hue: "amber", path: "M2 2h8v8H2z" } },
  function: { noun: "a function", socket: { hue: "violet", path: "M6 .75 11.25 6 6 11.25.75 6z" } },
  ...opaqueTypes,
};
