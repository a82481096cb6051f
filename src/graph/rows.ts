import type { Catalogue } from "../program/catalogue.ts";
import type { Type } from "../program/types.ts";
import type { Graph, GraphNode } from "./document.ts";
import { type Filling, fillingOf, itemsOf } from "./edits.ts";
import { portsOf } from "./ports.ts";

/** One line of a node, with one socket: a port, or one input of a many-input port. */
export interface Row {
  readonly port: string;
  readonly label: string;
  /** Of the port, or of one of its items. */
  readonly type: Type;
  readonly index?: number;
  /** Absent in an open port, and in the spare row that ends a many-input port. */
  readonly filling?: Filling;
  readonly optional?: boolean;
}

export function rowsOf(graph: Graph, node: GraphNode, catalogue: Catalogue): Row[] {
  return portsOf(graph, node, catalogue).flatMap(({ name: port, label, type, item, optional }): Row[] => {
    const filling = fillingOf(node, { port });
    if (!item || filling?.each) return [{ port, label, type, filling, optional }];
    const items = [...itemsOf(node.inputs?.[port]), undefined];
    return items.map((each, index) => ({ port, label, type: item, index, filling: each }));
  });
}

export function rowName({ label, index }: Row): string {
  return index === undefined ? label : `${label} ${index + 1}`;
}
