import { catalogue } from "../../../nodes/catalogue.ts";
import { StoredFiles } from "../../engine/files/host.ts";
import { FileStore } from "../../engine/files/store.ts";
import { serveWorker } from "../../engine/worker-settings.ts";
import { studyHost, type StudyRequest } from "../../explore/host.ts";
import { setFileHost } from "../../formats/io/file-host.ts";

const files = new StoredFiles(new FileStore(), () => {});
setFileHost(files);
serveWorker<StudyRequest>(catalogue, (known) => {
  const answer = studyHost(known, (reply) => self.postMessage(reply));
  return (data) => {
    if (data.type === "open") files.link(data.study.graph.files);
    answer(data);
  };
});
