import fc from "fast-check";
import { graphOf, operation, output } from "../routes.ts";

const LABELS = [
  "a",
  "a",
  "A",
  "cube",
  "SUM",
  "t",
  "r",
  "sel",
  "s1",
  "end",
  "class",
  "new item",
  "2nd",
  "größe",
  "x?",
];
const COMMENTS = ["100% sure", "output", "two\nlines", "*/ ends", "slider 1..2"];
const TEXTS = ["", "it's", 'a "b" \\ c', "50%", "x\r\ny", "${1}`", "\u2028"];

/** Graphs that are higher-order, share nodes, have ragged and empty lists and awkward labels, and sometimes fail. */
export const randomGraph = fc
  .array(fc.nat(999), { minLength: 40, maxLength: 220, size: "max" })
  .map((dice) => {
    let thrown = 0;
    const roll = (sides) => (dice[thrown++] ?? 0) % sides;
    const oneOf = (items) => items[roll(items.length)];
    const nodes = {};
    const pools = { number: [], numbers: [], ragged: [], test: [], fn: [], move: [], shape: [], text: [] };
    const add = (kind, node) => {
      const id = `n${Object.keys(nodes).length + 1}`;
      nodes[id] = {
        ...node,
        ...(roll(4) === 0 && { label: oneOf(LABELS) }),
        ...(roll(12) === 0 && { comment: oneOf(COMMENTS) }),
      };
      pools[kind].push(id);
      return id;
    };
    const pick = (kind) => pools[kind].at(-1 - roll(Math.min(4, pools[kind].length)));
    const wire = (kind) => ({ from: pick(kind) });
    const each = (kind) => ({ from: pick(kind), each: true });
    const number = () => (roll(3) === 0 ? { value: roll(7) - 2 } : wire("number"));
    const list = (items) => ({ type: "list", ...(items.length > 0 && { inputs: { items: { items } } }) });
    const formula = (code, inputs, rest = {}) => ({ type: "formula", code, inputs, ...rest });
    const choice = (kind) => ({
      type: "choice",
      inputs: { test: wire("test"), yes: wire(kind), no: wire(kind) },
    });
    const some = (make) => Array.from({ length: roll(4) }, make);

    add("number", { type: "slider", value: roll(5), min: 0, max: 5, step: 1 });
    add("numbers", operation("INTSTO", { to: roll(4) }));
    add("ragged", list([{ value: [[1, 2], [], [3]], spread: true }]));
    add("test", { type: "toggle", value: roll(2) === 0, parameter: true });
    add("fn", operation("SQR"));
    add("move", operation("T", { axes: 1, by: 2 }));
    add("shape", operation("CUBE", { side: 1 }));
    add("text", { type: "text", value: oneOf(TEXTS), ...(roll(2) === 0 && { parameter: true }) });

    const makers = [
      () =>
        add(
          "number",
          operation(oneOf(["SUM", "DIFF", "PROD", "DIV"]), { operands: { items: [number(), number()] } }),
        ),
      () => add("number", formula("x * x - h / 2", { x: number(), h: number() })),
      () => add("number", formula("-size + SIN:n", { size: wire("number"), n: number() })),
      () => add("number", operation("APPLY", { function: wire("fn"), argument: number() })),
      () =>
        add(
          "number",
          operation("SUM", { operands: { items: [{ ...wire("numbers"), spread: true }, number()] } }),
        ),
      () => add("number", operation(oneOf(["LEN", "FIRST"]), { items: wire("numbers") })),
      () => add("number", operation("MEASURE", { shape: wire("shape") })),
      () => add("number", operation("LEN", { items: wire("text") })),
      () => add("number", choice("number")),
      () => add("numbers", list(some(number))),
      () => add("numbers", operation("AA", { function: wire("fn"), items: wire("numbers") })),
      () => add("numbers", operation("CAT", { sequences: { items: [{ ...wire("ragged"), spread: true }] } })),
      () => add("numbers", operation("LEN", { items: each("ragged") })),
      () =>
        add(
          "numbers",
          formula("a + 2 * b", { a: each("numbers"), b: each("numbers") }, roll(3) ? { cross: true } : {}),
        ),
      () => add("numbers", operation("BIGGER", { a: each("numbers"), b: number() })),
      () => add("ragged", list(some(() => wire("numbers")))),
      () => add("ragged", operation("AL", { item: number(), items: each("ragged") })),
      () => add("ragged", operation("AA", { function: wire("fn"), items: each("ragged") })),
      () => add("test", operation("LT", { bound: number(), value: number() })),
      () => add("test", operation("ISNULL", { value: wire("numbers") })),
      () => add("fn", formula("k * x + 1", { k: number() })),
      () => add("fn", operation("SMALLER", { b: number() })),
      () => add("fn", operation("K", { value: number() })),
      () => add("fn", operation("COMP", { functions: { items: [wire("fn"), wire("fn")] } })),
      () => add("fn", operation("SUM", { operands: { items: [wire("fn"), number()] } })),
      () => add("fn", choice("fn")),
      () => add("move", operation("T", { axes: 1 + roll(3), by: number() })),
      () => add("move", operation("R", { axes: [1, 2], angle: { code: "PI / 3" } })),
      () =>
        add("shape", operation("STRUCT", { items: { items: [wire("shape"), wire("move"), wire("shape")] } })),
      () => add("shape", operation("T", { axes: 3, by: number(), shape: wire("shape") })),
      () => {
        const copies = add("ragged", operation("T", { axes: 2, by: each("numbers"), shape: wire("shape") }));
        pools.ragged.pop();
        add("shape", operation("STRUCT", { items: { items: [{ from: copies, spread: true }] } }));
      },
    ];
    while (thrown < dice.length) oneOf(makers)();
    const results = ["number", "numbers", "ragged", "shape", "text"].map((kind) => ({
      from: pools[kind].at(-1),
    }));
    return graphOf({ ...nodes, all: list(results), result: output("all", { main: true }) });
  });
