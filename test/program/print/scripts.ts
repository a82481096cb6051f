// Reads exported Julia and Python with their tree-sitter grammars.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { Language, Parser } from "web-tree-sitter";
import { catalogue } from "../../../nodes/catalogue.ts";
import { parse } from "../../../src/program/parse.ts";
import { printJulia } from "../../../src/program/print/julia/julia.ts";
import { printPython } from "../../../src/program/print/python/python.ts";
import { readShared, sharedPath } from "../../shared.ts";

await Parser.init();

async function target(language, print, namesFile, builtIns) {
  const parser = new Parser();
  const grammar = `tree-sitter-${language}/tree-sitter-${language}.wasm`;
  parser.setLanguage(await Language.load(createRequire(import.meta.url).resolve(grammar)));
  const offered = existsSync(sharedPath("."))
    ? new Set(readShared(`language/${namesFile}`).split("\n"))
    : undefined;
  const printed = (program) =>
    print(typeof program === "string" ? parse(program, catalogue).program : program, catalogue);

  /** Syntax errors, names that nothing defines, and definitions that nothing uses. */
  function faultsOf(text) {
    const tree = parser.parse(text);
    const identifiers = tree.rootNode.descendantsOfType("identifier").map((node) => ({
      name: node.text,
      isMember: text[node.startIndex - 1] === ".",
      isCalled: text[node.endIndex] === "(",
    }));
    const faults = tree.rootNode.hasError ? ["a syntax error"] : [];
    tree.delete();
    const defined = Array.from(
      text.matchAll(/^(?:(?:def|function|const) (\w+)|(\w+)(?:\(.*\))? =)/gm),
      ([, a, b]) => a ?? b,
    );
    const locals = Array.from(
      text.matchAll(/^ +(?:(?:def|function) ([^\s(]+)|([^\s(]+)\(.*\) =(?!=))/gm),
      ([, a, b]) => a ?? b,
    );
    const bound = new Set([
      ...locals,
      ...identifiers.filter(({ isCalled }) => !isCalled).map(({ name }) => name),
    ]);
    for (const { name, isMember, isCalled } of identifiers) {
      const isOwn = !isMember && defined.includes(name);
      if (
        /^[A-Z][A-Z\d_]*$/.test(name)
          ? !isOwn && offered && !offered.has(name)
          : isCalled && !isMember && !isOwn && !builtIns.includes(name) && !bound.has(name)
      ) {
        faults.push(`${name} is not defined`);
      }
    }
    for (const name of defined) {
      if (identifiers.filter((each) => each.name === name && !each.isMember).length < 2)
        faults.push(`${name} is not used`);
    }
    return [...new Set(faults)];
  }

  return { language, print: printed, faultsOf };
}

export const python = await target(
  "python",
  printPython,
  "pyplasm-names.txt",
  "all any callable chr dict enumerate float int isinstance len list max print range reversed set sorted sum tuple zip".split(
    " ",
  ),
);

export const julia = await target(
  "julia",
  printJulia,
  "julia-exports.txt",
  `abs acos all any append! asin atan big binomial ceil Char collect cos cosh Dict endswith enumerate exp factorial first float Float64 floor
   foldl foldr get get! haskey Hpc Int isempty isinteractive join length log max maximum minimum mod parse Point4d popfirst! println prod push!
   pushfirst! repeat reverse sin sinh sort sortperm string sum symdiff! tan tanh UInt32 unique vcat xor zip`.split(
    /\s+/,
  ),
);
