import {
  DepthTexture,
  EqualStencilFunc,
  Mesh,
  type Object3D,
  PlaneGeometry,
  ShaderMaterial,
  Vector2,
  type WebGLRenderer,
  WebGLRenderTarget,
} from "three";
import { DOME_FRAGMENT, DOME_VERTEX } from "./cloud-shaders.ts";
import type { Eye } from "./eye.ts";
import { LAYER } from "./passes.ts";
import type { Setting } from "./setting.ts";

/** Lays points that were drawn out of sight over the picture, shaded, and at their true depth among the shapes. */
export class EyeDome extends Mesh<PlaneGeometry, ShaderMaterial> {
  private readonly target = new WebGLRenderTarget(1, 1, { depthTexture: new DepthTexture(1, 1) });

  constructor({ pixelRatio }: Setting) {
    const shaders = { vertexShader: DOME_VERTEX, fragmentShader: DOME_FRAGMENT };
    super(
      new PlaneGeometry(2, 2),
      new ShaderMaterial({ ...shaders, stencilWrite: true, stencilFunc: EqualStencilFunc }),
    );
    this.material.uniforms = {
      pixelRatio,
      colours: { value: this.target.texture },
      depths: { value: this.target.depthTexture },
      range: { value: new Vector2() },
    };
    this.frustumCulled = false;
    this.layers.set(LAYER.trim);
  }

  capture(renderer: WebGLRenderer, points: Object3D, eye: Eye): void {
    const { x: width, y: height } = renderer.getDrawingBufferSize(new Vector2());
    this.target.setSize(width, height);
    // With no perspective the near plane may be behind the eye, so depths are taken against the target's distance.
    const near = eye.isParallel ? eye.distance : eye.near;
    this.material.uniforms.range.value.set(near, near + eye.far - eye.near);
    renderer.setRenderTarget(this.target);
    renderer.render(points, eye);
    renderer.setRenderTarget(null);
  }

  override dispose(): void {
    super.dispose();
    for (const owned of [this.target, this.geometry, this.material]) owned.dispose();
  }
}
