// What an edit does to sliders beyond what it asks for, and the notices that say so.
import { countSliders } from "../../graph/counts.ts";
import { type Graph, type NodeId, type NodeOf, wiredInto } from "../../graph/document.ts";
import { applyEdit, type Edit } from "../../graph/edits.ts";
import { snap } from "../../graph/parameters.ts";
import { nameOf } from "../../graph/ports.ts";
import { wholeRange } from "../../graph/slider-range.ts";
import type { Catalogue } from "../../program/catalogue.ts";

function mayWire(edit: Edit): boolean {
  if (edit.type === "fill") return edit.filling !== undefined && "from" in edit.filling;
  return edit.type === "add" || (edit.type === "update" && "code" in edit.changes);
}

/** Gives whole steps to each slider that the edits have led to a count. Each message tells of that, or of new sliders. */
export function reviewSliders(
  before: Graph,
  after: Graph,
  edits: readonly Edit[],
  catalogue: Catalogue,
): { graph: Graph; messages: string[] } {
  if (!edits.some(mayWire)) return { graph: after, messages: [] };
  let graph = after;
  const messages: string[] = [];
  const counts = countSliders(after, catalogue);
  const earlier = counts.size > 0 ? countSliders(before, catalogue) : counts;
  const isInUse = (id: NodeId): boolean =>
    Object.values(before.nodes).some((node) => wiredInto(node).includes(id));
  for (const id of counts) {
    const slider = after.nodes[id] as NodeOf<"slider">;
    // A width of 2.5 that goes into `10 * width` segments is still a width.
    if (earlier.has(id) || (!Number.isInteger(slider.value) && isInUse(id))) continue;
    const range = wholeRange(slider);
    const value = snap(slider.value, range);
    const next = applyEdit(graph, { type: "update", id, changes: { ...range, value } }, catalogue);
    const rounding = value === slider.value ? "" : `, and ${slider.value} became ${value}`;
    if (next !== graph && (id in before.nodes || rounding))
      messages.push(`${nameOf(after, slider, catalogue)} is a count now: it steps by 1${rounding}.`);
    graph = next;
  }
  const made = edits.flatMap((edit) => {
    const node = edit.type === "add" && graph.nodes[edit.id];
    return node && node.type === "slider" ? `${nameOf(graph, node, catalogue)} = ${node.value}` : [];
  });
  if (made.length > 0)
    messages.push(`Made ${made.length > 1 ? "the sliders" : "the slider"} ${made.join(", ")}.`);
  return { graph, messages };
}
