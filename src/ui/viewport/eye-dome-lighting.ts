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
import { EDL_FRAGMENT, EDL_VERTEX } from "./cloud-shaders.ts";
import type { Camera } from "./camera.ts";
import { LAYER } from "./passes.ts";
import type { SharedUniforms } from "./uniforms.ts";

/** Eye-dome lighting: renders points offscreen, then composites them shaded, at their true depth among the shapes. */
export class EyeDomeLighting extends Mesh<PlaneGeometry, ShaderMaterial> {
  private readonly target = new WebGLRenderTarget(1, 1, { depthTexture: new DepthTexture(1, 1) });

  constructor({ pixelRatio }: SharedUniforms) {
    const shaders = { vertexShader: EDL_VERTEX, fragmentShader: EDL_FRAGMENT };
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
    this.layers.set(LAYER.unpickable);
  }

  capture(renderer: WebGLRenderer, points: Object3D, camera: Camera): void {
    const { x: width, y: height } = renderer.getDrawingBufferSize(new Vector2());
    this.target.setSize(width, height);
    // With no perspective the near plane may be behind the camera, so depths are taken against the target's distance.
    const near = camera.isOrthographic ? camera.distance : camera.near;
    this.material.uniforms.range.value.set(near, near + camera.far - camera.near);
    renderer.setRenderTarget(this.target);
    renderer.render(points, camera);
    renderer.setRenderTarget(null);
  }

  override dispose(): void {
    super.dispose();
    for (const owned of [this.target, this.geometry, this.material]) owned.dispose();
  }
}
