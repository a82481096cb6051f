import { isTable, type Table } from "../../building/table.ts";
import { PlasmError } from "../../fl/error.ts";
import { show } from "../../fl/show.ts";
import { Opaque, type Value } from "../../fl/value.ts";

/** A file, piece by piece. Text is stored as UTF-8. */
export type Pieces = Iterable<string | Uint8Array>;

/** The plane on which one coordinate has a value. Axes count from 0. */
export interface Cut {
  readonly axis: number;
  readonly at: number;
}

/** What a report says of the design behind a value. */
export interface DesignFacts {
  readonly description?: string;
  readonly parameters: readonly (readonly [name: string, value: string])[];
  /** An output that is not a table is given as one line. */
  readonly outputs: readonly (readonly [name: string, value: Table | string])[];
  readonly code: string;
}

export interface WriteOptions {
  /** The design's name. IFC's GlobalIds depend on it. */
  readonly name: string;
  /** Multiplies every coordinate of a shape. */
  readonly scale?: number;
  /** Where a drawing cuts a shape of 3-space. */
  readonly cut?: Cut;
  /** The width of an SVG drawing, in centimetres. */
  readonly width?: number;
  readonly design?: DesignFacts;
  /** Called with a message for whatever the file leaves out or approximates. */
  readonly warn?: (message: string) => void;
}

/** An output as a report shows it. */
export function reported(value: Value): Table | string {
  if (isTable(value)) return value;
  return value instanceof Opaque ? value.summary() : show(value, 200, 8);
}

export function cutIn(text: string): Cut {
  const [, axis, height] = /^\s*([xyz])\s*=\s*(\S+)\s*$/i.exec(text) ?? [];
  if (Number.isFinite(Number(height))) return { axis: "xyz".indexOf(axis.toLowerCase()), at: Number(height) };
  throw new PlasmError(`expected a cut such as z=1.2 or x=-4, but got ${text}`);
}

export function scaleIn(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new PlasmError(`expected a scale above 0, such as 1000 for millimetres, but got ${text}`);
}

/** The same file in blocks of bytes, with short texts joined. */
export function* blocksOf(pieces: Pieces): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  let text = "";
  for (const piece of pieces) {
    const isText = typeof piece === "string";
    if (isText && (text += piece).length < 1 << 16) continue;
    if (text) yield encoder.encode(text);
    text = "";
    if (!isText) yield piece;
  }
  if (text) yield encoder.encode(text);
}
