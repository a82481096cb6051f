import type { Catalogue } from "../catalogue.ts";
import { type Definition, type Expression, type Program, variable } from "../expression.ts";
import { withRole } from "../run.ts";
import { asExpression, libraryNamesIn, variablesIn } from "../traverse.ts";
import { block, commented, JavaScriptBody, SUPPORT } from "./javascript-body.ts";
import { importSections } from "./javascript-imports.ts";
import { type Doc, hardline, indent, list, type Paragraph, render, stack } from "./layout.ts";
import { camelCase, chooseNames, type NamingRules, numbered } from "./names.ts";
import { plan } from "./plan.ts";
import { psmName } from "./psm-name.ts";
import { rangeNote } from "./range-note.ts";

const RESERVED = new Set([
  ...`arguments as async await break case catch class const continue debugger default delete do else enum eval export
    extends false finally for function if implements import in Infinity instanceof interface let NaN new null package
    private protected public return static super switch this throw true try typeof undefined var void while with yield
    __proto__ argument defaults parameters Value`.split(/\s+/),
  ...SUPPORT,
]);

function naming(catalogue: Catalogue): NamingRules {
  return {
    spell: (label) => camelCase(label, /^(?:(?=[\p{L}\p{M}\p{Nd}_])\p{ID_Continue})+$/u),
    key: (name) => name,
    isReserved: (name) => RESERVED.has(name) || catalogue.find(name)?.name === name,
  };
}

/** A parameter's or output's name for callers, which is its name in PLaSM text. */
function keyOf({ label }: Definition): string {
  const name = psmName(label);
  return /^[a-z_]\w*$/i.test(name) && name !== "__proto__" ? name : `[${JSON.stringify(name)}]`;
}

const entry = (key: string, name: string): string => (key === name ? key : `${key}: ${name}`);

/** A module that exports `defaults` and `design`, and `outputs` if the program names any. */
export function printJavaScript(
  source: Program,
  catalogue: Catalogue,
  typed: boolean,
  names = new Map<string, string>(),
): string {
  const planned = plan(source, catalogue);
  const { program, lazy } = planned;
  const whole = asExpression(program);
  chooseNames(whole, naming(catalogue), names);
  const body = new JavaScriptBody(planned, names, typed);
  const used = new Set(variablesIn(whole));
  const [parameters, outputs] = [withRole(program, "parameter"), withRole(program, "output")];
  const waits = [...libraryNamesIn(whole)].some((name) => catalogue.find(name)?.waits);

  /** An output that nothing else needs is written in its getter. */
  const isOnlyRead = ({ id, role, comment }: Definition): boolean =>
    role?.kind === "output" && lazy.has(id) && !used.has(id) && !comment;

  function outputEntry(output: Definition): Doc {
    if (!lazy.has(output.id)) return entry(keyOf(output), names.get(output.id)!);
    const value = body.print(isOnlyRead(output) ? output.value : variable(output.id)).doc;
    return [`get ${keyOf(output)}() `, block([{ doc: ["return ", value, ";"] }])];
  }

  function build(returned: Doc): Doc {
    const read = parameters
      .filter(({ id }) => used.has(id))
      .map((each) => entry(keyOf(each), names.get(each.id)!));
    const unpacking = ["const ", list("{", read, "}", OBJECT), " = { ...defaults, ...parameters };"];
    const definitions = program.definitions.filter(
      (each) => each.role?.kind !== "parameter" && !isOnlyRead(each),
    );
    const statement = (value: Expression): Doc => body.print(value).doc;
    return block([
      ...(read.length > 0 ? [{ doc: unpacking, apart: true }] : []),
      ...definitions.map((definition) => body.definition(definition)),
      ...program.statements.map(({ value, comment }) => ({
        doc: commented(comment, [statement(value), ";"]),
      })),
      { doc: commented(program.result.comment, ["return ", returned, ";"]), apart: true },
    ]);
  }

  const signature = `(parameters${typed ? ": Partial<typeof defaults>" : ""} = {}) `;
  const result = body.print(program.result.value).doc;
  const functions: Doc[] = [];
  if (outputs.length === 0 && !waits)
    functions.push([`export default function design${signature}`, build(result)]);
  else {
    const { value } = program.result;
    const main = outputs.find(({ id }) => value.kind === "variable" && value.id === id);
    const key = main
      ? keyOf(main)
      : numbered("result", (name) => outputs.some((each) => keyOf(each) === name));
    const entries = [...(main ? [] : [[`${key}: `, result]]), ...outputs.map(outputEntry)];
    const read = `outputs(parameters)${key.startsWith("[") ? key : `.${key}`}`;
    const returned = waits ? `${body.use("settleBeside")}(import.meta.url, () => ${read})` : read;
    functions.push([`export function outputs${signature}`, build(list("{", entries, "}", OBJECT))]);
    functions.push([`export default function design${signature}`, block([{ doc: `return ${returned};` }])]);
  }

  const defaults = parameters.map((each) => [hardline, defaultEntry(each, body)]);
  const docs = [
    ...importSections(body.imports, catalogue),
    ["export const defaults = {", indent(defaults), defaults.length > 0 ? hardline : "", "};"],
    ...functions,
  ];
  const paragraphs = docs.map((doc): Paragraph => ({ doc, apart: true }));
  return render([commented(program.comment, stack(paragraphs)), hardline]);
}

const OBJECT = { padded: true, trailingComma: true };

function defaultEntry(parameter: Definition, body: JavaScriptBody): Doc {
  const span = rangeNote(parameter);
  const doc = [`${keyOf(parameter)}: `, body.print(parameter.value).doc, ",", span ? ` // ${span}` : ""];
  return commented(parameter.comment, doc);
}
