import { PlasmError } from "../fl/error.ts";
import type { Catalogue } from "../program/catalogue.ts";
import { suggestion } from "../program/suggest.ts";

export interface Arguments {
  readonly operands: readonly string[];
  /** Every value that an option was given, in order. */
  all(option: string): readonly string[];
  /** The last value that an option was given. */
  one(option: string): string | undefined;
  has(flag: string): boolean;
}

export interface Command {
  /** Its operands and options, such as `FILE [--json] [-o OUT]`. The parser reads what it allows from this. */
  readonly usage: string;
  readonly summary: string;
  load(): Promise<(args: Arguments, catalogue: Catalogue) => Promise<void>>;
}

/** Reads arguments as a usage line describes them. Node's own parser would refuse code such as `-1 + 2`. */
export function parseArguments(words: readonly string[], usage: string): Arguments {
  const takesValue = new Map(
    [...usage.matchAll(/(?<![\w-])(--?[a-z][\w-]*)( [^-[])?/g)].map(([, name, value]) => [name, !!value]),
  );
  const wanted = /^[A-Z ]*/.exec(usage)![0].split(" ").filter(Boolean);
  const optional = /^[A-Z ]*\[[A-Z]+(\.\.\.)?\]/.exec(usage);
  const most = optional?.[1] ? Infinity : wanted.length + (optional ? 1 : 0);
  const operands: string[] = [];
  const given: [string, string][] = [];
  const queue = [...words];
  for (let word = queue.shift(); word !== undefined; word = queue.shift()) {
    const [, name = word, attached] = /^(--[a-z][\w-]*)=(.*)$/s.exec(word) ?? [];
    if (word === "--") operands.push(...queue.splice(0));
    else if (takesValue.has(name)) {
      const value = takesValue.get(name) ? (attached ?? queue.shift()) : "";
      if (value === "" && attached) throw new PlasmError(`${name} takes no value`);
      if (value === undefined) throw new PlasmError(`${name} needs a value`);
      given.push([name, value]);
    } else if (/^--[a-z][\w-]*$/.test(name)) {
      throw new PlasmError(`there is no option ${name} here.${suggestion(name, takesValue.keys())}`);
    } else if (operands.length >= most && word.includes("=") && given.at(-1)?.[1].includes("=")) {
      // `--vary a=1,2 b=3,4` gives the option twice.
      given.push([given.at(-1)![0], word]);
    } else operands.push(word);
  }
  if (operands.length < wanted.length) throw new PlasmError(`${wanted[operands.length]} is missing`);
  if (operands.length > most) {
    const isSetting = takesValue.has("--set") && /^\w+=/.test(operands[most]);
    const cure = isSetting
      ? "To set a parameter, put --set before it"
      : "Put quotes around an argument that has spaces";
    throw new PlasmError(`did not expect ${operands[most]}. ${cure}`);
  }
  const all = (option: string): string[] =>
    given.flatMap(([name, value]) => (name === option ? [value] : []));
  return { operands, all, one: (option) => all(option).at(-1), has: (flag) => all(flag).length > 0 };
}

/** Splits `NAME=VALUE`. */
export function assignment(text: string, option: string): [name: string, value: string] {
  const at = text.indexOf("=");
  if (at < 1) throw new PlasmError(`${option} takes NAME=VALUE, but got ${text}`);
  return [text.slice(0, at).trim(), text.slice(at + 1)];
}
