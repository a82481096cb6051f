import {
  among,
  type Attribute,
  type Chunk,
  COLORS,
  type Column,
  type ColumnType,
  newColumn,
} from "./chunk.ts";
import { Cloud, type Query, type Tile } from "./cloud.ts";
import { completeTilesOf } from "./detail.ts";

/** All the points of several clouds, with every attribute of each. A point that lacks one gets 0. */
export function mergeClouds(clouds: readonly Cloud[]): Cloud {
  if (clouds.length === 1) return clouds[0];
  const scales = new Set(
    clouds.filter((cloud) => cloud.has(...COLORS)).map(({ traits }) => traits.colorScale()),
  );
  const colorScale = scales.size === 0 ? 255 : Math.max(...scales);
  const types = new Map<string, ColumnType>();
  for (const { name, type } of clouds.flatMap((cloud) => cloud.attributes)) {
    types.set(name, (types.get(name) ?? type) === type ? type : "float64");
  }
  if (scales.size > 1) for (const name of COLORS) types.set(name, "uint16");
  const attributes = [...types].map(([name, type]) => ({ name, type }));

  function conformed(chunk: Chunk, source: Cloud, wanted?: readonly string[]): Chunk {
    const factor = scales.size > 1 && source.has(...COLORS) ? colorScale / source.traits.colorScale() : 1;
    const columns = among(attributes, wanted).map(
      (attribute) => [attribute.name, conformedColumn(chunk, attribute, factor)] as const,
    );
    return { ...chunk, columns: new Map(columns) };
  }

  function* scan(query: Query): Iterable<Chunk> {
    for (const cloud of clouds)
      for (const chunk of cloud.scan(query)) yield conformed(chunk, cloud, query.attributes);
  }

  function tiles(): Tile[] | undefined {
    const roots = clouds.map(completeTilesOf);
    const adopted = (tile: Tile, index: number): Tile => ({
      ...tile,
      id: `${index}/${tile.id}`,
      children: () => tile.children().map((child) => adopted(child, index)),
      read: (wanted) => conformed(tile.read(wanted), clouds[index], wanted),
    });
    if (roots.includes(undefined)) return undefined;
    return roots.flatMap((each, index) => each!.map((tile) => adopted(tile, index)));
  }

  const placed = clouds.filter(({ traits }) => traits.crs !== undefined).map(({ traits }) => traits);
  const { crs, geoKeys } = placed.find(({ crs }) => placed.every((other) => other.crs === crs)) ?? {};
  const standardTime = clouds.some(({ traits }) => traits.standardTime);
  const count = clouds.reduce((sum, { supply }) => sum + (supply.count ?? NaN), 0);
  return new Cloud(
    { attributes, crs, geoKeys, standardTime, colorScale: () => colorScale },
    {
      scan,
      tiles,
      count: count >= 0 ? count : undefined,
      resident: clouds.every(({ supply }) => supply.resident),
    },
  );
}

function conformedColumn(chunk: Chunk, { name, type }: Attribute, colorFactor: number): Column {
  const given = chunk.columns.get(name);
  const column = newColumn(type, chunk.count);
  if (given && colorFactor !== 1 && COLORS.some((color) => color === name)) {
    for (let i = 0; i < given.length; i++) column[i] = Math.round(given[i] * colorFactor);
  } else if (given) column.set(given);
  return column;
}
