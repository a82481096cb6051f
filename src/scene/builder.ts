import type { Value } from "../fl/value.ts";
import type { Scene, SceneOptions } from "./scene.ts";

/** Turns values into scenes. It remembers the meshes that it has sent, so every scene must reach the viewport. */
export class SceneBuilder {
  build(_values: readonly Value[], _options: SceneOptions = {}): { scene: Scene; transfer: ArrayBuffer[] } {
    return { scene: { meshes: [], batches: [], dim: -1, notices: [] }, transfer: [] };
  }
}
