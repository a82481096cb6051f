import { Box3, type Plane, Scene as ThreeScene, Vector3, WebGLRenderer, WebGLRenderTarget } from "three";
import type { Scene } from "../../scene/scene.ts";
import { IdBuffer } from "./id-buffer.ts";
import { CloudTiles } from "./cloud-tiles.ts";
import { EyeDomeLighting } from "./eye-dome-lighting.ts";
import { Camera } from "./camera.ts";
import { GroundGrid } from "./ground-grid.ts";
import type { TextureCache } from "./texture-cache.ts";
import { Batches } from "./batches.ts";
import { LAYER } from "./passes.ts";
import { planeOf, type Section } from "./section.ts";
import { SharedUniforms } from "./uniforms.ts";
import { Uploads } from "./uploads.ts";

/** Draws scenes on a canvas, when told to. The background is left clear. */
export class Renderer {
  readonly camera = new Camera();
  readonly shared = new SharedUniforms();
  readonly grid = new GroundGrid(this.shared);
  readonly clouds = new CloudTiles(this.shared);
  readonly batches: Batches;
  readonly uploads: Uploads;
  /** Of the scene on show. */
  readonly box = new Box3();
  section?: Section;

  private readonly webgl: WebGLRenderer;
  private readonly root = new ThreeScene();
  private readonly lighting = new EyeDomeLighting(this.shared);
  private readonly idTarget = new WebGLRenderTarget(1, 1, { stencilBuffer: true });

  /** Throws where the browser has no WebGL 2. */
  constructor(canvas: HTMLCanvasElement, textures: TextureCache) {
    // The buffer is kept so that the picture can be copied or saved at any time.
    const attributes = { alpha: true, antialias: true, stencil: true, preserveDrawingBuffer: true };
    this.webgl = new WebGLRenderer({ canvas, ...attributes });
    this.uploads = new Uploads(this.webgl.getContext() as WebGL2RenderingContext);
    this.batches = new Batches(this.shared, textures, this.uploads);
    this.root.add(this.grid, this.batches, this.lighting);
  }

  /** The plane of the section, whose positive side is cut away. */
  get cut(): Plane | undefined {
    return this.section && !this.box.isEmpty() ? planeOf(this.section, this.box) : undefined;
  }

  show(scene: Scene): void {
    this.batches.show(scene);
    this.clouds.expect(scene.clouds);
    if (scene.bounds) this.box.set(new Vector3(...scene.bounds.min), new Vector3(...scene.bounds.max));
    else this.box.makeEmpty();
  }

  resize(width: number, height: number, pixelRatio: number): void {
    this.webgl.setDrawingBufferSize(width, height, pixelRatio);
    this.shared.resolution.value.set(width, height);
    this.camera.aspect = width / height;
  }

  draw(): void {
    this.prepare(false);
    this.batches.sortTransparent(this.camera.direction);
    this.grid.follow(this.camera.target, this.camera.distance, this.box);
    this.lighting.visible = this.clouds.shownPoints > 0;
    if (this.lighting.visible) this.lighting.capture(this.webgl, this.clouds, this.camera);
    this.webgl.render(this.root, this.camera);
  }

  /** Renders the numbered cells offscreen, each in a colour that encodes its number, and reads the pixels back. */
  readIdBuffer(): IdBuffer {
    const { webgl, idTarget } = this;
    const { x: width, y: height } = this.shared.resolution.value;
    const pixels = new Uint8Array(width * height * 4);
    this.prepare(true);
    idTarget.setSize(width, height);
    webgl.setRenderTarget(idTarget);
    webgl.render(this.root, this.camera);
    webgl.readRenderTargetPixels(idTarget, 0, 0, width, height, pixels);
    webgl.setRenderTarget(null);
    return new IdBuffer(pixels, width, height);
  }

  dispose(): void {
    for (const owned of [this.batches, this.clouds, this.lighting, this.grid, this.idTarget, this.webgl])
      owned.dispose();
  }

  private prepare(isIdPass: boolean): void {
    const { camera, shared, box } = this;
    this.uploads.advance();
    camera.updateMatrixWorld();
    camera.fitClipPlanes(box);
    shared.near.value = camera.near * 1.1;
    shared.isIdPass.value = isIdPass;
    shared.pixelRatio.value = isIdPass ? 1 : this.webgl.getPixelRatio();
    camera.layers.set(LAYER.pickable);
    if (!isIdPass) camera.layers.enable(LAYER.unpickable);

    shared.section.value.set(0, 0, 0, -1);
    const { cut } = this;
    if (!cut) return;
    const { normal, constant } = cut.applyMatrix4(camera.matrixWorldInverse);
    shared.section.value.set(normal.x, normal.y, normal.z, constant);
    if (camera.isOrthographic ? normal.z > 0 : constant > 0) camera.layers.enable(LAYER.caps);
  }
}
