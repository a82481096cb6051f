// Quantities and costs. What a shape adds up to is kept with it, so a floor is measured once however often it is stacked.
import { type Affine, widen } from "../geometry/affine.ts";
import { isElement } from "../geometry/elements.ts";
import type { Hpc } from "../geometry/hpc.ts";
import { KEY } from "../geometry/properties.ts";
import { ascend } from "../geometry/walk.ts";
import { elementsOf, NO_KIND, type Quantities, requireBuildable, textAt } from "./parts.ts";
import { QUANTITY_HEADINGS, type Table } from "./table.ts";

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

const known = new WeakMap<Hpc, readonly Tally[]>();

function oneByOne(shape: Hpc): Tally[] {
  return elementsOf(shape).map(({ kind, material, storey, name, quantities }) => ({
    kind,
    material,
    storey: storey?.name,
    name,
    elevation: storey?.elevation ?? 0,
    count: 1,
    ...quantities,
  }));
}

function grouped(tallies: readonly Tally[], keyOf: (tally: Tally) => string): Tally[][] {
  const groups = new Map<string, Tally[]>();
  for (const tally of tallies) {
    const key = keyOf(tally);
    if (groups.has(key)) groups.get(key)!.push(tally);
    else groups.set(key, [tally]);
  }
  return [...groups.values()];
}

function plus(a: Tally, b: Tally): Tally {
  return {
    ...a,
    count: a.count + b.count,
    length: a.length + b.length,
    area: a.area + b.area,
    volume: a.volume + b.volume,
  };
}

function merged(tallies: readonly Tally[]): Tally[] {
  const groups = grouped(tallies, ({ kind, material, storey }) => `${kind}\n${material}\n${storey}`);
  return groups.map((group) => group.reduce(plus));
}

/** Whether a map keeps sizes, and keeps z up. */
function isLevel(map: Affine): boolean {
  const [a, b, c, d, e, f, g, h, i] = widen(map, 3).linear;
  const errors = [a * a + d * d - 1, b * b + e * e - 1, a * b + d * e, c, f, g, h, i - 1];
  return errors.every((error) => Math.abs(error) < 1e-14);
}

function summed(node: Hpc, parts: readonly (readonly Tally[])[]): readonly Tally[] {
  const { form } = node;
  if (form.kind === "group") return merged(parts.flat());
  if (parts.length === 0 || form.kind === "leaf") return merged(oneByOne(node));
  if (form.kind === "placed") {
    const rise = form.map.shift[2] ?? 0;
    return rise === 0 ? parts[0] : parts[0].map((tally) => ({ ...tally, elevation: tally.elevation + rise }));
  }
  const [material, storey] = [KEY.madeOf, KEY.storey].map((key) => textAt(form.properties, key));
  return parts[0].map((tally) => ({
    ...tally,
    material: tally.material ?? material,
    storey: tally.storey ?? storey,
    elevation: tally.storey === undefined ? 0 : tally.elevation,
  }));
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
  return [
    ...new Set(tallies.toSorted((a, b) => a.elevation - b.elevation).flatMap(({ storey }) => storey ?? [])),
  ];
}

/** Every price for an element's kind or its material counts. Spaces are left out of the total. */
export function takeOff(building: Hpc, by: readonly Grouping[], prices: readonly Price[] = []): Table {
  const tallies = by.includes("name") ? oneByOne(building) : talliesOf(building);
  const rates = new Map<string, Price[]>();
  for (const price of prices)
    rates.set(price.of.toLowerCase(), [...(rates.get(price.of.toLowerCase()) ?? []), price]);
  const charge = (tally: Tally, word?: string): number =>
    rates
      .get(word?.toLowerCase() ?? "\n")
      ?.reduce((sum, { unit, amount }) => sum + amount * tally[UNITS[unit]], 0) ?? 0;
  const costOf = (group: readonly Tally[]): number =>
    group.reduce(
      (sum, tally) =>
        sum + charge(tally, tally.kind) + (tally.material === tally.kind ? 0 : charge(tally, tally.material)),
      0,
    );

  const floors = new Map(storeyNames(tallies).map((name, at) => [name, at]));
  const compare = ([a]: Tally[], [b]: Tally[]): number => {
    const column = by.find((each) => a[each] !== b[each]);
    if (!column) return Number(a.kind === "space") - Number(b.kind === "space");
    const [first, second] = [a[column] ?? "", b[column] ?? ""];
    if (column === "storey") return (floors.get(first) ?? -1) - (floors.get(second) ?? -1);
    if (column === "name") return first.localeCompare(second, "en", { numeric: true });
    return first < second ? -1 : 1;
  };
  // A space is air: its area and volume are never added to those of the fabric.
  const counted =
    by.includes("kind") || by.includes("name") ? tallies : tallies.filter(({ kind }) => kind !== "space");
  const groups = grouped(
    counted,
    (tally) => by.map((column) => tally[column]).join("\n") + (tally.kind === "space"),
  );
  const rows = groups.sort(compare).map((group) => {
    const { count, length, area, volume } = group.reduce(plus);
    return [
      ...by.map((column) => group[0][column] ?? ""),
      count,
      length || "",
      area || "",
      volume || "",
      costOf(group),
    ];
  });
  const nothing: Tally = { kind: NO_KIND, elevation: 0, count: 0, length: 0, area: 0, volume: 0 };
  const total = tallies.filter(({ kind }) => kind !== "space").reduce(plus, nothing);
  return [
    [...by.map((column) => column[0].toUpperCase() + column.slice(1)), ...QUANTITY_HEADINGS],
    ...rows,
    [...by.map((_, at) => (at === 0 ? "Total" : "")), total.count, "", "", total.volume, costOf(counted)],
  ];
}
