import { catalogue } from "../../nodes/catalogue.ts";
import { EngineHost } from "./host.ts";
import type { Request } from "./messages.ts";

const host = new EngineHost(catalogue, (reply, transfer = []) => self.postMessage(reply, { transfer }));
self.addEventListener("message", (event: MessageEvent<Request>) => host.receive(event.data));
