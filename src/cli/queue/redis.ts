import { Redis } from "ioredis";
import { messageOf, PlasmError } from "../../fl/error.ts";

const PATIENCE_MILLISECONDS = 5000;

/** The address without its password. */
export function shownAddress(url: string): string {
  const { protocol, host, pathname } = new URL(url);
  return `${protocol}//${host}${pathname}`;
}

/** Fails at once if Redis is not there. A connection that is lost later is tried again without end. */
export async function connect(url: string): Promise<Redis> {
  if (!/^rediss?:\/\/[^/?#]/.test(url) || !URL.canParse(url) || !/^(\/\d*)?$/.test(new URL(url).pathname)) {
    throw new PlasmError(
      "--queue takes an address such as redis://HOST:6379 or rediss://:PASSWORD@HOST:6379/0",
    );
  }
  const address = shownAddress(url);
  let state: "new" | "up" | "down" = "new";
  const redis = new Redis(url, {
    lazyConnect: true,
    // BullMQ asks for this: a command waits for the connection to come back.
    maxRetriesPerRequest: null,
    retryStrategy: (attempt) => (state === "new" ? null : Math.min(100 * attempt, 1000)),
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error("it does not answer")), PATIENCE_MILLISECONDS);
      // The listener stays, or ioredis would log each failed attempt to reconnect.
      redis.on("error", reject);
      redis
        .connect()
        .then(() => redis.ping())
        .then(resolve, reject);
    });
  } catch (error) {
    if (redis.status !== "end") redis.disconnect();
    const cause = messageOf(error) || (error as NodeJS.ErrnoException).code;
    throw new PlasmError(
      `cannot reach Redis at ${address}: ${cause}. Start one with redis-server, or check the address`,
    );
  } finally {
    clearTimeout(timer);
  }
  state = "up";
  redis.on("reconnecting", () => {
    if (state === "up") console.error(`Lost Redis at ${address}. Waiting for it to come back.`);
    state = "down";
  });
  redis.on("ready", () => {
    if (state === "down") console.error("Redis is back.");
    state = "up";
  });
  return redis;
}
