import { BufferAttribute, BufferGeometry, Group, Points, ShaderMaterial, Sphere, Vector2 } from "three";
import type { Detail, TileBuffers } from "../../scene/cloud-lod.ts";
import { chosenAmong, type Colouring } from "../../scene/colouring.ts";
import type { CloudEntry } from "../../scene/scene.ts";
import { codeOf, POINT_FRAGMENT, POINT_VERTEX } from "./cloud-shaders.ts";
import type { SharedUniforms } from "./uniforms.ts";

/** A cloud, and its position among those of its scene. */
interface Owner {
  readonly entry: CloudEntry;
  readonly ordinal: number;
}

type TileLegend = Pick<TileBuffers, "measured" | "span" | "classes">;

interface CachedTile extends TileLegend {
  readonly points: Points;
  readonly count: number;
  owner: Owner;
  spacing: number;
}

/** The tiles of clouds that are on the graphics card: those on show, and the latest of those that were. */
export class CloudTiles extends Group {
  /** A cloud that lacks what this needs is coloured in its own best way. */
  colouring?: Colouring;
  entries: readonly CloudEntry[] = [];
  shownPoints = 0;

  private owners = new Map<string, Owner>();
  /** The least recently shown come first. */
  private readonly tiles = new Map<string, CachedTile>();
  private readonly material: ShaderMaterial;

  constructor(shared: SharedUniforms) {
    super();
    const uniforms = {
      ...shared,
      spacing: { value: 1 },
      colouring: { value: 0 },
      ordinal: { value: 0 },
      smallest: { value: 1 },
      heights: { value: new Vector2() },
    };
    this.material = new ShaderMaterial({
      uniforms,
      vertexShader: POINT_VERTEX,
      fragmentShader: POINT_FRAGMENT,
    });
  }

  get held(): Set<string> {
    return new Set(this.tiles.keys());
  }

  /** The tiles of a cloud that are being drawn. */
  shownOf({ id }: CloudEntry): TileLegend[] {
    return [...this.tiles.values()].filter(({ points, owner }) => points.parent && owner.entry.id === id);
  }

  /** Takes a scene's clouds. The tiles of the last ones stay until theirs come, so that a drag does not flicker. */
  expect(entries: readonly CloudEntry[]): void {
    this.entries = entries;
    this.owners = new Map(entries.map((entry, ordinal) => [entry.id, { entry, ordinal }]));
    if (entries.length === 0) this.show([], 0);
  }

  /** Shows just the tiles that these answers list, and keeps `spare` points of others. True if any was new. */
  show(details: readonly Detail[], spare: number): boolean {
    const before = this.tiles.size;
    for (const tile of details.flatMap(({ tiles }) => tiles)) {
      const owner = this.owners.get(tile.cloud);
      if (owner && !this.tiles.has(tile.key)) this.tiles.set(tile.key, this.upload(tile, owner));
    }
    const hasGained = this.tiles.size > before;
    this.clear();
    this.shownPoints = 0;
    for (const [key, spacing] of new Map(details.flatMap(({ shown }) => [...shown]))) {
      const tile = this.tiles.get(key);
      const owner = tile && this.owners.get(tile.owner.entry.id);
      if (!owner) continue;
      this.tiles.delete(key);
      this.tiles.set(key, Object.assign(tile, { owner, spacing }));
      this.add(tile.points);
      this.shownPoints += tile.count;
    }
    // A handful of points would be lost at the size that suits millions.
    this.material.uniforms.smallest.value = this.shownPoints < 1000 ? 5 : 2;
    this.evict(spare);
    return hasGained;
  }

  override dispose(): void {
    super.dispose();
    this.expect([]);
    this.material.dispose();
  }

  private evict(spare: number): void {
    let room = spare;
    for (const [key, { points, count, owner }] of [...this.tiles].reverse()) {
      if (points.parent || (this.owners.has(owner.entry.id) && (room -= count) >= 0)) continue;
      points.geometry.dispose();
      this.tiles.delete(key);
    }
  }

  private upload(
    { origin, positions, marks, levels, measured, span, classes }: TileBuffers,
    owner: Owner,
  ): CachedTile {
    const geometry = new BufferGeometry()
      .setAttribute("position", new BufferAttribute(positions, 3))
      .setAttribute("mark", new BufferAttribute(marks, 4))
      .setAttribute("level", new BufferAttribute(levels, 1));
    geometry.boundingSphere = new Sphere();
    const points = new Points(geometry, this.material);
    const tile = { points, count: levels.length, owner, spacing: 0, measured, span, classes };
    tile.points.position.set(...origin);
    tile.points.name = owner.entry.id;
    tile.points.frustumCulled = false;
    tile.points.onBeforeRender = () => {
      const { uniforms } = this.material;
      const { entry, ordinal } = tile.owner;
      uniforms.colouring.value = codeOf(chosenAmong(entry.colourings, this.colouring));
      uniforms.ordinal.value = ordinal;
      uniforms.spacing.value = tile.spacing;
      uniforms.heights.value.set(...entry.heights).subScalar(origin[2]);
      this.material.uniformsNeedUpdate = true;
    };
    return tile;
  }
}
