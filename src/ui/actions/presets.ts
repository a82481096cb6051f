// New nodes that are made to suit their surroundings.
import { catalogue } from "../../../nodes/catalogue.ts";
import { isSequence, type Literal } from "../../fl/value.ts";
import { type FunctionId, type Graph, type GraphNode, type Item, nodesIn } from "../../graph/document.ts";

import { readFormula } from "../../graph/formula.ts";
import { freeLabel } from "../../graph/labels.ts";
import type { Row } from "../../graph/rows.ts";
import { tokenize } from "../../program/tokens.ts";

export function heldBy(row: Row | undefined): Literal | undefined {
  return row?.filling && "value" in row.filling ? row.filling.value : undefined;
}

/** A slider that can take the place of the value in `row`. */
export function sliderFor(graph: Graph, row?: Row): GraphNode {
  const held = heldBy(row);
  const value = typeof held === "number" ? held : 1;
  const label = freeLabel(graph, row && row.index === undefined ? row.label : "amount");
  if (row?.type.control === "angle" && held === undefined) {
    return { type: "slider", label, value, min: 0, max: 6.28, step: 0.01 };
  }
  const reach = Number(`1e${Math.ceil(Math.log10(Math.max(2 * Math.abs(value), 10)))}`);
  const decimals = [1, 2, 3].find((digits) => Number(value.toFixed(digits)) === value);
  const step = row?.type.control === "integer" ? 1 : decimals && Number(`1e-${decimals}`);
  return { type: "slider", label, value, min: value < 0 ? -reach : 0, max: reach, step };
}

/** A List of the items of the sequence in `row`, so that each can be wired. `first` takes the place of the first. */
export function listFor(row?: Row, first?: Item): GraphNode {
  const held = heldBy(row);
  if (held === undefined || !isSequence(held) || held.length === 0) return { type: "list" };
  const items = held.map((value, index): Item => (index === 0 && first ? first : { value }));
  return { type: "list", inputs: { items: { items } } };
}

/** A Formula in which each name of a node in `scope` is wired to that node. */
export function formulaFor(graph: Graph, scope: FunctionId | undefined, code: string): GraphNode {
  const named = new Map(
    nodesIn(graph, scope).map(([id, node]) => [node.type === "note" ? undefined : node.label, id]),
  );
  const known = tokenize(code).flatMap(({ kind, text }) => (kind === "name" && named.has(text) ? text : []));
  const wired = readFormula(code, known, catalogue).ports.filter((name) => named.has(name));
  const inputs = Object.fromEntries(wired.map((name) => [name, { from: named.get(name)! }]));
  return { type: "formula", code, ...(wired.length > 0 && { inputs }) };
}
