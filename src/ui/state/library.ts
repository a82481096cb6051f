import { BehaviorSubject } from "rxjs";
import type { Database, StoredFunction } from "../../storage/database.ts";
import { replicate } from "../../storage/replicas.ts";

/** The user's own functions, for use in every graph. */
export class Library {
  readonly functions$ = new BehaviorSubject<readonly StoredFunction[]>([]);

  constructor(private readonly database: Promise<Database>) {
    void this.refresh();
    // Another tab may have added to it.
    addEventListener("focus", () => void this.refresh());
  }

  /** Takes the place of a function of the same name. */
  async put(stored: StoredFunction): Promise<void> {
    await (await this.database).put("functions", stored);
    await this.refresh();
    await replicate(await this.database, "functions", stored.name);
  }

  async delete(name: string): Promise<void> {
    await (await this.database).delete("functions", name);
    await this.refresh();
    await replicate(await this.database, "functions", name);
  }

  async refresh(): Promise<void> {
    this.functions$.next(
      await this.database.then((database) => database.getAll("functions")).catch(() => []),
    );
  }
}
