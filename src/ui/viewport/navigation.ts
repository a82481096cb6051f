import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { Framing } from "./framing.ts";
import type { Renderer } from "./renderer.ts";
import { WalkControls } from "./walk-controls.ts";

/** All that moves the camera: orbiting, walking, and fitting it to the model. */
export class Navigation {
  readonly framing: Framing;
  /** Set during a walk. */
  walking?: WalkControls;

  private readonly orbit: OrbitControls;
  private readonly listening = new AbortController();

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly renderer: Renderer,
    private readonly redraw: () => void,
  ) {
    const { camera } = renderer;
    this.framing = new Framing(camera);
    this.orbit = Object.assign(new OrbitControls(camera, canvas), {
      target: camera.target,
      zoomToCursor: true,
    });
    this.orbit.listenToKeyEvents(canvas);
    let direction = camera.direction;
    this.orbit.addEventListener("start", () => {
      direction = camera.direction;
      if (!camera.isOrthographic) return;
      // The controls zoom towards the pointer's place on the far plane, which for them must be at the target.
      Object.assign(camera, { near: 0, far: camera.distance }).updateProjectionMatrix();
      redraw();
    });
    this.orbit.addEventListener("change", () => {
      this.framing.userMoved(direction.distanceTo(camera.direction) > 1e-3);
      redraw();
    });

    const options = { capture: true, signal: this.listening.signal };
    addEventListener("pointerdown", () => this.framing.hold(true), options);
    for (const type of ["pointerup", "pointercancel"]) addEventListener(type, () => this.release(), options);
  }

  setWalking(isWalking: boolean): void {
    if (isWalking === (this.walking !== undefined)) return;
    this.walking?.dispose();
    this.walking = isWalking ? new WalkControls(this.canvas, this.renderer, this.redraw) : undefined;
    this.orbit.enabled = !isWalking;
    this.framing.isSuspended = isWalking;
  }

  setOrthographic(isOrthographic: boolean): void {
    if (isOrthographic === this.renderer.camera.isOrthographic) return;
    this.renderer.camera.isOrthographic = isOrthographic;
    this.framing.refit();
  }

  dispose(): void {
    this.walking?.dispose();
    this.listening.abort();
    this.orbit.dispose();
  }

  private release(): void {
    const { position } = this.renderer.camera;
    const before = position.clone();
    this.framing.hold(false);
    if (!position.equals(before)) this.redraw();
  }
}
