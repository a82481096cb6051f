export { default as latin } from "@fontsource/roboto/files/roboto-latin-400-normal.woff?url&no-inline";
export { default as "latin-ext" } from "@fontsource/roboto/files/roboto-latin-ext-400-normal.woff?url&no-inline";
export { default as greek } from "@fontsource/roboto/files/roboto-greek-400-normal.woff?url&no-inline";
export { default as cyrillic } from "@fontsource/roboto/files/roboto-cyrillic-400-normal.woff?url&no-inline";
export { default as vietnamese } from "@fontsource/roboto/files/roboto-vietnamese-400-normal.woff?url&no-inline";
export { default as math } from "@fontsource/roboto/files/roboto-math-400-normal.woff?url&no-inline";
