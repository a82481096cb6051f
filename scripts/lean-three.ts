import type { Plugin } from "vite";

const unused = (what: string): string =>
  `() => { throw new Error("${what} are left out by scripts/lean-three.ts"); }`;

/** What stands in for each module of three's renderer that the viewport does not use, by its path in three/src/renderers. */
export const STUBS: Readonly<Record<string, string>> = {
  // The renderer puts this in front of every shader.
  "shaders/ShaderChunk.js": `
    import colorspace_pars_fragment from "./ShaderChunk/colorspace_pars_fragment.glsl.js";
    export const ShaderChunk = { colorspace_pars_fragment };`,
  "shaders/ShaderLib.js": `export const ShaderLib = new Proxy({}, { get: ${unused("Three's own materials")} });`,
  "shaders/UniformsLib.js": "export const UniformsLib = {};",
  "shaders/DFGLUTData.js": `export const getDFGLUT = ${unused("Physical materials")};`,
  "webgl/WebGLMaterials.js": `
    export class WebGLMaterials { refreshMaterialUniforms(_, material) { material.uniformsNeedUpdate = false; } }`,
  "webgl/WebGLEnvironments.js": `
    export class WebGLEnvironments { get(map) { return map ? (${unused("Environment maps")})() : null; } dispose() {} }`,
  "webgl/WebGLMorphtargets.js": `export class WebGLMorphtargets { update = ${unused("Morph targets")}; }`,
  "webgl/WebGLUniformsGroups.js": `export class WebGLUniformsGroups { update = ${unused("Uniform buffers")}; dispose() {} }`,
  "webgl/WebGLOutput.js": `export class WebGLOutput { constructor() { (${unused("Output effects")})(); } }`,
  "webgl/WebGLShadowMap.js": `
    export class WebGLShadowMap { enabled = false; render() { if (this.enabled) (${unused("Three's shadow maps")})(); } }`,
  "webxr/WebXRManager.js": `
    export class WebXRManager {
      enabled = false; isPresenting = false;
      addEventListener() {} removeEventListener() {} setAnimationLoop() {} getEnvironmentBlendMode() {} dispose() {}
    }`,
};

const stubbedPath = (id: string): string | undefined => /\/three\/src\/renderers\/(.*)$/.exec(id)?.[1];

/**
 * Builds three from the source modules that it publishes, with stubs for a third of its weight. The viewport has shaders
 * of its own and no XR, but the renderer names all these parts, so no bundler can tell. A stub that is used throws.
 */
export const leanThree: Plugin = {
  name: "lean-three",
  apply: "build",
  config: () => ({ resolve: { alias: [{ find: /^three$/, replacement: "three/src/Three.js" }] } }),
  load: { filter: { id: /\/three\/src\/renderers\// }, handler: (id) => STUBS[stubbedPath(id)!] },
  buildEnd(error) {
    const used = new Set(Array.from(this.getModuleIds(), stubbedPath));
    const gone = Object.keys(STUBS).filter((path) => !used.has(path));
    if (!error && gone.length > 0)
      this.error(`Three no longer has ${gone.join(", ")}: mend scripts/lean-three.ts.`);
  },
};
