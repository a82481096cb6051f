import type { GraphNode } from "../graph/document.ts";

interface Help {
  readonly title: string;
  readonly summary: string;
  readonly keywords?: readonly string[];
}

/** The help for the nodes that belong to the editor, and so are not in the catalogue. */
export const BUILT_IN = {
  slider: {
    title: "Slider",
    summary: "A number that you drag within a range. At the top level it is a parameter of the design.",
    keywords: ["parameter", "range"],
  },
  number: { title: "Number", summary: "One number. It takes 0,5 and PI/4 too.", keywords: ["constant"] },
  toggle: { title: "Toggle", summary: "True or false.", keywords: ["boolean", "switch", "checkbox"] },
  text: { title: "Text", summary: "A piece of text, such as a name or a path.", keywords: ["string"] },
  color: {
    title: "Colour picker",
    summary: "A colour, to paint a shape with.",
    keywords: ["color", "swatch"],
  },
  list: {
    title: "List",
    summary: "Gathers any number of inputs, in order, into a sequence.",
    keywords: ["sequence", "vector", "point", "array"],
  },
  formula: {
    title: "Formula",
    summary: "One PLaSM expression, such as PI * r * r. Each name that it does not know becomes an input.",
    keywords: ["expression", "code", "math"],
  },
  choice: {
    title: "Choice",
    summary: "Gives one of two inputs by a test, and evaluates only that one. It is what ends a recursion.",
    keywords: ["if", "else", "condition", "branch"],
  },
  output: {
    title: "Output",
    summary: "Marks a result: the main one, a named one, or that of a function.",
    keywords: ["result", "export"],
  },
  input: {
    title: "Input",
    summary: "An argument of this function. It shows its value in the first call.",
    keywords: ["argument", "parameter"],
  },
  reroute: {
    title: "Reroute",
    summary: "A bend in a wire, which changes nothing. Double-click a wire to add one.",
    keywords: ["relay", "dot"],
  },
  note: { title: "Note", summary: "Text on the canvas, for whoever reads the graph.", keywords: ["comment"] },
  call: {
    title: "New function",
    summary: "A subgraph with inputs and a result, which can be used many times and may call itself.",
    keywords: ["subgraph", "def", "group", "cluster"],
  },
  reference: { title: "Reference", summary: "The value of a node outside this function." },
  unknown: { title: "Unknown node", summary: "This version does not know the node. It is saved as it came." },
} satisfies Record<Exclude<GraphNode["type"], "operation">, Help>;
