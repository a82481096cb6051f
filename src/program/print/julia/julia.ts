import type { Catalogue } from "../../catalogue.ts";
import type { Program } from "../../expression.ts";
import {
  atLevel,
  type Doc,
  group,
  hardline,
  indent,
  line,
  list,
  type Paragraph,
  render,
  stack,
} from "../layout.ts";
import { parameterList } from "../script/body.ts";
import { words } from "../script/conditions.ts";
import { type Dialect, LEVEL, type Script } from "../script/dialect.ts";
import { printScript } from "../script/script.ts";
import { PLASM_JL } from "./plasm-jl.ts";

/** A Julia script for Plasm.jl. */
export function printJulia(program: Program, catalogue: Catalogue, names?: Map<string, string>): string {
  return printScript(program, catalogue, JULIA, names);
}

const ESCAPES: Readonly<Record<string, string>> = {
  "\\": "\\\\",
  '"': '\\"',
  $: "\\$",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
};

const JULIA: Dialect = {
  library: PLASM_JL,
  reserved: new Set(
    words(`abstract as baremodule begin break catch ccall cglobal const continue do else elseif end export false finally for function global if
      import in isa let local macro module mutable new primitive public quote return struct true try type using where
      while float lazy`),
  ),
  words: { and: "&&", or: "||", true: "true", false: "false", constant: "const ", assert: "@assert" },
  firstIndex: 1,
  mixedList: "Any[",

  text: (value) => `"${value.replace(/[\\"$\p{C}\u2028\u2029]/gu, escape)}"`,
  not: (operand) => ({ doc: ["!", atLevel(operand, LEVEL.call)], level: LEVEL.sign }),
  // An integer to a negative power is an error, and to a high one it overflows.
  power: (base, exponent, isSmall) => ({
    doc: [
      isSmall ? atLevel(base, LEVEL.call) : ["float(", base.doc, ")"],
      "^",
      atLevel(exponent, LEVEL.call),
    ],
    level: LEVEL.power,
  }),
  choice: (test, yes, no) =>
    group([
      atLevel(test, LEVEL.or),
      " ?",
      indent([line, atLevel(yes, LEVEL.or), " :", line, atLevel(no, LEVEL.choice)]),
    ]),
  lambda: (parameter, body) => [parameter ?? "()", " -> ", body],
  pattern: (names) => (names.length > 1 ? `(${names.join(", ")})` : names[0]),
  alone: ({ doc }) => doc,
  returnIf: (test, result) => block(["if ", test.doc], [{ doc: ["return ", result.doc] }]),
  define(name, parameters, isPacked, lines, result) {
    const header = `${name}(${isPacked ? `(${parameters.join(", ")})` : parameters.join(", ")})`;
    if (lines.length === 0) return group([header, " =", indent([line, result.doc])]);
    return block(`function ${header}`, [...lines, { doc: ["return ", result.doc] }]);
  },
  script,
};

function escape(character: string): string {
  const code = character.codePointAt(0)!.toString(16);
  return (
    ESCAPES[character] ?? (code.length > 4 ? `\\U${code.padStart(8, "0")}` : `\\u${code.padStart(4, "0")}`)
  );
}

function block(header: Doc, lines: readonly Paragraph[]): Doc {
  return [header, indent([hardline, stack(lines)]), hardline, "end"];
}

function script({
  comment,
  support,
  parameters,
  lines,
  resultComment,
  result,
  outputs,
  isShape,
}: Script): string {
  const entries = outputs.map(({ name, value }) => [name, " = ", value]);
  const returned = outputs.length > 0 ? list("(", entries, entries.length > 1 ? ")" : ",)") : result.doc;
  const last = { doc: [resultComment, "return ", returned], apart: lines.length > 1 };
  const header = ["function ", outputs.length > 0 ? "outputs" : "design", parameterList("(;", parameters)];
  const design = [render(block(header, [...lines, last]), 4)];
  if (outputs.length > 0)
    design.push(`design(; parameters...) = outputs(; parameters...).${outputs[0].name}`);
  const note = support.length > 0 ? ["# What Plasm.jl lacks, or does differently."] : [];
  const shown =
    isShape === undefined
      ? "result = design()\n    ISPOL(result) ? VIEW(result) : println(result)"
      : `${isShape ? "VIEW" : "println"}(design())`;
  const main = `if !isinteractive()\n    ${shown}\nend`;
  return `${[`${render(comment)}using Plasm`, ...design, ...note, ...support, main].join("\n\n")}\n`;
}
