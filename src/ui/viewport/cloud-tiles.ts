import { BufferAttribute, BufferGeometry, Group, Points, ShaderMaterial, Sphere, Vector2 } from "three";
import type { Detail, TileBuffers } from "../../scene/cloud-detail.ts";
import type { CloudEntry, Colouring } from "../../scene/scene.ts";
import { COLOURING_CODES, POINT_FRAGMENT, POINT_VERTEX } from "./cloud-shaders.ts";
import type { Setting } from "./setting.ts";

interface Held {
  readonly points: Points;
  readonly count: number;
  readonly entry: CloudEntry;
  spacing: number;
}

/** The tiles of clouds that are on the graphics card: those on show, and the latest of those that were. */
export class CloudTiles extends Group {
  /** A cloud that lacks what this needs is coloured in its own best way. */
  colouring?: Colouring;
  shownPoints = 0;

  /** The least recently shown come first. */
  private readonly tiles = new Map<string, Held>();
  private readonly material: ShaderMaterial;

  constructor(setting: Setting) {
    super();
    const uniforms = {
      ...setting,
      spacing: { value: 1 },
      colouring: { value: 0 },
      heights: { value: new Vector2() },
      intensities: { value: new Vector2() },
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

  /** Shows just the tiles that these answers list, and keeps at most `spare` points of others. */
  show(details: readonly Detail[], clouds: readonly CloudEntry[], spare: number): void {
    for (const tile of details.flatMap(({ tiles }) => tiles)) {
      const entry = clouds.find(({ id }) => id === tile.cloud);
      if (entry && !this.tiles.has(tile.key)) this.tiles.set(tile.key, this.hold(tile, entry));
    }
    this.clear();
    this.shownPoints = 0;
    for (const [key, spacing] of new Map(details.flatMap(({ shown }) => [...shown]))) {
      const tile = this.tiles.get(key);
      if (!tile) continue;
      tile.spacing = spacing;
      this.tiles.delete(key);
      this.tiles.set(key, tile);
      this.add(tile.points);
      this.shownPoints += tile.count;
    }
    let room = spare;
    for (const [key, { points, count, entry }] of [...this.tiles].reverse()) {
      if (points.parent || (clouds.some(({ id }) => id === entry.id) && (room -= count) >= 0)) continue;
      points.geometry.dispose();
      this.tiles.delete(key);
    }
  }

  override dispose(): void {
    super.dispose();
    this.show([], [], 0);
    this.material.dispose();
  }

  private hold({ origin, positions, marks, intensities }: TileBuffers, entry: CloudEntry): Held {
    const geometry = new BufferGeometry()
      .setAttribute("position", new BufferAttribute(positions, 3))
      .setAttribute("mark", new BufferAttribute(marks, 4))
      .setAttribute("intensity", new BufferAttribute(intensities, 1));
    geometry.boundingSphere = new Sphere();
    const tile = {
      points: new Points(geometry, this.material),
      count: intensities.length,
      entry,
      spacing: 0,
    };
    tile.points.position.set(...origin);
    tile.points.frustumCulled = false;
    tile.points.onBeforeRender = () => {
      const { uniforms } = this.material;
      const colouring = entry.colourings.find((each) => each === this.colouring) ?? entry.colourings[0];
      uniforms.colouring.value = COLOURING_CODES[colouring];
      uniforms.spacing.value = tile.spacing;
      uniforms.heights.value.set(...entry.heights).subScalar(origin[2]);
      uniforms.intensities.value.set(...entry.intensities);
      this.material.uniformsNeedUpdate = true;
    };
    return tile;
  }
}
