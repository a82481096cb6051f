import { MathUtils, Ray, Vector3 } from "three";
import type { Renderer } from "./renderer.ts";
import { clearOfWalls } from "./collision.ts";

/** In metres. A floor higher than a step is furniture or a wall, and is not stepped onto. */
const EYE_LEVEL = 1.6;
const STEP_HEIGHT = 0.45;
const TREAD = 0.25;
const HEADROOM = 1.8;
/** In metres and radians a second. */
const WALK_SPEED = 2.5;
const TURN_SPEED = 1.6;
/** The camera's target is this far ahead, which sets the near plane and the grid. */
const TARGET_DISTANCE = 12;
const FIELD_OF_VIEW = 60;

/** Forward, to the right, and turning left. By the key's position, so that WASD holds on any keyboard. */
const KEYS: Record<string, readonly [number, number, number]> = {
  KeyW: [1, 0, 0],
  ArrowUp: [1, 0, 0],
  KeyS: [-1, 0, 0],
  ArrowDown: [-1, 0, 0],
  KeyA: [0, -1, 0],
  KeyD: [0, 1, 0],
  ArrowLeft: [0, 0, 1],
  ArrowRight: [0, 0, -1],
};

/** First-person controls: the camera follows floors and stairs at eye level. `dispose` puts it back where it was. */
export class WalkControls {
  private readonly feet = new Vector3();
  private heading: number;
  private pitch = 0;
  private readonly held = new Set<string>();
  private isRunning = false;
  private frame = 0;
  private readonly listening = new AbortController();
  private readonly restoreCamera: () => void;

  /** Starts on the ground outside the model, on the side that was in view. */
  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly renderer: Renderer,
    private readonly redraw: () => void,
  ) {
    const { camera, box } = renderer;
    const [target, { direction, distance, fov }] = [camera.target.clone(), camera];
    this.restoreCamera = () => {
      camera.fov = fov;
      camera.target.copy(target);
      camera.setPose(direction, distance);
    };
    camera.fov = FIELD_OF_VIEW;
    this.heading = Math.atan2(-direction.y, -direction.x);
    const outward = new Ray(box.getCenter(new Vector3()), direction.clone().setZ(0).normalize());
    const margin = MathUtils.clamp(box.max.z - box.min.z, 3, 12);
    outward.intersectBox(box.clone().expandByScalar(margin), this.feet);
    this.feet.z = this.groundLevel;
    this.advance(0, 0);

    const options = { signal: this.listening.signal };
    canvas.addEventListener("keydown", (event) => this.onKey(event), options);
    canvas.addEventListener("keyup", ({ code }) => this.held.delete(code), options);
    canvas.addEventListener("blur", () => this.held.clear(), options);
    canvas.addEventListener("pointerdown", ({ pointerId }) => canvas.setPointerCapture(pointerId), options);
    canvas.addEventListener("pointermove", (event) => this.onDrag(event, canvas.clientHeight), options);
    canvas.addEventListener("wheel", (event) => this.onWheel(event), { ...options, passive: false });
  }

  /** The height of the floor underfoot. */
  get level(): number {
    return this.feet.z;
  }

  /** Goes to a place if it is on a floor, and otherwise to just before it, or from there through it. */
  goTo(place: Vector3): void {
    const isFloor = this.floorsAt(place).some((z) => Math.abs(z - place.z) < 0.01);
    const way = place.clone().sub(this.feet).setZ(0);
    if (isFloor) this.feet.copy(place);
    else this.feet.add(way.setLength(way.length() + (way.length() > 1.5 ? -1 : 0.6)));
    this.advance(0, 0);
  }

  /** To the next floor above or below. A cloud has none, so there it is one step. */
  climb(way: 1 | -1): void {
    const { z } = this.feet;
    const floors = this.floorsAt(this.feet);
    const next =
      way > 0 ? floors.findLast((each) => each > z + HEADROOM) : floors.find((each) => each < z - HEADROOM);
    this.feet.z = next ?? (this.renderer.batches.raycaster.isEmpty ? z + way * STEP_HEIGHT : z);
    this.advance(0, 0);
  }

  /** Takes the keyboard back, as from a button that was clicked. */
  focus(): void {
    this.canvas.focus();
  }

  dispose(): void {
    cancelAnimationFrame(this.frame);
    this.listening.abort();
    this.restoreCamera();
  }

  private get groundLevel(): number {
    const { min, max } = this.renderer.box;
    return min.z < 0 && max.z > 0 ? 0 : min.z;
  }

  /** The heights of the faces that look up, the highest first. */
  private floorsAt({ x, y }: Vector3): number[] {
    const { batches, box } = this.renderer;
    const downward = new Ray(new Vector3(x, y, box.max.z + 1), new Vector3(0, 0, -1));
    return batches.raycaster.hits(downward).flatMap(({ point, isExit }) => (isExit ? [] : [point.z]));
  }

  private advance(forward: number, right: number): void {
    const { feet, heading } = this;
    const step = new Vector3(forward, -right).applyAxisAngle(this.renderer.camera.up, heading);
    feet.add(clearOfWalls(this.renderer.batches.raycaster, feet, step));
    if (!this.renderer.batches.raycaster.isEmpty)
      feet.z = this.floorsAt(feet).find((z) => z <= feet.z + STEP_HEIGHT) ?? this.groundLevel;
    this.look();
  }

  private look(): void {
    const { feet, heading, pitch, renderer } = this;
    const gaze = new Vector3(Math.cos(heading), Math.sin(heading), Math.tan(pitch)).normalize();
    renderer.camera.target.set(feet.x, feet.y, feet.z + EYE_LEVEL).addScaledVector(gaze, TARGET_DISTANCE);
    renderer.camera.setPose(gaze.negate(), TARGET_DISTANCE);
    this.redraw();
  }

  private onKey(event: KeyboardEvent): void {
    const { code } = event;
    this.isRunning = event.shiftKey;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (code === "PageUp" || code === "PageDown") this.climb(code === "PageUp" ? 1 : -1);
    else if (code in KEYS) {
      this.held.add(code);
      if (!this.frame) this.step(performance.now() - 50);
    } else return;
    event.preventDefault();
    event.stopPropagation();
  }

  private step(since: number): void {
    const now = performance.now();
    const seconds = Math.min((now - since) / 1000, 0.5);
    const sum = (part: number): number =>
      [...this.held].reduce((all, code) => all + KEYS[code][part] * seconds, 0);
    const pace = this.isRunning ? 3 * WALK_SPEED : WALK_SPEED;
    this.heading += sum(2) * TURN_SPEED;
    // A slow frame must not carry the feet past a tread.
    const paces = Math.ceil((seconds * pace) / TREAD);
    for (let done = 0; done < paces; done++) this.advance((sum(0) * pace) / paces, (sum(1) * pace) / paces);
    this.frame = this.held.size > 0 ? requestAnimationFrame(() => this.step(now)) : 0;
  }

  private onDrag({ buttons, movementX, movementY }: PointerEvent, height: number): void {
    if (buttons === 0) return;
    const radians = MathUtils.degToRad(FIELD_OF_VIEW) / height;
    this.heading += movementX * radians;
    this.pitch = MathUtils.clamp(this.pitch + movementY * radians, -1.4, 1.4);
    this.look();
  }

  private onWheel(event: WheelEvent): void {
    event.preventDefault();
    this.advance(MathUtils.clamp(-event.deltaY / 200, -0.5, 0.5), 0);
  }
}
