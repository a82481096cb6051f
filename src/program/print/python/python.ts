import type { Catalogue } from "../../catalogue.ts";
import type { Program } from "../../expression.ts";
import {
  atLevel,
  type Doc,
  group,
  hardline,
  ifBreak,
  indent,
  line,
  list,
  type Paragraph,
  type Printed,
  render,
  softline,
  stack,
} from "../layout.ts";
import { parameterList } from "../script/body.ts";
import { words } from "../script/conditions.ts";
import { type Dialect, LEVEL, type Script } from "../script/dialect.ts";
import { printScript } from "../script/script.ts";
import { PYPLASM } from "./pyplasm.ts";

/** A Python 3 module for pyplasm. */
export function printPython(program: Program, catalogue: Catalogue, names?: Map<string, string>): string {
  return printScript(program, catalogue, PYTHON, names);
}

const PYTHON: Dialect = {
  library: PYPLASM,
  reserved: new Set(
    words(`and as assert async await break class continue def del elif else except finally for from global if import in
      is lambda nonlocal not or pass raise return try while with yield args lazy`),
  ),
  words: { and: "and", or: "or", true: "True", false: "False", constant: "", assert: "assert" },
  firstIndex: 0,
  mixedList: "[",

  // Python reads every escape that JSON writes.
  text: (value) => JSON.stringify(value),
  not: (operand) => ({ doc: ["not ", atLevel(operand, LEVEL.not)], level: LEVEL.not }),
  power: (base, exponent) => ({
    doc: [atLevel(base, LEVEL.call), " ** ", atLevel(exponent, LEVEL.call)],
    level: LEVEL.power,
  }),
  choice: (test, yes, no) =>
    group([
      atLevel(yes, LEVEL.or),
      line,
      "if ",
      atLevel(test, LEVEL.or),
      line,
      "else ",
      atLevel(no, LEVEL.choice),
    ]),
  lambda: (parameter, body) => [parameter ? `lambda ${parameter}: ` : "lambda: ", body],
  pattern: (names) => names.join(", "),
  alone,
  returnIf: (test, result) => suite(["if ", alone(test)], [{ doc: ["return ", alone(result)] }]),
  define(name, parameters, isPacked, lines, result) {
    const unpacking = isPacked ? [{ doc: `${parameters.join(", ")} = args` }] : [];
    const header = `def ${name}(${isPacked ? "args" : parameters.join(", ")})`;
    return suite(header, [...unpacking, ...lines, { doc: ["return ", alone(result)] }]);
  },
  script,
};

/** A line may break only inside brackets. */
function alone({ doc, level }: Printed): Doc {
  return level === LEVEL.call ? doc : group([ifBreak("("), indent([softline, doc]), softline, ifBreak(")")]);
}

function suite(header: Doc, lines: readonly Paragraph[]): Doc {
  return [header, ":", indent([hardline, stack(lines)])];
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
  isRecursive,
}: Script): string {
  const entries = outputs.map(({ name, value }) => [`"${name}": `, value]);
  const returned = outputs.length > 0 ? list("{", entries, "}", { trailingComma: true }) : alone(result);
  const last = { doc: [resultComment, "return ", returned], apart: lines.length > 1 };
  const header = ["def ", outputs.length > 0 ? "outputs" : "design", parameterList("(", parameters)];
  const design = [render(suite(header, [...lines, last]), 4)];
  if (outputs.length > 0)
    design.push(`def design(**parameters):\n    return outputs(**parameters)["${outputs[0].name}"]`);

  const imports = (modules: readonly string[]): string[] =>
    modules
      .filter((name) => support.some((text) => text.includes(`${name}.`)))
      .map((name) => `import ${name}`);
  const opening = [
    ...imports(["functools", "itertools", "math"]),
    ...(isRecursive ? ["import sys"] : []),
    "from pyplasm import *",
    ...imports(["pyplasm"]),
  ];
  if (isRecursive) opening.push("", "sys.setrecursionlimit(20000)");
  const note = support.length > 0 ? ["# What pyplasm lacks, or does differently."] : [];
  // On one of the first two lines, these words would declare the encoding of the file.
  const heading = render(comment).replace(/coding(?=[:=])/g, "coding ");
  const main = `if __name__ == "__main__":\n    ${showing(isShape).join("\n    ")}`;
  return `${[heading + opening.join("\n"), ...design, ...note, ...support, main].join("\n\n\n")}\n`;
}

function showing(isShape: boolean | undefined): string[] {
  if (isShape === false) return ["print(design())"];
  const test = isShape ? "result is not None" : "result is not None and ISPOL(result)";
  return [
    "result = design()",
    `if ${test}:`,
    "    VIEW(result)",
    ...(isShape ? [] : ["else:", "    print(result)"]),
  ];
}
