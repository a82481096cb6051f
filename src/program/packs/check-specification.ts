import { PlasmError } from "../../fl/error.ts";
import type { Value } from "../../fl/value.ts";
import type { Port } from "../ports.ts";
import { suggestion } from "../suggest.ts";
import { KEYWORDS } from "../tokens.ts";
import { expect, type Type } from "../types.ts";

const TEXTS = ["name", "title", "summary", "example"];
const FIELDS = [
  ...TEXTS,
  ..."aliases keywords group inputs output apply prepare plasm uses infix waits traits guards".split(" "),
];

const isText = (value: unknown): value is string => typeof value === "string" && value.trim() !== "";
const isType = (value: unknown): value is Type => typeof (value as Type | undefined)?.read === "function";
const isPort = (value: unknown): value is Port =>
  isText((value as Port | undefined)?.name) && isType((value as Port).type);

/** The first thing that is wrong with the argument of `defineNode`, if anything is. */
export function specificationFault(given: unknown): string | undefined {
  if (typeof given !== "object" || given === null) return "expected an object that describes the node";
  const fields = given as Record<string, unknown>;
  const stray = Object.keys(fields).find((key) => !FIELDS.includes(key));
  if (stray) return `there is no field ${stray}.${suggestion(stray, FIELDS)}`;
  const optional = ["group", "plasm"].filter((key) => fields[key] !== undefined);
  const notText = [...TEXTS, ...optional].find((key) => !isText(fields[key]));
  if (notText)
    return `${notText} ${fields[notText] === undefined ? "is missing" : "must be a text that is not empty"}`;
  const notList = ["aliases", "keywords", "traits"].find((key) => {
    const list = fields[key] ?? [];
    return !Array.isArray(list) || !list.every(isText);
  });
  if (notList) return `${notList} must be an array of texts`;
  if (!isType(fields.output)) return "output must be a type, such as type.number";
  const names = [fields.name, ...((fields.aliases ?? []) as string[])] as string[];
  return names.map(nameFault).find(Boolean) ?? inputsFault(fields.inputs) ?? implementationFault(fields);
}

function nameFault(name: string): string | undefined {
  if (!/^[A-Z][A-Z\d_]*$/.test(name))
    return `the name ${JSON.stringify(name)} must be capital letters, digits and _, and start with a letter`;
  return KEYWORDS.has(name) || /^S[1-9]\d*$/.test(name)
    ? `the name ${name} is a word of the language`
    : undefined;
}

function inputsFault(inputs: unknown): string | undefined {
  const isBracket = (each: unknown): boolean => Array.isArray(each) && each.length > 0 && each.every(isPort);
  if (!Array.isArray(inputs) || inputs.length === 0 || !inputs.every(isBracket))
    return 'inputs must hold an array of ports for each argument, such as [[port.number("a"), port.number("b")]]';
  const brackets = inputs as Port[][];
  const names = brackets.flat().map(({ name }) => name);
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice) return `two ports are named ${twice}`;
  const misplaced = brackets
    .flatMap((ports) =>
      ports.filter(
        ({ optional }, at) => optional && (at === 0 || ports.slice(at).some((each) => !each.optional)),
      ),
    )
    .at(0);
  if (misplaced)
    return `the optional port ${misplaced.name} must come after the required ports of its argument`;
  return brackets.flat().map(initialFault).find(Boolean);
}

function initialFault({ name, type, initial }: Port): string | undefined {
  if (initial === undefined || typeof (initial as { code?: unknown } | null)?.code === "string")
    return undefined;
  try {
    expect(type, initial as Value);
    return undefined;
  } catch (error) {
    return `the initial value of the port ${name}: ${error instanceof PlasmError ? error.reason : `expected ${type.wanted}`}`;
  }
}

function implementationFault({ apply, prepare, plasm }: Record<string, unknown>): string | undefined {
  if (apply !== undefined && prepare !== undefined) return "give apply or prepare, not both";
  const kernel = apply ?? prepare;
  if (kernel === undefined)
    return plasm === undefined ? "give apply, a function, or plasm, a definition in PLaSM" : undefined;
  return typeof kernel === "function"
    ? undefined
    : `${apply === undefined ? "prepare" : "apply"} must be a function`;
}
