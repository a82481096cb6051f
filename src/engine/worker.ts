import { catalogue } from "../../nodes/catalogue.ts";
import { setFileHost } from "../formats/io/file-host.ts";
import { StoredFiles } from "./files/host.ts";
import { FileStore } from "./files/store.ts";
import { EngineHost } from "./host.ts";
import type { Reply, Request } from "./messages.ts";
import { serveWorker } from "./worker-settings.ts";

const post = (reply: Reply, transfer: ArrayBuffer[] = []): void => self.postMessage(reply, { transfer });
const files = new StoredFiles(new FileStore(), (progress) => post({ type: "progress", progress }));
setFileHost(files);
serveWorker<Request>(catalogue, (known) => {
  const host = new EngineHost(known, post, files);
  return (request) => host.receive(request);
});
