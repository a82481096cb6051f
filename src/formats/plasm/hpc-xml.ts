// A shape as XML. Each distinct node is written once, after its parts, so what was shared stays shared.
import { PlasmError } from "../../fl/error.ts";
import { checkLimit } from "../../fl/limits.ts";
import { mention } from "../../fl/show.ts";
import type { Value } from "../../fl/value.ts";
import type { Complex } from "../../geometry/convex/complex.ts";
import { ConvexComplex } from "../../geometry/convex/convex-complex.ts";
import { hullCells } from "../../geometry/hpc/from-hulls.ts";
import { Hpc } from "../../geometry/hpc/hpc.ts";
import { descend } from "../../geometry/hpc/walk.ts";
import { isNatural } from "../../geometry/lar/convert.ts";
import { shapeOf } from "../../geometry/lar/shape.ts";
import { isInvertible } from "../../geometry/maths/affine.ts";
import { fromZero } from "../../geometry/primitives/vertex-lists.ts";
import type { Pieces } from "../io/write-options.ts";
import { checkJsonDepth } from "../text/json.ts";
import { escaped } from "../text/markup.ts";
import { type Element, parseXml } from "../text/xml.ts";
import { larOfFacets, signedFacets } from "./lar-json.ts";

function isPlain(value: unknown): value is Value {
  return Array.isArray(value)
    ? value.every(isPlain)
    : ["string", "boolean"].includes(typeof value) || Number.isFinite(value);
}

function* leafAsXml(complex: Complex, id: string): Pieces {
  const source = isNatural(complex) ? complex.lar() : complex.convex();
  const { dim, rn, points } = source;
  const tag = "cells" in source ? "convex" : "lar";
  yield `<${tag} id="${id}" dim="${dim}" rn="${rn}">\n<points>\n`;
  for (let at = 0; at < points.length; at += rn) yield `${points.subarray(at, at + rn).join(" ")}\n`;
  yield "</points>\n";
  if ("cells" in source)
    for (const cell of source.cells) yield `<cell>${cell.map((vertex) => vertex + 1).join(" ")}</cell>\n`;
  else {
    for (const matrix of source.boundaries) {
      yield "<boundary>\n";
      for (const facets of signedFacets(matrix)) yield `<cell>${facets.join(" ")}</cell>\n`;
      yield "</boundary>\n";
    }
  }
  yield `</${tag}>\n`;
}

export function* writeHpc(shape: Hpc): Pieces {
  const nodes: Hpc[] = [];
  descend(shape, undefined, (node, _, send) => {
    nodes.push(node);
    for (const part of node.parts) send(part, undefined);
  });
  const ids = new Map(nodes.reverse().map((node, at) => [node, `n${at + 1}`]));
  yield '<?xml version="1.0" encoding="UTF-8"?>\n<hpc version="1">\n';
  for (const [{ form, parts, rn }, id] of ids) {
    const head = `id="${id}" parts="${parts.map((part) => ids.get(part)).join(" ")}"`;
    if (form.kind === "leaf") yield* leafAsXml(form.complex, id);
    else if (form.kind === "group") yield `<group ${head} rn="${rn}"/>\n`;
    else if (form.kind === "placed") {
      const { linear, shift } = form.map;
      yield `<placed ${head}><linear>${linear.join(" ")}</linear><shift>${shift.join(" ")}</shift></placed>\n`;
    } else {
      yield `<tagged ${head}>`;
      for (const [key, value] of form.properties) {
        if (!isPlain(value as unknown))
          throw new PlasmError(
            `the property ${key} holds ${mention(value)}, but a file can keep only numbers, texts and truth values`,
          );
        yield `<property name="${escaped(key)}">${escaped(JSON.stringify(value))}</property>`;
      }
      yield "</tagged>\n";
    }
  }
  yield "</hpc>\n";
}

const named = ({ children }: Element, name: string): Element[] =>
  children.filter((each) => each.name === name);

function numbersIn({ name, text }: Element): number[] {
  const words = text.split(/\s+/).filter(Boolean);
  const bad = words.find((word) => !Number.isFinite(Number(word)));
  if (bad !== undefined) throw new PlasmError(`expected numbers in ${name}, but got ${bad.slice(0, 30)}`);
  return words.map(Number);
}

const numbersUnder = (element: Element, name: string): Float64Array =>
  Float64Array.from(named(element, name).flatMap(numbersIn));

function dimensionIn({ attributes }: Element, name: string): number {
  const value = Number(attributes[name]);
  if (!Number.isInteger(value) || value < 0) throw new PlasmError(`expected a whole number as its ${name}`);
  checkLimit("dimension", value);
  return value;
}

function leafIn(element: Element): Hpc {
  const [dim, rn] = [dimensionIn(element, "dim"), dimensionIn(element, "rn")];
  const points = numbersUnder(element, "points");
  if (points.length % rn !== 0) throw new PlasmError(`expected ${rn} coordinates for each point`);
  const rowsIn = (parent: Element): number[][] => named(parent, "cell").map(numbersIn);
  if (element.name === "lar")
    return shapeOf(larOfFacets({ points, rn }, named(element, "boundary").map(rowsIn)));
  const rows = rowsIn(element);
  const bad = rows.findIndex(
    (row) => row.length <= dim || !row.every((vertex) => Number.isInteger(vertex) && vertex > 0),
  );
  if (bad >= 0) throw new PlasmError(`expected cell ${bad + 1} to list at least ${dim + 1} vertices, from 1`);
  const cells = fromZero(rows, points.length / rn);
  // A hull would forget which way a polygon faces.
  return dim === 2
    ? Hpc.leaf(ConvexComplex.compact(dim, rn, points, cells))
    : hullCells({ points, rn }, cells);
}

function propertyIn({ attributes: { name = "" }, text }: Element): [string, Value] {
  checkJsonDepth(text);
  try {
    const value: unknown = JSON.parse(text);
    if (isPlain(value)) return [name, value];
  } catch {
    // It gets the same message as JSON of the wrong kind.
  }
  throw new PlasmError(`expected a number, text, truth value or list in JSON as the property ${name}`);
}

function nodeIn(element: Element, parts: readonly Hpc[]): Hpc {
  const { name } = element;
  if (name === "convex" || name === "lar") return leafIn(element);
  if (name === "group") return Hpc.group([...parts, Hpc.empty(dimensionIn(element, "rn"))]);
  if (name !== "placed" && name !== "tagged")
    throw new PlasmError("expected convex, lar, group, placed or tagged");
  if (parts.length !== 1) throw new PlasmError(`expected one part, but it has ${parts.length}`);
  if (name === "tagged") return parts[0].tagged(new Map(named(element, "property").map(propertyIn)));
  const shift = numbersUnder(element, "shift");
  const map = { n: shift.length, linear: numbersUnder(element, "linear"), shift };
  if (map.linear.length !== map.n ** 2 || !isInvertible(map))
    throw new PlasmError(`expected an invertible matrix of ${map.n} by ${map.n} numbers`);
  return parts[0].placed(map);
}

export function readHpc(text: string): Hpc {
  const root = parseXml(text.trimStart());
  if (root.name !== "hpc")
    throw new PlasmError(`expected a shape that SAVE wrote, but this XML starts with <${root.name}>`);
  const { version } = root.attributes;
  if (version !== "1")
    throw new PlasmError(`it is of version ${version ?? "unknown"}; this program reads version 1`);
  const shapes = new Map<string | undefined, Hpc>();
  let last = Hpc.empty();
  for (const element of root.children) {
    const { id, parts = "" } = element.attributes;
    try {
      const ids = parts.split(/\s+/).filter(Boolean);
      const missing = ids.find((part) => !shapes.has(part));
      if (missing) throw new PlasmError(`its part ${missing} does not come before it`);
      last = nodeIn(
        element,
        ids.map((part) => shapes.get(part)!),
      );
    } catch (error) {
      const tag = id === undefined ? element.name : `${element.name} id="${id}"`;
      throw error instanceof PlasmError ? new PlasmError(`<${tag}>: ${error.reason}`) : error;
    }
    shapes.set(id, last);
  }
  return last;
}
