import type { Plugin } from "vite";

/** Three keeps each piece of its GLSL as a string on one line. */
const SHADER =
  /^((?:var|const) (\w+_(?:vertex|fragment)\w*|(?:vertex|fragment)(?:\$\w)?|common|bsdfs|packing)) = ".*";$/gm;
/** The renderer puts these in front of every shader. */
const NEEDED = new Set(["colorspace_pars_fragment", "tonemapping_pars_fragment"]);

/** Three 0.187 has about 140. */
const LEAST_SHADERS = 100;

/** Three's source without the shaders. It throws if that source is no longer laid out as this expects. */
export function withoutShaders(code: string): string {
  const names = Array.from(code.matchAll(SHADER), ([, , name]) => name);
  const used = Array.from(code.matchAll(/ShaderChunk\[ *['"](\w+)['"] *\]/g), ([, name]) => name);
  const mend = "Three has changed: mend scripts/lean-three.ts.";
  if (names.length < LEAST_SHADERS) throw new Error(`Found ${names.length} shaders to leave out. ${mend}`);
  if (used.toSorted().join() !== [...NEEDED].sort().join())
    throw new Error(`The renderer now needs the shaders ${used.join(", ")}. ${mend}`);
  return code.replace(SHADER, (whole, declaration: string, name: string) =>
    NEEDED.has(name) ? whole : `${declaration} = "#error left out by scripts/lean-three.ts";`,
  );
}

const MODULE = /three\.module\.js$/;

/**
 * Leaves out the shaders of three's own materials, a fifth of its weight. The viewport has shaders of its own, but
 * the renderer names all of these in a table, so no bundler can tell. One that is used fails to compile, saying why.
 */
export const leanThree: Plugin = {
  name: "lean-three",
  apply: "build",
  transform: { filter: { id: MODULE }, handler: withoutShaders },
  buildEnd(error) {
    if (!error && ![...this.getModuleIds()].some((id) => MODULE.test(id)))
      this.error("The page no longer imports three.module.js: mend scripts/lean-three.ts.");
  },
};
