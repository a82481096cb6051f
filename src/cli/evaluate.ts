import { dirname } from "node:path";
import { catalogue } from "../../nodes/catalogue.ts";
import { diskHost } from "../formats/disk.ts";
import { setFileHost } from "../formats/files.ts";
import { literalValue, type Program } from "../program/expression.ts";
import { findByRole, type ParameterValue, run } from "../program/run.ts";
import { type Arguments, assignment } from "./arguments.ts";
import { parseText, programOf, withDesign } from "./design.ts";
import { resultWriter } from "./results.ts";

export async function evaluateCode(args: Arguments): Promise<void> {
  const write = resultWriter(args);
  setFileHost(diskHost());
  await write(await run(parseText(args.operands[0], "."), catalogue));
}

export async function runFile(args: Arguments): Promise<void> {
  const [path] = args.operands;
  const write = resultWriter(args);
  setFileHost(diskHost(dirname(path)));
  const value = await withDesign(path, async (design) => {
    const program = await programOf(design);
    const settings = args.all("--set").map((each) => assignment(each, "--set"));
    const parameters = Object.fromEntries(
      settings.map(([name, text]) => [name, parameterValue(program, name, text)]),
    );
    return run(program, catalogue, { parameters, output: args.one("--output") });
  });
  await write(value);
}

/** Reads text as the kind of value that the parameter has. What cannot be read stays text, for `run` to refuse. */
export function parameterValue(program: Program, name: string, text: string): ParameterValue {
  const start = literalValue(findByRole(program, "parameter", name).value);
  if (typeof start === "boolean" && /^(true|false)$/i.test(text)) return text.toLowerCase() === "true";
  // A comma before exactly three digits could be a decimal comma or a thousands mark.
  const digits = /^[-+]?[1-9]\d{0,2},\d{3}$/.test(text) ? text : text.trim().replace(",", ".");
  return typeof start === "number" && /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(digits)
    ? Number(digits)
    : text;
}
