export { default } from "web-ifc/web-ifc.wasm?url";
