import type { GraphNode } from "../../graph/document.ts";

export interface Help {
  readonly title: string;
  readonly summary: string;
  readonly keywords?: readonly string[];
  /** The same in PLaSM. */
  readonly example?: string;
}

/** The help for the nodes that belong to the editor, and so are not in the catalogue. */
export const BUILT_IN = {
  slider: {
    title: "Slider",
    summary: "A number that you drag within a range. At the top level it is a parameter of the design.",
    keywords: ["parameter", "range"],
    example: "DEF side = 2; % slider 1..5 step 0.5 %\nCUBOID:<side, 1, 1>",
  },
  number: {
    title: "Number",
    summary: "One number. It takes 0,5 and PI/4 too.",
    keywords: ["constant"],
    example: "DEF turn = 0.5;\nR:<1,2>:turn:(CUBE:1)",
  },
  toggle: {
    title: "Toggle",
    summary: "True or false.",
    keywords: ["boolean", "switch", "checkbox"],
    example: "DEF open = TRUE;\nNOT:open",
  },
  text: {
    title: "Text",
    summary: "A piece of text, such as a name or a path.",
    keywords: ["string"],
    example: "DEF word = 'table';\nword",
  },
  color: {
    title: "Colour picker",
    summary: "A colour, to paint a shape with.",
    keywords: ["color", "swatch"],
    example: "DEF paint = '#3a7bd5';\nCOLOR:paint:(CUBE:1)",
  },
  list: {
    title: "List",
    summary: "Gathers any number of inputs, in order, into a sequence.",
    keywords: ["sequence", "vector", "point", "array"],
    example: "DEF width = 3;\nDEF sides = <width, 2, 1>;\nCUBOID:sides",
  },
  formula: {
    title: "Formula",
    summary: "One PLaSM expression, such as PI * r * r. Each name that it does not know becomes an input.",
    keywords: ["expression", "code", "math"],
    example: "DEF radius = 2;\nPI * radius * radius",
  },
  choice: {
    title: "Choice",
    summary: "Gives one of two inputs by a test, and evaluates only that one. It is what ends a recursion.",
    keywords: ["if", "else", "condition", "branch"],
    example: "DEF factorial (n) = IF:<ISZERO, K:1, * ~ [ID, factorial ~ - ~ [ID, K:1]]>:n;\nfactorial:5",
  },
  output: {
    title: "Output",
    summary: "Marks a result: the main one, a named one, or that of a function.",
    keywords: ["result", "export"],
    example: "DEF box = CUBOID:<1, 2, 3>;\nbox",
  },
  input: {
    title: "Input",
    summary: "An argument of this function. It shows its value in the first call.",
    keywords: ["argument", "parameter"],
    example: "DEF post (height) = CYLINDER:<0.2, height>:16;\npost:3",
  },
  reroute: {
    title: "Reroute",
    summary: "A bend in a wire, which changes nothing. Double-click a wire to add one.",
    keywords: ["relay", "dot"],
    example: "DEF box = CUBOID:<1, 2, 3>;\nMEASURE:box",
  },
  note: {
    title: "Note",
    summary: "Text on the canvas, for whoever reads the graph.",
    keywords: ["comment"],
    example: "% A post, 3 m tall. %\nCYLINDER:<0.2, 3>:16",
  },
  call: {
    title: "New function",
    summary: "A subgraph with inputs and a result, which can be used many times and may call itself.",
    keywords: ["subgraph", "def", "group", "cluster"],
    example: "DEF post (height) = CYLINDER:<0.2, height>:16;\nSTRUCT:<post:1, T:1:1, post:2>",
  },
  reference: {
    title: "Reference",
    summary: "The value of a node outside this function.",
    example: "DEF radius = 0.2;\nDEF post (height) = CYLINDER:<radius, height>:16;\npost:3",
  },
  unknown: { title: "Unknown node", summary: "This version does not know the node. It is saved as it came." },
} satisfies Record<Exclude<GraphNode["type"], "operation">, Help>;
