import { catalogue } from "../../../nodes/catalogue.ts";
import { StoredFiles } from "../../engine/files/host.ts";
import { FileStore } from "../../engine/files/store.ts";
import { studyHost, type StudyRequest } from "../../explore/host.ts";
import { adoptLimits } from "../../fl/limits.ts";
import { setFileHost } from "../../formats/io/file-host.ts";

adoptLimits(self.name);

const files = new StoredFiles(new FileStore(), () => {});
setFileHost(files);
const answer = studyHost(catalogue, (reply) => self.postMessage(reply));
self.addEventListener("message", ({ data }: MessageEvent<StudyRequest>) => {
  if (data.type === "open") files.link(data.study.graph.files);
  answer(data);
});
