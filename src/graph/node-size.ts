// The sizes of nodes on the canvas. The editor draws by them, and the automatic layout plans by them.
import type { Catalogue } from "../program/catalogue.ts";
import type { Graph, GraphNode } from "./document.ts";
import { rowsOf } from "./rows.ts";

export const HEADER = 28;
export const ROW = 24;
export const FOOTER = 22;
/** Above and below the rows. */
export const PADDING = 4;
/** A line of a note or a formula. */
export const LINE = 16;

const WIDTH = 184;
const NOTE_WIDTH = 260;
const REROUTE_WIDTH = 48;

export interface Size {
  readonly width: number;
  /** Of a note it is an estimate, since its text wraps. */
  readonly height: number;
}

export interface Metrics extends Size {
  /** From the top of the node to that of its first row. */
  readonly rowsTop: number;
  /** Whether a line for its result ends it. */
  readonly footer: boolean;
}

/** Lines break at spaces, and within a word only if it is longer than a line. */
function linesOf(text: string, columns: number): number {
  const full = new RegExp(`.{1,${columns}}(?: +|$)|.{${columns}}`, "g");
  return text.split("\n").reduce((sum, line) => sum + (line.match(full)?.length ?? 1), 0);
}

export function codeLines(code: string): number {
  return Math.min(6, linesOf(code, 23));
}

export function metricsOf(node: GraphNode, rows: number): Metrics {
  if (node.type === "note") {
    return { width: NOTE_WIDTH, height: 20 + LINE * linesOf(node.text, 36), rowsTop: 0, footer: false };
  }
  if (node.type === "reroute")
    return { width: REROUTE_WIDTH, height: HEADER, rowsTop: (HEADER - ROW) / 2, footer: false };
  const holdsValue = "value" in node;
  const control = holdsValue ? ROW : node.type === "formula" ? 8 + LINE * codeLines(node.code) : 0;
  const body = control + rows * ROW;
  const height = HEADER + (body > 0 ? body + 2 * PADDING : 0) + (holdsValue ? 0 : FOOTER);
  return { width: WIDTH, height, rowsTop: HEADER + PADDING + control, footer: !holdsValue };
}

export function sizeOf(graph: Graph, node: GraphNode, catalogue: Catalogue): Size {
  return metricsOf(node, rowsOf(graph, node, catalogue).length);
}
