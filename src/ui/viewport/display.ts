import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { Framing } from "./framing.ts";
import type { Images } from "./images.ts";
import { Stage } from "./stage.ts";
import { Walker } from "./walker.ts";

/** Past this, more pixels cost more than they show. */
const MOST_PIXEL_RATIO = 2;
/** From the top of the picture to just below the toolbar, in pixels. */
const TOOLS_HEIGHT = 48;

/** How much of a frame may go to sending meshes. */
const UPLOAD_MILLISECONDS = 8;

/** A stage in the page: it follows its canvas's size, the theme and the pointer, and draws only after a change. */
export class Display {
  readonly stage: Stage;
  readonly framing: Framing;
  walker?: Walker;

  private readonly controls: OrbitControls;
  private readonly listening = new AbortController();
  private readonly sizes = new ResizeObserver(() => this.resize());
  private readonly themes = new MutationObserver(() => this.readTheme());
  private frame = 0;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    images: Images,
    private readonly onDraw: () => void,
  ) {
    this.stage = new Stage(canvas, images);
    const { eye } = this.stage;
    this.framing = new Framing(eye);
    this.controls = Object.assign(new OrbitControls(eye, canvas), { target: eye.target, zoomToCursor: true });
    this.controls.listenToKeyEvents(canvas);
    let direction = eye.direction;
    this.controls.addEventListener("start", () => {
      direction = eye.direction;
      if (!eye.isParallel) return;
      // The controls zoom towards the pointer's place on the far plane, which for them must be at the target.
      Object.assign(eye, { near: 0, far: eye.distance }).updateProjectionMatrix();
      this.redraw();
    });
    this.controls.addEventListener("change", () => {
      this.framing.yield(direction.distanceTo(eye.direction) > 1e-3);
      this.redraw();
    });

    const options = { capture: true, signal: this.listening.signal };
    addEventListener("pointerdown", () => this.framing.hold(true), options);
    for (const type of ["pointerup", "pointercancel"]) addEventListener(type, () => this.release(), options);
    canvas.addEventListener("webglcontextrestored", () => this.restore(), options);
    this.sizes.observe(canvas);
    this.themes.observe(document.documentElement, { attributeFilter: ["data-theme"] });
  }

  redraw(): void {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      // The last picture stays while a large mesh is on its way.
      if (this.stage.uploads.advance(UPLOAD_MILLISECONDS)) this.draw();
      else this.redraw();
    });
  }

  setWalking(isWalking: boolean): void {
    if (isWalking === (this.walker !== undefined)) return;
    this.walker?.dispose();
    this.walker = isWalking ? new Walker(this.canvas, this.stage, () => this.redraw()) : undefined;
    this.controls.enabled = !isWalking;
    this.framing.isSuspended = isWalking;
  }

  /** The picture on its background, at twice the size that it has in the page. */
  photograph(): Promise<Blob> {
    const { canvas, stage } = this;
    stage.resize(canvas.clientWidth, canvas.clientHeight, MOST_PIXEL_RATIO);
    stage.draw();
    const paper = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d")!;
    paper.fillStyle = getComputedStyle(canvas).getPropertyValue("--pf-viewport");
    paper.fillRect(0, 0, canvas.width, canvas.height);
    paper.drawImage(canvas, 0, 0);
    this.resize();
    return paper.canvas.convertToBlob();
  }

  dispose(): void {
    this.walker?.dispose();
    cancelAnimationFrame(this.frame);
    this.listening.abort();
    this.sizes.disconnect();
    this.themes.disconnect();
    this.controls.dispose();
    this.stage.dispose();
  }

  private draw(): void {
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    this.stage.draw();
    this.onDraw();
  }

  private restore(): void {
    this.stage.uploads.restart();
    this.redraw();
  }

  private release(): void {
    const { position } = this.stage.eye;
    const before = position.clone();
    this.framing.hold(false);
    if (!position.equals(before)) this.redraw();
  }

  private resize(): void {
    const { clientWidth, clientHeight } = this.canvas;
    if (clientWidth === 0 || clientHeight === 0) return;
    this.stage.resize(clientWidth, clientHeight, Math.min(devicePixelRatio, MOST_PIXEL_RATIO));
    this.stage.eye.covered = TOOLS_HEIGHT / clientHeight;
    this.framing.refit();
    // The first size comes once the canvas is in the page, and only there do the tokens reach it.
    this.stage.setting.readTheme(this.canvas);
    // A canvas is blank once resized, so this cannot wait for the next frame.
    this.draw();
  }

  private readTheme(): void {
    this.stage.setting.readTheme(this.canvas);
    this.redraw();
  }
}
