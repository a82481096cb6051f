import type { Drawing } from "../../building/plan/drawing.ts";
import { checkLimit } from "../../fl/limits.ts";
import { quote } from "../../fl/show.ts";
import { type Affine, compose, identity } from "../../geometry/maths/affine.ts";
import { cross, unit, type Vector } from "../../geometry/maths/vector.ts";
import { translationBy } from "../../geometry/maths/affine-maps.ts";
import { checkExpansion } from "../io/expansion-limit.ts";
import { outlinesOf } from "./dxf-outlines.ts";
import { DxfRecord, numberIn, recordsOf, unescaped } from "./dxf-records.ts";
import { faultAt, Linework, shifting, turning } from "./linework.ts";

/** Metres in a unit, by the value of $INSUNITS. A drawing without units is taken to be in metres. */
// prettier-ignore
const UNITS = [
  1, 0.0254, 0.3048, 1609.344, 1e-3, 1e-2, 1, 1e3, 2.54e-8, 2.54e-5, 0.9144, 1e-10, 1e-9, 1e-6, 0.1, 10, 100, 1e9,
  149_597_870_700, 9.4607304725808e15, 3.0856775814914e16, ...[12, 1, 36, 63_360].map((inches) => (100 * inches) / 3937),
];

/** These are given in a plane of their own, which mirroring in a CAD program turns over. */
const IN_OWN_PLANE = new Set([
  "CIRCLE",
  "ARC",
  "LWPOLYLINE",
  "POLYLINE",
  "SOLID",
  "TRACE",
  "INSERT",
  "TEXT",
  "ATTRIB",
]);

interface Contents {
  /** The model space, as a block. */
  readonly model: DxfRecord;
  /** These two are by name in capitals. */
  readonly blocks: Map<string, DxfRecord>;
  readonly hiddenLayers: Map<string, "off" | "frozen">;
  unit: number;
}

interface Visit {
  readonly entity: DxfRecord;
  readonly map: Affine;
  /** The layer of the insertion that it is drawn for, which stands for layer 0. */
  readonly inherited?: string;
}

const nameOf = (record: DxfRecord): string => (record.text(2) ?? "").toUpperCase();

function contentsOf(records: readonly DxfRecord[]): Contents {
  const contents: Contents = {
    model: new DxfRecord("BLOCK", 1),
    blocks: new Map(),
    hiddenLayers: new Map(),
    unit: 1,
  };
  let list: DxfRecord[] | undefined;
  for (const record of records) {
    const { type, groups } = record;
    if (type === "SECTION") {
      list = nameOf(record) === "ENTITIES" ? contents.model.members : undefined;
      const at = groups.findIndex(({ code, value }) => code === 9 && value.trim() === "$INSUNITS");
      if (at < 0 || !groups[at + 1]) continue;
      contents.unit = UNITS[numberIn(groups[at + 1])] ?? 1;
    } else if (type === "LAYER") {
      // A layer is off if its colour is negative, and frozen if its first flag is set.
      if (record.number(62) < 0) contents.hiddenLayers.set(nameOf(record), "off");
      if (record.number(70) & 1) contents.hiddenLayers.set(nameOf(record), "frozen");
    } else if (type === "BLOCK") {
      contents.blocks.set(nameOf(record), record);
      list = record.members;
    } else if (type === "VERTEX") list?.at(-1)?.members.push(record);
    else list?.push(record);
  }
  return contents;
}

/** From an entity's own plane to the space that it is in, by the format's arbitrary axis algorithm. */
function ownPlane(entity: DxfRecord): Affine {
  if (!IN_OWN_PLANE.has(entity.type)) return identity(3);
  const { normal } = entity;
  const [x, y, z] = normal;
  const across = unit(Math.abs(x) < 1 / 64 && Math.abs(y) < 1 / 64 ? [z, 0, -x] : [-y, x, 0]);
  const up = cross(normal, across);
  const height = entity.number(38, entity.number(30));
  return {
    n: 3,
    linear: Float64Array.from(normal.flatMap((each, row) => [across[row], up[row], each])),
    shift: Float64Array.from(normal, (each) => each * height),
  };
}

/** Where a text or an insertion stands. In a plane of its own, the plane has the height. */
function spotOf(entity: DxfRecord, code: number): Vector {
  const [x, y, z] = entity.point(code);
  return [x, y, IN_OWN_PLANE.has(entity.type) ? 0 : z];
}

const SYMBOLS: Readonly<Record<string, string>> = { d: "°", p: "±", c: "⌀", "%": "%", u: "", o: "" };

/** The text of an entity, less its formatting. */
function wordsOf(entity: DxfRecord): string {
  const chunks = [3, 1].flatMap((code) => entity.groups.filter((group) => group.code === code));
  const text = chunks
    .map(({ value }) => value)
    .join("")
    .replace(/%%([dpcuo%])/gi, (_, letter: string) => SYMBOLS[letter.toLowerCase()])
    .replace(/\^([ IJ])/g, (_, letter: string) => (letter === " " ? "^" : " "));
  if (entity.type !== "MTEXT") return unescaped(text);
  const plain = text.replace(
    /\\([\\{}])|\\([PN~])|\\S([^;\\]*);|\\[LlOoKk]|\\(?!U\+)[A-Za-z][^;\\]*;|[{}]/g,
    (_, kept?: string, gap?: string, stack?: string) =>
      gap ? " " : (kept ?? stack?.replace("#", "/").replace("^", "") ?? ""),
  );
  return unescaped(plain);
}

function blockOf(insert: DxfRecord, { blocks }: Contents): DxfRecord {
  const block = blocks.get(nameOf(insert));
  if (block) return block;
  throw faultAt(insert.line, `the block ${quote(insert.text(2) ?? "")} is inserted, but not defined`);
}

/** The columns and rows of an insertion's array. */
const arrayOf = (insert: DxfRecord): number[] =>
  [70, 71].map((code) => Math.max(1, Math.floor(insert.number(code))));

function isShown(entity: DxfRecord, layer: string | undefined, { hiddenLayers }: Contents): boolean {
  const isOnPaper = entity.number(67) === 1;
  const isInvisible = entity.number(60) === 1 || (entity.type === "ATTRIB" && (entity.number(70) & 1) === 1);
  const state = hiddenLayers.get(layer?.toUpperCase() ?? "");
  // What a block has on other layers still shows when the layer of its insertion is only off.
  return !isOnPaper && !isInvisible && (!state || (state === "off" && entity.type === "INSERT"));
}

function checkSize(contents: Contents): void {
  const lengthOf = ({ groups, members }: DxfRecord): number =>
    groups.reduce((sum, { value }) => sum + value.length + 3, members.length);
  checkExpansion(
    contents.model,
    ["drawing", "vertices", "file"],
    (record) => {
      const weights = [1, 0, lengthOf(record)];
      if (record.type === "BLOCK") return { weights, parts: record.members };
      const layer = record.text(8);
      if (!isShown(record, layer === "0" ? undefined : layer, contents)) return { weights, parts: [] };
      if (record.type !== "INSERT")
        return { weights: weights.with(1, outlinesOf(record).flat().length), parts: [] };
      const [columns, rows] = arrayOf(record);
      checkLimit("drawing", columns * rows);
      return { weights, parts: [blockOf(record, contents)], copies: columns * rows };
    },
    (path) => faultAt(path.at(-2)!.line, `the block ${quote(path.at(-1)!.text(2) ?? "")} contains itself`),
  );
}

/** The entities of a block, for each cell of the insertion's array. */
function* inserted({ entity, map }: Visit, layer: string, contents: Contents): Generator<Visit> {
  const block = blockOf(entity, contents);
  const [columns, rows] = arrayOf(entity);
  const factors = [41, 42, 43].map((code) => entity.number(code, 1));
  const stretched = {
    ...identity(3),
    linear: Float64Array.of(factors[0], 0, 0, 0, factors[1], 0, 0, 0, factors[2]),
  };
  const scaled = compose(stretched, translationBy(block.point(10).map((each) => -each)));
  const placed = compose(map, compose(translationBy(spotOf(entity, 10)), turning(entity.number(50))));
  for (let cell = 0; cell < columns * rows; cell++) {
    const offset = shifting(
      (cell % columns) * entity.number(44),
      Math.floor(cell / columns) * entity.number(45),
    );
    const whole = compose(placed, compose(offset, scaled));
    for (const member of block.members) yield { entity: member, map: whole, inherited: layer };
  }
}

/** The model space, seen from above. */
export function readDxf(bytes: Uint8Array): Drawing {
  const contents = contentsOf(recordsOf(bytes));
  checkSize(contents);
  const linework = new Linework();
  const queue = contents.model.members.map((entity): Visit => ({ entity, map: identity(3) }));
  for (const visit of queue) {
    const { entity, inherited = "0" } = visit;
    const own = entity.text(8) ?? "0";
    const layer = own === "0" ? inherited : own;
    if (!isShown(entity, layer, contents)) continue;
    const map = compose(visit.map, ownPlane(entity));
    if (entity.type === "INSERT") {
      for (const member of inserted({ ...visit, map }, layer, contents)) queue.push(member);
    } else if (["TEXT", "MTEXT", "ATTRIB"].includes(entity.type)) {
      const isJustified = entity.number(72) !== 0 || entity.number(entity.type === "TEXT" ? 73 : 74) !== 0;
      const isAligned = entity.type !== "MTEXT" && isJustified && entity.text(11) !== undefined;
      linework.write(layer, map, spotOf(entity, isAligned ? 11 : 10), wordsOf(entity));
    } else for (const line of outlinesOf(entity)) linework.draw(layer, map, line);
  }
  return { layers: linework.layers, labels: linework.labels, unit: contents.unit };
}
