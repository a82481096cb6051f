import { PlasmError } from "../fl/error.ts";
import { lazy } from "../fl/lazy.ts";
import { checkLimit } from "../fl/limits.ts";
import { plural, quote } from "../fl/show.ts";
import { Opaque } from "../fl/value.ts";
import { type Bounds, extended, type Triple } from "./bounds.ts";
import { among, type Attribute, AXES, type Chunk, COLORS, concatenate, narrowed } from "./chunk.ts";

/** What a reader of a cloud needs, so that the rest can stay unread. */
export interface Query {
  /** The attributes to read; all of them if there is no list. */
  readonly attributes?: readonly string[];
  /** False for a box none of whose points is needed. Such points may still come. */
  readonly needs?: (box: Bounds) => boolean;
}

/** A node of an octree. Its points add to those of its ancestors: each point is in one tile. */
export interface Tile {
  /** Distinct within a cloud. */
  readonly id: string;
  /** Holds the points of this tile and of all below it. */
  readonly box: Bounds;
  /** About how far apart the points lie, with the ancestors' points. It halves at each level. */
  readonly spacing: number;
  /** The most points that `read` gives. */
  readonly count: number;
  children(): readonly Tile[];
  read(attributes?: readonly string[]): Chunk;
}

/** Positions that are whole multiples of `scale` away from `offset`, as LAS stores them. */
export interface Quantization {
  readonly scale: Triple;
  readonly offset: Triple;
}

/** What passes from a cloud to those made of its points. */
export interface Traits {
  /** Well-known names: red, green, blue, intensity, classification, nx, ny, nz. */
  readonly attributes: readonly Attribute[];
  /** The coordinate system, as WKT or as `EPSG:n`. */
  readonly crs?: string;
  /** The coordinate system as the GeoTIFF records of an older LAS file, by record number. */
  readonly geoKeys?: ReadonlyMap<number, Uint8Array>;
  readonly quantization?: Quantization;
  /** Whether gpsTime is adjusted standard time, not seconds of the week. */
  readonly standardTime?: boolean;
  /** The value of a colour channel at full strength. Without it, the values decide. */
  readonly colorScale?: () => number;
}

export interface PointSource {
  /** The points, in the same order each time. Only valid ones: every coordinate is finite. */
  readonly scan: (query: Query) => Iterable<Chunk>;
  /** The number of points, if it is known without a scan. */
  readonly count?: number;
  /** Whether a scan reads no file. */
  readonly resident?: boolean;
  /** The roots of an index that holds every point, if one is at hand or is cheap to make. */
  readonly tiles?: () => readonly Tile[] | undefined;
  /** Equal for two clouds only if they hold the same points. */
  readonly identity?: string;
}

/** How many points are enough to tell 8-bit colours from 16-bit ones. */
const COLOR_SAMPLE = 1_000_000;

/** A point cloud: a recipe for chunks of points, which may be far more than memory holds. */
export class Cloud extends Opaque {
  override readonly kind = "cloud";
  readonly traits: Traits & Required<Pick<Traits, "colorScale">>;
  #extent?: { readonly count: number; readonly box?: Bounds };

  constructor(
    traits: Traits,
    readonly supply: PointSource,
  ) {
    super();
    this.traits = { ...traits, colorScale: traits.colorScale ?? lazy(() => this.#guessColorScale()) };
  }

  /** A cloud of points that are in memory. */
  static of(chunks: readonly Chunk[], traits: Traits = { attributes: [] }, identity?: string): Cloud {
    return new Cloud(traits, {
      scan: ({ attributes }) => chunks.map((chunk) => narrowed(chunk, attributes)),
      count: chunks.reduce((sum, chunk) => sum + chunk.count, 0),
      resident: true,
      identity,
    });
  }

  get attributes(): readonly Attribute[] {
    return this.traits.attributes;
  }

  get count(): number {
    return this.supply.count ?? this.#measure().count;
  }

  /** The tight box of the points; undefined if there are none. */
  get box(): Bounds | undefined {
    return this.#measure().box;
  }

  scan(query: Query = {}): Iterable<Chunk> {
    return this.supply.scan(query);
  }

  /** Every point in one chunk, with the named attributes or else all. */
  collect(attributes?: readonly string[]): Chunk {
    checkLimit("points", this.supply.count ?? 0);
    const chunks: Chunk[] = [];
    let count = 0;
    for (const chunk of this.scan({ attributes })) {
      checkLimit("points", (count += chunk.count));
      chunks.push(chunk);
    }
    return chunks.length === 1 ? chunks[0] : concatenate(chunks, among(this.attributes, attributes));
  }

  /** The same points, worked out once and kept, if their source is in memory anyway. */
  retained(): Cloud {
    return this.supply.resident ? Cloud.of([...this.scan()], this.traits) : this;
  }

  has(...names: readonly string[]): boolean {
    return names.every((wanted) => this.attributes.some(({ name }) => name === wanted));
  }

  /** The cloud's own spelling of a coordinate or attribute that a user named. */
  resolve(wanted: string): string {
    const names = [...AXES, ...this.attributes.map(({ name }) => name)];
    if (names.includes(wanted)) return wanted;
    const found = names.find((name) => name.toLowerCase() === wanted.toLowerCase());
    if (found !== undefined) return found;
    throw new PlasmError(`the cloud has no attribute ${quote(wanted)}; it has ${names.join(", ")}`);
  }

  override summary(): string {
    const count = this.supply.resident ? this.count : (this.supply.count ?? this.#extent?.count);
    return count === undefined ? "points read on demand" : plural(count, "point");
  }

  #measure(): { readonly count: number; readonly box?: Bounds } {
    if (this.#extent) return this.#extent;
    let count = 0;
    let box: Bounds | undefined;
    for (const chunk of this.scan({ attributes: [] })) {
      count += chunk.count;
      box = extended(box, chunk);
    }
    return (this.#extent = { count, box });
  }

  // Many files keep 8-bit colours in 16-bit fields, and only the values show it.
  #guessColorScale(): number {
    const channels = among(this.attributes, COLORS);
    if (channels.every(({ type }) => type === "uint8")) return 255;
    let [seen, most] = [0, 0];
    for (const chunk of this.scan({ attributes: COLORS })) {
      for (const column of chunk.columns.values()) {
        for (let i = 0; i < column.length; i++) if (column[i] > most) most = column[i];
      }
      // A strip may start with many uncoloured points; an octree starts with some from everywhere.
      if (most > 0 || this.supply.tiles) seen += chunk.count;
      if (most > 255 || seen > COLOR_SAMPLE) break;
    }
    if (most > 255) return 65_535;
    return most <= 1 && channels.every(({ type }) => type.startsWith("float")) ? 1 : 255;
  }
}

/** The same traits with more attributes, which replace any of the same name. */
export function withAttributes(traits: Traits, added: readonly Attribute[]): Traits {
  const others = traits.attributes.filter(({ name }) => !added.some((each) => each.name === name));
  return { ...traits, attributes: [...others, ...added] };
}

/** The tiles that pass a test and whose ancestors all do, coarsest first. */
export function* walk(roots: readonly Tile[], test: (tile: Tile) => boolean): Iterable<Tile> {
  for (let level = roots.filter(test); level.length > 0;) {
    yield* level;
    level = level.flatMap((tile) => tile.children()).filter(test);
  }
}

/** A cloud that is read through its index. */
export function indexedCloud(
  traits: Traits,
  roots: readonly Tile[],
  known: Pick<PointSource, "count" | "identity" | "resident"> = {},
): Cloud {
  function* scan({ attributes, needs }: Query): Iterable<Chunk> {
    for (const tile of walk(roots, ({ box }) => needs?.(box) ?? true)) {
      if (tile.count > 0) yield tile.read(attributes);
    }
  }
  return new Cloud(traits, { ...known, scan, tiles: () => roots });
}
