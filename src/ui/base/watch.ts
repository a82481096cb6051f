import type { ReactiveController, ReactiveControllerHost } from "lit";
import type { Observable, Subscription } from "rxjs";

/** The latest value of a stream, which redraws its host. It subscribes again when `key` changes. */
export class Watch<T> implements ReactiveController {
  value: T | undefined;
  private subscription?: Subscription;
  private watched?: unknown;

  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly source: () => Observable<T>,
    private readonly key?: () => unknown,
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    this.watched = this.key?.();
    this.value = undefined;
    this.subscription = this.source().subscribe((value) => {
      this.value = value;
      this.host.requestUpdate();
    });
  }

  hostUpdate(): void {
    if (!this.subscription || this.watched === this.key?.()) return;
    this.hostDisconnected();
    this.hostConnected();
  }

  hostDisconnected(): void {
    this.subscription?.unsubscribe();
    this.subscription = undefined;
  }
}
