import { delay, first, firstValueFrom } from "rxjs";
import type { Session } from "../state/session.ts";

/** The first results come first: the files are fetched this long after them. */
const COURTESY = 2000;

/** Keeps the editor for use offline, and offers each new release. One that is declined takes over once every tab has closed. */
export async function keepOffline({ editor: { notices }, evaluation, workspace }: Session): Promise<void> {
  await firstValueFrom(
    evaluation.engine.run$.pipe(
      first(({ status }) => status !== "computing"),
      delay(COURTESY),
    ),
  );
  const { serviceWorker } = navigator;
  await serviceWorker.register("service-worker.js");
  const registration = await serviceWorker.ready;

  const update = async (): Promise<void> => {
    if (await workspace.unsaved()) return offer("This graph is not saved. Download it, or make room, first.");
    if (!registration.waiting) return location.reload();
    serviceWorker.oncontrollerchange = () => location.reload();
    registration.waiting.postMessage("take-over");
  };
  const offer = (...details: string[]): void =>
    notices.show({
      text: "A new version of PlasmFlow is ready.",
      details,
      action: { title: "Reload", run: () => void update() },
    });
  const follow = (): void =>
    registration.installing?.addEventListener(
      "statechange",
      ({ target }) => target === registration.waiting && offer(),
    );

  serviceWorker.onmessage = () => offer("Close its other tabs first.");
  registration.addEventListener("updatefound", follow);
  follow();
  if (registration.waiting) offer();
}
