import { Box3, type Plane, Scene as World, Vector3, WebGLRenderer, WebGLRenderTarget } from "three";
import type { Scene } from "../../scene/scene.ts";
import { CellMap } from "./cell-map.ts";
import { CloudTiles } from "./cloud-tiles.ts";
import { EyeDome } from "./eye-dome.ts";
import { Eye } from "./eye.ts";
import { Ground } from "./ground.ts";
import type { Images } from "./images.ts";
import { Model } from "./model.ts";
import { LAYER } from "./passes.ts";
import { planeOf, type Section } from "./section.ts";
import { Setting } from "./setting.ts";
import { Uploads } from "./uploads.ts";

/** Draws scenes on a canvas, when told to. The background is left clear. */
export class Stage {
  readonly eye = new Eye();
  readonly setting = new Setting();
  readonly ground = new Ground(this.setting);
  readonly clouds = new CloudTiles(this.setting);
  readonly model: Model;
  readonly uploads: Uploads;
  /** Of the scene on show. */
  readonly box = new Box3();
  section?: Section;

  private readonly renderer: WebGLRenderer;
  private readonly world = new World();
  private readonly dome = new EyeDome(this.setting);
  private readonly names = new WebGLRenderTarget(1, 1, { stencilBuffer: true });

  /** Throws where the browser has no WebGL 2. */
  constructor(canvas: HTMLCanvasElement, images: Images) {
    // The buffer is kept so that the picture can be copied or saved at any time.
    const wishes = { alpha: true, antialias: true, stencil: true, preserveDrawingBuffer: true };
    this.renderer = new WebGLRenderer({ canvas, ...wishes });
    this.uploads = new Uploads(this.renderer.getContext() as WebGL2RenderingContext);
    this.model = new Model(this.setting, images, this.uploads);
    this.world.add(this.ground, this.model, this.dome);
  }

  /** The plane of the section, whose positive side is cut away. */
  get cut(): Plane | undefined {
    return this.section && !this.box.isEmpty() ? planeOf(this.section, this.box) : undefined;
  }

  show(scene: Scene): void {
    this.model.show(scene);
    this.clouds.expect(scene.clouds);
    if (scene.bounds) this.box.set(new Vector3(...scene.bounds.min), new Vector3(...scene.bounds.max));
    else this.box.makeEmpty();
  }

  resize(width: number, height: number, pixelRatio: number): void {
    this.renderer.setDrawingBufferSize(width, height, pixelRatio);
    this.setting.resolution.value.set(width, height);
    this.eye.aspect = width / height;
  }

  draw(): void {
    this.prepare(false);
    this.model.orderGlass(this.eye.direction);
    this.ground.follow(this.eye.target, this.eye.distance, this.box);
    this.dome.visible = this.clouds.shownPoints > 0;
    if (this.dome.visible) this.dome.capture(this.renderer, this.clouds, this.eye);
    this.renderer.render(this.world, this.eye);
  }

  /** Draws the numbered cells out of sight, each in a colour that names it, and reads them back. */
  mapCells(): CellMap {
    const { renderer, names } = this;
    const { x: width, y: height } = this.setting.resolution.value;
    const pixels = new Uint8Array(width * height * 4);
    this.prepare(true);
    names.setSize(width, height);
    renderer.setRenderTarget(names);
    renderer.render(this.world, this.eye);
    renderer.readRenderTargetPixels(names, 0, 0, width, height, pixels);
    renderer.setRenderTarget(null);
    return new CellMap(pixels, width, height);
  }

  dispose(): void {
    for (const owned of [this.model, this.clouds, this.dome, this.ground, this.names, this.renderer])
      owned.dispose();
  }

  private prepare(naming: boolean): void {
    const { eye, setting, box } = this;
    this.uploads.advance();
    eye.updateMatrixWorld();
    eye.clipTo(box);
    setting.near.value = eye.near * 1.1;
    setting.naming.value = naming;
    setting.pixelRatio.value = naming ? 1 : this.renderer.getPixelRatio();
    eye.layers.set(LAYER.figures);
    if (!naming) eye.layers.enable(LAYER.trim);

    setting.section.value.set(0, 0, 0, -1);
    const { cut } = this;
    if (!cut) return;
    const { normal, constant } = cut.applyMatrix4(eye.matrixWorldInverse);
    setting.section.value.set(normal.x, normal.y, normal.z, constant);
    if (eye.isParallel ? normal.z > 0 : constant > 0) eye.layers.enable(LAYER.caps);
  }
}
