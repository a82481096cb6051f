// The library under Node, where paths lead to the disk.
import { diskHost } from "./formats/disk.ts";
import { setFileHost } from "./formats/files.ts";

setFileHost(diskHost());

export * from "./index.ts";
export { diskHost };
