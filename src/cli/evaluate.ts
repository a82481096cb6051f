import { dirname } from "node:path";
import { PlasmError } from "../fl/error.ts";
import { type Check, collectChecks, runCheck, warn } from "../fl/warnings.ts";
import { diskHost } from "../formats/io/disk-host.ts";
import { setFileHost } from "../formats/io/file-host.ts";
import type { Catalogue } from "../program/catalogue.ts";
import { literalValue, type Program } from "../program/expression.ts";
import { findByRole, type ParameterValue, run, type RunOptions } from "../program/run.ts";
import { type Arguments, assignment } from "./arguments.ts";
import { parseText, programOf, withDesign } from "./design.ts";
import { type ResultWriter, resultWriter } from "./results.ts";

const MOST_FINDINGS = 3;

/** Runs a program, and then the checks that it left, giving each of their warnings once. */
async function checked<T>(compute: () => Promise<T>): Promise<T> {
  const checks: Check[] = [];
  collectChecks(checks);
  const result = await compute().finally(() => collectChecks(undefined));
  const texts = new Set<string>();
  for (const check of checks) {
    const finding = runCheck(check);
    if (typeof finding === "object" && texts.add(finding.text).size === MOST_FINDINGS) break;
  }
  for (const text of texts) warn(text);
  return result;
}

/** Runs a program, and gives what is left to do: writing its result. */
async function computed(
  program: Program,
  name: string,
  options: RunOptions,
  writer: ResultWriter,
  catalogue: Catalogue,
): Promise<() => Promise<void>> {
  if (!writer.isReport) {
    const value = await checked(() => run(program, catalogue, options));
    return () => writer.write(value, { name });
  }
  const { runForReport } = await import("../program/design-facts.ts");
  const { value, design } = await checked(() => runForReport(program, catalogue, options));
  return () => writer.write(value, { name, design });
}

export async function evaluateCode(args: Arguments, catalogue: Catalogue): Promise<void> {
  if (/\.(psm|json)$/i.test(args.operands[0]))
    throw new PlasmError("eval takes PLaSM text. For a file, use plasmflow run FILE");
  const writer = resultWriter(args);
  setFileHost(diskHost());
  const write = await computed(parseText(args.operands[0], ".", catalogue), "Model", {}, writer, catalogue);
  await write();
}

export async function runFile(args: Arguments, catalogue: Catalogue): Promise<void> {
  const [path] = args.operands;
  const writer = resultWriter(args);
  setFileHost(diskHost(dirname(path)));
  const write = await withDesign(path, catalogue, async (design) => {
    const program = await programOf(design, catalogue);
    const settings = args.all("--set").map((each) => assignment(each, "--set"));
    const parameters = Object.fromEntries(
      settings.map(([name, text]) => [name, parameterValue(program, name, text)]),
    );
    const name = "graph" in design ? design.graph.name : design.name;
    return computed(program, name, { parameters, output: args.one("--output") }, writer, catalogue);
  });
  await write();
}

/** Reads text as the kind of value that the parameter has. What cannot be read stays text, for `run` to refuse. */
export function parameterValue(program: Program, name: string, text: string): ParameterValue {
  const start = literalValue(findByRole(program, "parameter", name).value);
  if (typeof start === "boolean" && /^(true|false)$/i.test(text)) return text.toLowerCase() === "true";
  // A comma before exactly three digits could be a decimal comma or a thousands mark.
  const digits = /^[-+]?[1-9]\d{0,2},\d{3}$/.test(text) ? text : text.trim().replace(",", ".");
  return typeof start === "number" && /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(digits)
    ? Number(digits)
    : text;
}
