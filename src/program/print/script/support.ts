import type { Catalogue } from "../../catalogue.ts";
import type { Program } from "../../expression.ts";
import { topologicalOrder, reachable } from "../../topological-order.ts";
import { libraryNamesIn } from "../../traverse.ts";
import { render } from "../layout.ts";
import { chooseNames } from "../names.ts";
import { commented, type Helpers, ScriptBody } from "./body.ts";
import type { Dialect } from "./dialect.ts";
import { constantSource, fontSource } from "./generated-definitions.ts";
import { snakeCaseNaming } from "./naming.ts";
import { isOperator } from "./operators.ts";
import { catalogueWith, readShared, sharedSources } from "./shared-definitions.ts";

/** What one program needs defined. */
export interface Needs {
  readonly names: ReadonlySet<string>;
  /** The feature switches of library/ that are on. */
  readonly switches: ReadonlySet<string>;
  readonly program: Program;
}

interface Written {
  readonly text: string;
  readonly uses: readonly string[];
  readonly isConstant: boolean;
}

/** The name that a definition gives, in any of the three languages, and what its first bracket holds. */
const HEADER = /^(?:DEF |def |function |const )?(\w+) ?(\([^)]*\))?/m;

const latest = new Map<Dialect, Support>();

/** The definitions that an export may carry, for what its target lacks or gets wrong. */
export class Support {
  readonly helpers: Helpers;
  private readonly own: ReadonlyMap<string, string>;
  private readonly shared: ReadonlyMap<string, string>;
  private readonly known: Catalogue;
  private readonly written = new Map<string, Written>();

  /** The editor exports again on every change, so what has been written once is kept. */
  static of(dialect: Dialect, catalogue: Catalogue): Support {
    if (latest.get(dialect)?.catalogue !== catalogue) latest.set(dialect, new Support(dialect, catalogue));
    return latest.get(dialect)!;
  }

  private constructor(
    private readonly dialect: Dialect,
    private readonly catalogue: Catalogue,
  ) {
    const [own, shared] = [dialect.library.definitions.trim().split("\n\n"), sharedSources()];
    const byName = (sources: readonly string[]): Map<string, string> =>
      new Map(sources.map((source) => [HEADER.exec(source)![1].toUpperCase(), source]));
    [this.own, this.shared] = [byName(own), byName(shared)];
    const headers = [...own, ...shared, "font"].map((source) => HEADER.exec(source)!);
    this.helpers = new Map(
      headers
        .filter(([, name]) => name !== name.toUpperCase())
        .map(([, spelling, bracket = ""]) => [
          spelling.toUpperCase(),
          { spelling, arity: bracket.split(",").length },
        ]),
    );
    this.known = catalogueWith([...this.helpers.keys()], catalogue);
  }

  /** Whether a node has a version in the target, or one here. */
  covers(name: string): boolean {
    if (this.helpers.has(name)) return false;
    const isDefined = this.dialect.library.sound.has(name) || this.own.has(name) || this.shared.has(name);
    return isDefined || constantSource(this.catalogue.find(name)!) !== undefined;
  }

  /** The definitions of some names and of all that those use. Constants come last, as they run at once. */
  write(needs: Needs): string[] {
    const switches = [...needs.switches].toSorted().join();
    const writtenAs = (name: string): Written => {
      // Only the font depends on the program itself.
      if (name === "FONT") return this.definition(name, needs);
      const key = `${name} ${switches}`;
      if (!this.written.has(key)) this.written.set(key, this.definition(name, needs));
      return this.written.get(key)!;
    };
    const usesOf = (name: string): readonly string[] => writtenAs(name).uses;
    const names = topologicalOrder([...reachable(needs.names, usesOf)], usesOf);
    const ordered = names.map(writtenAs).toSorted((a, b) => Number(a.isConstant) - Number(b.isConstant));
    return ordered.map(({ text }) => text);
  }

  private definition(name: string, { switches, program }: Needs): Written {
    const { dialect, helpers } = this;
    const isOurs = (used: string): boolean =>
      used !== name && !isOperator(used) && !dialect.library.sound.has(used);
    const own = this.own.get(name);
    if (own) {
      const calls = Array.from(own.matchAll(/(?<![\w.])(\w+)\(/g), ([, called]) => called);
      const uses = calls.filter(
        (each) => helpers.get(each.toUpperCase())?.spelling === each || /^[A-Z_]+$/.test(each),
      );
      return { text: own, uses: uses.map((each) => each.toUpperCase()).filter(isOurs), isConstant: false };
    }
    const source =
      this.shared.get(name) ??
      (name === "FONT" ? fontSource(program) : constantSource(this.catalogue.find(name)!)!);
    const comment = /^% (.*) %\n/.exec(source);
    const value = readShared(name, source.slice(comment?.[0].length), switches, this.known);
    const body = new ScriptBody(
      dialect,
      helpers,
      chooseNames(
        value,
        snakeCaseNaming((each) => dialect.reserved.has(each)),
      ),
    );
    const spelling = helpers.get(name)?.spelling ?? name;
    const isConstant = value.kind !== "function";
    const doc = isConstant
      ? [dialect.words.constant, spelling, " = ", dialect.alone(body.print(value))]
      : body.function(spelling, value, !helpers.has(name));
    // S1, S2 and so on are the target's own.
    const uses = [...libraryNamesIn(value)].filter((used) => isOurs(used) && used !== "SEL");
    return { text: render(commented(comment?.[1], doc), 4), uses, isConstant };
  }
}
