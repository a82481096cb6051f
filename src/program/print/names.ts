import type { Binder, Definition, Expression } from "../expression.ts";
import { childrenOf, clauseOf, libraryNamesIn, variablesIn } from "../traverse.ts";

/** What a language allows as a name. */
export interface NamingRules {
  /** A well-formed name for any label. */
  spell(label: string): string;
  /** The form in which the language compares names. */
  key(name: string): string;
  /** `library` has the operations that the scope calls; `isBound` says if the user has taken a name there. */
  isReserved(name: string, library: ReadonlySet<string>, isBound: (name: string) => boolean): boolean;
}

/** Joins the words of a label: `Seat height (m)` gives `seatHeightM`. `letter` matches what a name may hold. */
export function camelCase(label: string, letter: RegExp): string {
  const words = Array.from(label.normalize(), (each) => (letter.test(each) ? each : " "))
    .join("")
    .split(" ")
    .filter((word) => word !== "");
  const recase = (word: string, index: number): string => {
    const [first, ...rest] = word;
    const changed = index > 0 ? first.toUpperCase() : first.toLowerCase();
    return (letter.test(changed) ? changed : first) + rest.join("");
  };
  const name = words.length === 1 ? words[0] : words.map(recase).join("");
  return /^[\p{L}_?!]/u.test(name) ? name : name === "" ? "value" : `_${name}`;
}

/** `wanted`, or the first free one of it with a number after. */
export function numbered(wanted: string, isTaken: (name: string) => boolean, start = 2): string {
  let name = wanted;
  for (let count = start; isTaken(name); count++)
    name = /\d$/.test(wanted) ? `${wanted}_${count}` : wanted + count;
  return name;
}

/**
 * A name for each binder id: its label where that is legal, distinct in its scope and hides nothing that
 * the scope needs. A definition's parameters and locals count as one scope. They are put in `names`, which starts empty.
 */
export function chooseNames(
  whole: Expression,
  rules: NamingRules,
  names = new Map<string, string>(),
): Map<string, string> {
  function scope(expression: Expression, outer: readonly ReadonlySet<string>[]): void {
    const { brackets, locals, body } = clauseOf(expression);
    const library = libraryNamesIn(expression);
    // Inner binders have no names yet, so these are just the outer ones that the scope uses.
    const needed = new Set(
      variablesIn(expression).flatMap((id) => (names.has(id) ? rules.key(names.get(id)!) : [])),
    );
    const own = new Set<string>();
    const visible = [own, ...outer];
    const isBound = (name: string): boolean => visible.some((keys) => keys.has(rules.key(name)));
    const isTaken = (name: string): boolean =>
      own.has(rules.key(name)) || needed.has(rules.key(name)) || rules.isReserved(name, library, isBound);
    const give = ({ id }: Binder, name: string): void => {
      names.set(id, name);
      own.add(rules.key(name));
    };

    // Those that can have their own label get it before any other is numbered.
    const binders = [...brackets.flat(), ...locals].toSorted((a, b) => rank(a) - rank(b));
    for (const binder of binders)
      if (!isTaken(rules.spell(binder.label))) give(binder, rules.spell(binder.label));
    const counts = new Map<string, number>();
    for (const binder of binders.filter(({ id }) => !names.has(id))) {
      const wanted = rules.spell(binder.label);
      const start = counts.get(wanted) ?? (own.has(rules.key(wanted)) ? 2 : 1);
      give(binder, numbered(wanted, isTaken, start));
      counts.set(wanted, start + 1);
    }

    const checks = brackets.flat().flatMap(({ check }) => check ?? []);
    for (const part of [...checks, ...locals.map(({ value }) => value), body]) visit(part, visible);
  }

  function visit(expression: Expression, visible: readonly ReadonlySet<string>[]): void {
    if (expression.kind === "function" || expression.kind === "let") scope(expression, visible);
    else for (const child of childrenOf(expression)) visit(child, visible);
  }

  visit(whole, []);
  return names;
}

/** Names that the world outside uses come first, and those that we made up last. */
function rank(binder: Binder | Definition): number {
  if (binder.generated) return 2;
  return "role" in binder && binder.role ? 0 : 1;
}
