// New nodes that are made to suit their surroundings.
import { isSequence, type Literal } from "../../fl/value.ts";
import { type FunctionId, type Graph, type GraphNode, type Item, type NodeId } from "../../graph/document.ts";

import { readFormula } from "../../graph/formula.ts";
import { showInline } from "../../graph/inline.ts";
import { freeLabel } from "../../graph/labels.ts";
import type { Row } from "../../graph/rows.ts";
import { rangeAround } from "../../graph/slider-range.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import { fold, tokenize } from "../../program/tokens.ts";
import { degreesOf } from "../typed-text/angles.ts";
import { readNumber } from "../typed-text/numbers.ts";
import { nodeNamed } from "./names.ts";

/** What a slider is called until its user, or its first wire, names it. */
export const UNNAMED = "amount";

export function heldBy(row: Row | undefined): Literal | undefined {
  return row?.filling && "value" in row.filling ? row.filling.value : undefined;
}

/** The number that a row holds, be it written as `2` or as `PI / 2`. */
export function numberIn(row: Row | undefined, catalogue: Catalogue): number | undefined {
  if (!row?.filling || "from" in row.filling) return undefined;
  try {
    return readNumber(showInline(row.filling), catalogue);
  } catch {
    return undefined;
  }
}

/** A slider that can take the place of the value in `row`. */
export function sliderFor(
  graph: Graph,
  catalogue: Catalogue,
  row?: Row,
  name = row && row.index === undefined ? row.label : UNNAMED,
): GraphNode {
  const held = heldBy(row);
  const first = held !== undefined && isSequence(held) ? held.at(0) : undefined;
  const value = numberIn(row, catalogue) ?? (typeof first === "number" ? first : 1);
  const label = parameterLabel(graph, name);
  if (row?.type.control === "angle") {
    const degrees = numberIn(row, catalogue) !== undefined ? degreesOf(value) : 45;
    const [min, max] = [degrees < 0 ? Math.min(-360, degrees) : 0, Math.max(360, degrees)];
    return {
      type: "slider",
      label,
      comment: "In degrees",
      value: degrees,
      min,
      max,
      step: Number.isInteger(degrees) ? 1 : undefined,
    };
  }
  return { type: "slider", label, value, ...rangeAround(value) };
}

/** A free name for a parameter. The `count` that is an input of some function does not stand in its way. */
export function parameterLabel(graph: Graph, wanted: string): string {
  const visible = Object.entries(graph.nodes).filter(
    ([, node]) => node.type === "slider" || node.scope === undefined,
  );
  return freeLabel({ ...graph, nodes: Object.fromEntries(visible) }, wanted);
}

/** A parameter that can take the place of the value in `row`, if that is one number, truth value or text. */
export function parameterFor(graph: Graph, row: Row, catalogue: Catalogue): GraphNode | undefined {
  if (numberIn(row, catalogue) !== undefined) return sliderFor(graph, catalogue, row);
  const value = heldBy(row);
  const common = { label: parameterLabel(graph, row.label), parameter: true } as const;
  if (typeof value === "boolean") return { type: "toggle", value, ...common };
  if (typeof value === "string")
    return { type: /^#[\da-f]{6}/i.test(value) ? "color" : "text", value, ...common };
  const hex =
    row.type.control === "color" &&
    row.filling &&
    "code" in row.filling &&
    hexOf(row.filling.code, catalogue);
  return hex ? { type: "color", value: hex, ...common } : undefined;
}

/** The colour that a name such as RED stands for. */
function hexOf(name: string, catalogue: Catalogue): string | undefined {
  const channels = catalogue.find(name)?.value;
  if (!Array.isArray(channels) || !channels.every(Number.isFinite)) return undefined;
  const digits = channels.map((share: number) =>
    Math.round(share * 255)
      .toString(16)
      .padStart(2, "0"),
  );
  return `#${digits.join("").replace(/(?<=^.{6})ff$/, "")}`;
}

/** A List of the items of the sequence in `row`, so that each can be wired. `item` takes the places `at`. */
export function listFor(row?: Row, item?: Item, at: readonly number[] = [0]): GraphNode {
  const held = heldBy(row);
  if (held === undefined || !isSequence(held) || held.length === 0) return { type: "list" };
  const items = held.map((value, index): Item => (item && at.includes(index) ? item : { value }));
  return { type: "list", inputs: { items: { items } } };
}

/** A Formula in which each name of a node in `scope` is wired to that node. */
export function formulaFor(
  graph: Graph,
  scope: FunctionId | undefined,
  code: string,
  catalogue: Catalogue,
): GraphNode {
  const isSpelledAlike = (name: string, id: NodeId): boolean => graph.nodes[id].label === name;
  const named = new Map(
    tokenize(code).flatMap(({ kind, text }, at, tokens) => {
      const id = kind === "name" && nodeNamed(graph, scope, text);
      if (!id) return [];
      // Beside a slider `size`, `SIZE:1:shape` still calls the library, and `Size / 2` does not.
      const isLibrary =
        catalogue.find(text) &&
        (/^[:(]$/.test(tokens[at + 1].text) || (text.length > 1 && text === fold(text)));
      return isLibrary && !isSpelledAlike(text, id) ? [] : [[text, id] as const];
    }),
  );
  const wired = readFormula(code, [...named.keys()], catalogue).ports.filter((name) => named.has(name));
  const inputs = Object.fromEntries(wired.map((name) => [name, { from: named.get(name)! }]));
  return { type: "formula", code, ...(wired.length > 0 && { inputs }) };
}
