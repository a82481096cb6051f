// Quantities and costs. What a shape adds up to is kept with it, so a floor is measured once however often it is stacked.
import { quote } from "../fl/show.ts";
import { type Affine, widen } from "../geometry/maths/affine.ts";
import { isElement } from "../geometry/hpc/elements.ts";
import type { Hpc } from "../geometry/hpc/hpc.ts";
import { KEY } from "../geometry/hpc/properties.ts";
import { ascend } from "../geometry/hpc/walk.ts";
import { elementsOf, type Quantities, requireBuildable, textAt } from "./elements.ts";
import { QUANTITY_HEADINGS, type Table } from "./table.ts";
import { warnUnmatched } from "./unmatched.ts";

export const GROUPINGS = ["kind", "material", "storey", "name"] as const;
export type Grouping = (typeof GROUPINGS)[number];

export const UNITS = { each: "count", m: "length", m2: "area", m3: "volume" } as const;

export interface Price {
  /** A kind or a material. */
  readonly of: string;
  readonly unit: keyof typeof UNITS;
  readonly amount: number;
}

/** The sum of some elements that are alike. */
export interface Tally extends Quantities {
  readonly kind: string;
  readonly material?: string;
  readonly storey?: string;
  readonly name?: string;
  /** Of the storey. */
  readonly elevation: number;
  readonly count: number;
}

type Sum = { -readonly [Key in keyof Tally]: Tally[Key] };

const known = new WeakMap<Hpc, readonly Tally[]>();

/** Field by field, which is several times faster than a spread. */
function copyOf({ kind, material, storey, name, elevation, count, length, area, volume }: Tally): Sum {
  return { kind, material, storey, name, elevation, count, length, area, volume };
}

function oneByOne(shape: Hpc): Tally[] {
  return elementsOf(shape).map(({ kind, material, storey, name, quantities }) =>
    copyOf({
      kind,
      material,
      storey: storey?.name,
      name,
      elevation: storey?.elevation ?? 0,
      count: 1,
      ...quantities,
    }),
  );
}

/** One tally for each key, with the other fields of the first that has it. */
function merged(tallies: readonly Tally[], keyOf: (tally: Tally) => string): Sum[] {
  const sums = new Map<string, Sum>();
  for (const tally of tallies) {
    const key = keyOf(tally);
    const sum = sums.get(key);
    if (!sum) sums.set(key, copyOf(tally));
    else {
      sum.count += tally.count;
      sum.length += tally.length;
      sum.area += tally.area;
      sum.volume += tally.volume;
    }
  }
  return [...sums.values()];
}

const sortOf = ({ kind, material }: Tally): string => `${kind}\n${material}`;
const placeOf = (tally: Tally): string => `${sortOf(tally)}\n${tally.storey}`;

/** Whether a map keeps sizes, and keeps z up. */
function isLevel(map: Affine): boolean {
  const [a, b, c, d, e, f, g, h, i] = widen(map, 3).linear;
  const errors = [a * a + d * d - 1, b * b + e * e - 1, a * b + d * e, c, f, g, h, i - 1];
  return errors.every((error) => Math.abs(error) < 1e-14);
}

function joined(parts: readonly (readonly Tally[])[]): readonly Tally[] {
  const owners = new Map<string | undefined, number>();
  const all: Tally[] = [];
  let isShared = false;
  parts.forEach((tallies, part) => {
    for (const tally of tallies) {
      isShared ||= (owners.get(tally.storey) ?? part) !== part;
      owners.set(tally.storey, part);
      all.push(tally);
    }
  });
  // The storeys of a stack have nothing to merge.
  return isShared ? merged(all, placeOf) : all;
}

function summed(node: Hpc, parts: readonly (readonly Tally[])[]): readonly Tally[] {
  const { form } = node;
  if (form.kind === "group") return joined(parts);
  if (parts.length === 0 || form.kind === "leaf") return merged(oneByOne(node), placeOf);
  if (form.kind === "placed") {
    const rise = form.map.shift[2] ?? 0;
    if (rise === 0) return parts[0];
    const raised = parts[0].map(copyOf);
    for (const tally of raised) tally.elevation += rise;
    return raised;
  }
  const [material, storey] = [KEY.madeOf, KEY.storey].map((key) => textAt(form.properties, key));
  const tallies = parts[0].map(copyOf);
  for (const tally of tallies) {
    if (tally.storey === undefined) tally.elevation = 0;
    tally.material ??= material;
    tally.storey ??= storey;
  }
  return tallies;
}

/** A tally for each kind, material and storey that occur together. */
export function talliesOf(building: Hpc): readonly Tally[] {
  requireBuildable(building);
  const isWhole = (node: Hpc): boolean =>
    known.has(node) || isElement(node) || (node.form.kind === "placed" && !isLevel(node.form.map));
  return ascend<readonly Tally[]>(
    building,
    (node, parts) => {
      if (!known.has(node)) known.set(node, summed(node, parts));
      return known.get(node)!;
    },
    (node) => (isWhole(node) ? [] : node.parts),
  );
}

/** From the lowest up. */
export function storeyNames(tallies: readonly Tally[]): string[] {
  const elevations = new Map<string, number>();
  for (const { storey, elevation } of tallies) {
    if (storey !== undefined && !elevations.has(storey)) elevations.set(storey, elevation);
  }
  return [...elevations.keys()].sort((a, b) => elevations.get(a)! - elevations.get(b)!);
}

function isFor({ of }: Price, { kind, material }: Tally): boolean {
  return [kind, material].some((word) => word?.toLowerCase() === of.trim().toLowerCase());
}

function costOf(tally: Tally, prices: readonly Price[]): number {
  return prices.reduce(
    (sum, price) => sum + (isFor(price, tally) ? price.amount * tally[UNITS[price.unit]] : 0),
    0,
  );
}

function warnOfUnusedPrices(prices: readonly Price[], tallies: readonly Tally[]): void {
  for (const price of tallies.length > 0 ? prices : []) {
    const priced = tallies.filter((tally) => isFor(price, tally));
    if (priced.length === 0) {
      const present = tallies.flatMap(({ kind, material }) => (material ? [kind, material] : kind));
      warnUnmatched(
        (name) => `the price of ${name} is unused: no part in the table has that kind or material`,
        price.of,
        present,
      );
    } else if (priced.every((tally) => tally[UNITS[price.unit]] === 0)) {
      const reason = `it is per ${price.unit}, and those parts have no ${UNITS[price.unit]}`;
      warnUnmatched((name) => `the price of ${name} is unused: ${reason}`, price.of, []);
    }
  }
}

/** Warns of each kind that a task builds and the building lacks. */
export function warnOfUnbuilt(task: string, builds: readonly string[], kinds: ReadonlySet<string>): void {
  for (const kind of kinds.size > 0 ? builds : []) {
    if (kinds.has(kind.trim().toLowerCase())) continue;
    warnUnmatched((name) => `${quote(task)} builds ${name}, but no part is of that kind`, kind, [...kinds]);
  }
}

export function kindsIn(tallies: readonly Tally[]): Set<string> {
  return new Set(tallies.map(({ kind }) => kind.toLowerCase()));
}

function orderBy(by: readonly Grouping[], tallies: readonly Tally[]): (a: Tally, b: Tally) => number {
  const floors = new Map(storeyNames(tallies).map((name, at) => [name, at]));
  return (a, b) => {
    const column = by.find((each) => a[each] !== b[each]);
    if (!column) return 0;
    const [first, second] = [a[column] ?? "", b[column] ?? ""];
    if (column === "storey") return (floors.get(first) ?? -1) - (floors.get(second) ?? -1);
    if (column === "name") return first.localeCompare(second, "en", { numeric: true });
    return first < second ? -1 : 1;
  };
}

/** Every price for an element's kind or its material counts. A space is air, and is never added to the fabric. */
export function takeOff(building: Hpc, by: readonly Grouping[], prices: readonly Price[] = []): Table {
  const isFabric = ({ kind }: Tally): boolean => kind !== "space";
  const all = by.includes("name")
    ? oneByOne(building)
    : merged(talliesOf(building), by.includes("storey") ? placeOf : sortOf);
  const tallies = by.includes("kind") || by.includes("name") ? all : all.filter(isFabric);
  warnOfUnusedPrices(prices, tallies);
  const rowOf = (tally: Tally): string => `${by.map((column) => tally[column]).join("\n")}${isFabric(tally)}`;
  const costs = new Map<string, number>();
  for (const tally of tallies)
    costs.set(rowOf(tally), (costs.get(rowOf(tally)) ?? 0) + costOf(tally, prices));
  const rows = merged(tallies, rowOf)
    .sort(orderBy(by, tallies))
    .map((row) => [
      ...by.map((column) => row[column] ?? ""),
      row.count,
      ...[row.length, row.area, row.volume].map((amount) => amount || ""),
      costs.get(rowOf(row))!,
    ]);
  const [{ count, volume } = { count: 0, volume: 0 }] = merged(tallies.filter(isFabric), () => "");
  const cost = [...costs.values()].reduce((a, b) => a + b, 0);
  return [
    [...by.map((column) => column[0].toUpperCase() + column.slice(1)), ...QUANTITY_HEADINGS],
    ...rows,
    [...by.map((_, at) => (at === 0 ? "Total" : "")), count, "", "", volume, cost],
  ];
}
