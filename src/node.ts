// The library under Node, where paths lead to the disk.
import { diskHost } from "./formats/io/disk-host.ts";
import { setFileHost } from "./formats/io/file-host.ts";

setFileHost(diskHost());

export * from "./index.ts";
export { diskHost };
