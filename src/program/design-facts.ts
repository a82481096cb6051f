import type { Sequence, Value } from "../fl/value.ts";
import { type DesignFacts, reported } from "../formats/io/write-options.ts";
import type { Catalogue } from "./catalogue.ts";
import { literalValue, type Program, sequence, variable } from "./expression.ts";
import { TARGETS } from "./print/targets.ts";
import { resultOf, run, type RunOptions, withParameters, withRole } from "./run.ts";

export async function designFacts(
  program: Program,
  catalogue: Catalogue,
  outputs: DesignFacts["outputs"],
): Promise<DesignFacts> {
  return {
    description: program.comment,
    parameters: withRole(program, "parameter").map(({ label, value }) => [
      label,
      String(literalValue(value)),
    ]),
    outputs,
    code: await TARGETS.psm.print(program, catalogue),
  };
}

/** A result and all the named outputs, from one run. */
export async function runForReport(
  given: Program,
  catalogue: Catalogue,
  { parameters, output }: RunOptions,
): Promise<{ value: Value; design: DesignFacts }> {
  const program = withParameters(given, parameters);
  const outputs = withRole(program, "output");
  const all = sequence([resultOf(program, output).value, ...outputs.map(({ id }) => variable(id))]);
  const [value, ...values] = (await run({ ...program, result: { value: all } }, catalogue)) as Sequence;
  const facts = outputs.map(({ label }, at) => [label, reported(values[at])] as const);
  return { value, design: await designFacts(program, catalogue, facts) };
}
