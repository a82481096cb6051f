import {
  among,
  type Attribute,
  type Chunk,
  COLORS,
  type Column,
  COLUMN_TYPES,
  type ColumnType,
  newColumn,
} from "./chunk.ts";
import { Cloud, type Query, type Tile } from "./cloud.ts";
import { withColorScale } from "./colors.ts";
import { completeTilesOf } from "./level-of-detail.ts";

/** All the points of several clouds, with every attribute of each. A point that lacks one gets 0. */
export function mergeClouds(given: readonly Cloud[]): Cloud {
  if (given.length === 1) return given[0];
  const scales = new Set(
    given.filter((cloud) => cloud.has(...COLORS)).map(({ traits }) => traits.colorScale()),
  );
  const clouds = scales.size > 1 ? given.map((cloud) => withColorScale(cloud, 65_535)) : given;
  const colorScale = scales.size > 1 ? 65_535 : ([...scales][0] ?? 255);
  const types = new Map<string, ColumnType>();
  for (const { name, type } of clouds.flatMap((cloud) => cloud.attributes)) {
    types.set(name, (types.get(name) ?? type) === type ? type : "float64");
  }
  const attributes = [...types].map(([name, type]) => ({ name, type }));

  function conformed(chunk: Chunk, wanted?: readonly string[]): Chunk {
    const columns = among(attributes, wanted).map((each) => [each.name, columnAs(chunk, each)] as const);
    return { ...chunk, columns: new Map(columns) };
  }

  function* scan(query: Query): Iterable<Chunk> {
    for (const cloud of clouds)
      for (const chunk of cloud.scan(query)) yield conformed(chunk, query.attributes);
  }

  function tiles(): Tile[] | undefined {
    const roots = clouds.map(completeTilesOf);
    const adopted = (tile: Tile, index: number): Tile => ({
      ...tile,
      id: `${index}/${tile.id}`,
      children: () => tile.children().map((child) => adopted(child, index)),
      read: (wanted) => conformed(tile.read(wanted), wanted),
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

function columnAs({ columns, count }: Chunk, { name, type }: Attribute): Column {
  const given = columns.get(name);
  if (given instanceof COLUMN_TYPES[type]) return given;
  const column = newColumn(type, count);
  if (given) column.set(given);
  return column;
}
