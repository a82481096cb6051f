// The colours of families of nodes, and the colours and shapes of kinds of value.
import { html, type TemplateResult } from "lit";
import type { Kind } from "../../fl/value.ts";
import type { Graph, GraphNode } from "../../graph/document.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import { KIND_TRAITS } from "../../program/value-types/table.ts";

/** In the order of the palette: what a new user looks for comes first. */
const GROUP_HUES: Readonly<Record<string, string>> = {
  basics: "blue",
  primitives: "teal",
  transforms: "orange",
  frames: "orange",
  assembly: "green",
  solids: "teal",
  curves: "rose",
  surfaces: "rose",
  patterns: "violet",
  queries: "slate",
  topology: "rose",
  clouds: "teal",
  plans: "amber",
  buildings: "orange",
  files: "slate",
  properties: "blue",
  numbers: "blue",
  vectors: "blue",
  sequences: "amber",
  predicates: "slate",
  combinators: "violet",
  functions: "violet",
  library: "violet",
};

export function groupsOf(entries: readonly { readonly group: string }[]): string[] {
  const present = new Set(entries.map(({ group }) => group));
  return [...new Set([...Object.keys(GROUP_HUES), ...present])].filter((group) => present.has(group));
}

export function groupOf(node: GraphNode, catalogue: Catalogue): string {
  switch (node.type) {
    case "operation":
      return catalogue.find(node.name)?.group ?? "basics";
    case "call":
    case "input":
    case "reference":
      return "functions";
    default:
      return "basics";
  }
}

/** What stands beside a node's title: its PLaSM name, or what kind of node it is. */
export function kindName(graph: Graph, node: GraphNode, title: string): string {
  let name: string = node.type === "color" ? "colour" : node.type;
  if (node.type === "operation") name = node.name;
  // A card of the last graph may be drawn once more, after its function has gone.
  else if (node.type === "call") name = (node.label && graph.functions[node.function]?.label) || "";
  else if (node.type === "reference") name = "from outside";
  else if (node.type === "output" && node.main) name = "main result";
  return node.type !== "operation" && name === title.toLowerCase() ? "" : name;
}

export function groupColor(group: string): string {
  return `var(--pf-${GROUP_HUES[group] ?? "teal"})`;
}

export function nodeColor(node: GraphNode, catalogue: Catalogue): string {
  if (node.type === "list") return groupColor("sequences");
  return ["output", "choice", "reroute", "unknown"].includes(node.type)
    ? "var(--pf-slate)"
    : groupColor(groupOf(node, catalogue));
}

export function groupTitle(group: string): string {
  return group[0].toUpperCase() + group.slice(1);
}

/** How a socket or a wire looks: as one kind of value, or as any. */
export type Look = Kind | "any";

const socketOf = (look: Look): { hue: string; path: string } =>
  look === "any" ? { ...KIND_TRAITS.number.socket, hue: "slate" } : KIND_TRAITS[look].socket;

/** A port that takes one thing or several of it, such as an axis or axes, looks like the one. */
export function lookOf(kinds: readonly Kind[]): Look {
  return kinds.length > 0 && kinds.length <= 2 ? kinds[0] : "any";
}

export function lookColor(look: Look): string {
  return `var(--pf-${socketOf(look).hue})`;
}

export function socketMark(look: Look, filled = true): TemplateResult {
  const style = `stroke: ${lookColor(look)}; fill: ${filled ? lookColor(look) : "var(--pf-raised)"}`;
  return html`<svg class="mark" width="12" height="12" aria-hidden="true">
    <path d=${socketOf(look).path} style=${style} stroke-width="1.5" stroke-linejoin="round" />
  </svg>`;
}
