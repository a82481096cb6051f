import type { Plugin } from "vite";

/** Three keeps each piece of its GLSL as a string on one line. */
const SHADER =
  /^((?:var|const) (\w+_(?:vertex|fragment)\w*|(?:vertex|fragment)(?:\$\w)?|common|bsdfs|packing)) = ".*";$/gm;
/** The renderer puts these in front of every shader. */
const NEEDED = new Set(["colorspace_pars_fragment", "tonemapping_pars_fragment"]);

/**
 * Leaves out the shaders of three's own materials, a fifth of its weight. The viewport has shaders of its own, but
 * the renderer names all of these in a table, so no bundler can tell. One that is used fails to compile, saying why.
 */
export const leanThree: Plugin = {
  name: "lean-three",
  apply: "build",
  transform: {
    filter: { id: /three\.module\.js$/ },
    handler: (code) =>
      code.replace(SHADER, (whole, declaration: string, name: string) =>
        NEEDED.has(name) ? whole : `${declaration} = "#error left out by scripts/lean-three.ts";`,
      ),
  },
};
