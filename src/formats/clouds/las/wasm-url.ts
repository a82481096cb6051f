export { default } from "laz-perf/lib/web/laz-perf.wasm?url";
