import { catalogue } from "../../nodes/catalogue.ts";
import { adoptLimits } from "../fl/limits.ts";
import { setFileHost } from "../formats/io/file-host.ts";
import { StoredFiles } from "./files/host.ts";
import { FileStore } from "./files/store.ts";
import { EngineHost } from "./host.ts";
import type { Reply, Request } from "./messages.ts";

adoptLimits(self.name);

const post = (reply: Reply, transfer: ArrayBuffer[] = []): void => self.postMessage(reply, { transfer });
const files = new StoredFiles(new FileStore(), (progress) => post({ type: "progress", progress }));
setFileHost(files);
const host = new EngineHost(catalogue, post, files);
self.addEventListener("message", (event: MessageEvent<Request>) => host.receive(event.data));
