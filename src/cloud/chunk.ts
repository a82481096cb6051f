export const COLUMN_TYPES = {
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  float32: Float32Array,
  float64: Float64Array,
};

export type ColumnType = keyof typeof COLUMN_TYPES;

export type Column =
  | Int8Array
  | Uint8Array
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | Float32Array
  | Float64Array;

/** A number that every point of a cloud has beside its position. */
export interface Attribute {
  readonly name: string;
  readonly type: ColumnType;
}

/** Some points of a cloud. Every array has `count` items, and none is ever written to again. */
export interface Chunk {
  readonly count: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly z: Float64Array;
  readonly columns: ReadonlyMap<string, Column>;
}

/** How many points a reader hands over at a time. */
export const CHUNK_POINTS = 65_536;

export const AXES = ["x", "y", "z"] as const;
export const COLORS = ["red", "green", "blue"] as const;
export const NORMALS = ["nx", "ny", "nz"] as const;

export function newColumn(type: ColumnType, count: number): Column {
  return new COLUMN_TYPES[type](count);
}

export function sizeOf(type: ColumnType): number {
  return COLUMN_TYPES[type].BYTES_PER_ELEMENT;
}

export function newChunk(count: number, attributes: readonly Attribute[] = []): Chunk {
  const [x, y, z] = AXES.map(() => new Float64Array(count));
  const columns = new Map(attributes.map(({ name, type }) => [name, newColumn(type, count)]));
  return { count, x, y, z, columns };
}

/** A coordinate or an attribute that the chunk is known to have. */
export function columnOf(chunk: Chunk, name: string): Column {
  return name === "x" || name === "y" || name === "z" ? chunk[name] : chunk.columns.get(name)!;
}

/** Those of `attributes` that `names` lists; all of them if there is no list. */
export function among<T extends Attribute>(
  attributes: readonly T[],
  names?: readonly string[],
): readonly T[] {
  return names ? attributes.filter(({ name }) => names.includes(name)) : attributes;
}

/** The same points with only the named attributes. Nothing is copied. */
export function narrowed(chunk: Chunk, names?: readonly string[]): Chunk {
  if (!names) return chunk;
  return { ...chunk, columns: new Map([...chunk.columns].filter(([name]) => names.includes(name))) };
}

function mapColumns(chunk: Chunk, count: number, change: <T extends Column>(column: T) => T): Chunk {
  const columns = new Map([...chunk.columns].map(([name, column]) => [name, change(column)]));
  return { count, x: change(chunk.x), y: change(chunk.y), z: change(chunk.z), columns };
}

/** The points from `start` up to `end`. Nothing is copied. */
export function section(chunk: Chunk, start: number, end: number): Chunk {
  return mapColumns(chunk, end - start, (column) => column.subarray(start, end) as typeof column);
}

/** The points at the given positions, in that order. */
export function gather(chunk: Chunk, positions: Uint32Array): Chunk {
  return mapColumns(chunk, positions.length, (column) => {
    const result = new (column.constructor as new (length: number) => typeof column)(positions.length);
    // A loop that meets every kind of array is several times slower than one that meets a single kind.
    if (column instanceof Float64Array) gatherDoubles(column, positions, result as Float64Array);
    else for (let i = 0; i < positions.length; i++) result[i] = column[positions[i]];
    return result;
  });
}

function gatherDoubles(from: Float64Array, positions: Uint32Array, to: Float64Array): void {
  for (let i = 0; i < positions.length; i++) to[i] = from[positions[i]];
}

/** The points whose position in the chunk passes a test. */
export function keep(chunk: Chunk, test: (point: number) => boolean): Chunk {
  const positions = new Uint32Array(chunk.count);
  let kept = 0;
  for (let point = 0; point < chunk.count; point++) if (test(point)) positions[kept++] = point;
  return kept === chunk.count ? chunk : gather(chunk, positions.subarray(0, kept));
}

/** Scanners write NaN where a ray hit nothing. */
export function withoutInvalid(chunk: Chunk): Chunk {
  const { x, y, z } = chunk;
  return keep(chunk, (i) => Number.isFinite(x[i]) && Number.isFinite(y[i]) && Number.isFinite(z[i]));
}

/** Chunks as one, with the given attributes. A point that lacks an attribute gets 0. */
export function concatenate(chunks: readonly Chunk[], attributes: readonly Attribute[]): Chunk {
  const whole = newChunk(
    chunks.reduce((sum, chunk) => sum + chunk.count, 0),
    attributes,
  );
  let start = 0;
  for (const chunk of chunks) {
    for (const axis of AXES) whole[axis].set(chunk[axis], start);
    for (const [name, column] of chunk.columns) whole.columns.get(name)?.set(column, start);
    start += chunk.count;
  }
  return whole;
}
