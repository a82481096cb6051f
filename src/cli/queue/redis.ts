import { isIP } from "node:net";
import { Redis } from "ioredis";
import { messageOf, PlasmError } from "../../fl/error.ts";

const CONNECT_TIMEOUT_MS = 5000;
/**
 * A machine that loses its power or its network closes no socket, so a command that goes unanswered for this long
 * ends the connection. It is well above the 5 s for which an idle BullMQ worker blocks.
 */
const SOCKET_TIMEOUT_MS = 20_000;

/** The address without its password. */
export function redactedAddress(url: string): string {
  const { protocol, host, pathname } = new URL(url);
  return `${protocol}//${host}${pathname}`;
}

/** The message never repeats the address: where that cannot be read, any part of it may be the password. */
function checkAddress(url: string): void {
  const isValid =
    /^rediss?:\/\/[^/?#]+(\/\d*)?(\?[^@#]*)?$/.test(url) && URL.canParse(url) && isDecodable(url);
  if (isValid) return;
  throw new PlasmError(
    "--queue takes an address such as redis://HOST:6379 or rediss://:PASSWORD@HOST:6379/0. " +
      "In a password, write % as %25, / as %2F, ? as %3F and # as %23",
  );
}

function isDecodable(url: string): boolean {
  try {
    decodeURIComponent(url);
    return true;
  } catch {
    return false;
  }
}

/** Where a host has several addresses, Node's error for them all has a code and no message. */
const causeOf = (error: unknown): string => messageOf(error) || String((error as NodeJS.ErrnoException).code);

function explained(cause: string): string {
  if (cause.startsWith("NOAUTH")) return "it wants a password, as in redis://:PASSWORD@HOST:6379";
  if (cause.startsWith("WRONGPASS")) return cause;
  if (cause.includes("certificate"))
    return `${cause}. NODE_EXTRA_CA_CERTS names a private authority to trust`;
  return `${cause}. Start one with redis-server, or check the address`;
}

export interface ReconnectPolicy {
  /** How long a connection that is lost is tried again. */
  readonly seconds: number;
  giveUp(error: PlasmError): void;
}

/** Fails at once if Redis is not there. Without `reconnect`, a connection that is lost later is tried without end. */
export async function connect(url: string, reconnect?: ReconnectPolicy): Promise<Redis> {
  checkAddress(url);
  const { protocol, hostname } = new URL(url);
  let hasAnswered = false;
  const redis = new Redis(url, {
    lazyConnect: true,
    // BullMQ asks for this: a command waits for the connection to come back.
    maxRetriesPerRequest: null,
    retryStrategy: (attempt) => (hasAnswered ? Math.min(100 * attempt, 1000) : null),
    socketTimeout: SOCKET_TIMEOUT_MS,
    // Neither ioredis nor Node names the host to a TLS server, and one that serves many hosts needs the name.
    ...(protocol === "rediss:" &&
      !isIP(hostname.replace(/^\[|\]$/g, "")) && { tls: { servername: hostname } }),
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error("it does not answer")), CONNECT_TIMEOUT_MS);
      redis.on("error", reject);
      redis
        .connect()
        .then(() => redis.ping())
        .then(resolve, reject);
    });
  } catch (error) {
    if (redis.status !== "end") redis.disconnect();
    throw new PlasmError(`cannot reach Redis at ${redactedAddress(url)}: ${explained(causeOf(error))}`);
  } finally {
    clearTimeout(timer);
  }
  hasAnswered = true;
  reportConnection(redis, redactedAddress(url), reconnect);
  return redis;
}

/** Tells when the connection goes and when it is back. */
function reportConnection(redis: Redis, address: string, reconnect?: ReconnectPolicy): void {
  let [isLost, cause] = [false, "it does not answer"];
  let timer: NodeJS.Timeout | undefined;
  redis.on("error", (error) => (cause = causeOf(error)));
  redis.on("reconnecting", () => {
    if (isLost) return;
    isLost = true;
    const long = reconnect ? ` up to ${reconnect.seconds} s` : "";
    console.error(`Lost Redis at ${address}. Waiting${long} for it to come back.`);
    if (!reconnect) return;
    const since = performance.now();
    timer = setInterval(() => {
      if (performance.now() - since < 1000 * reconnect.seconds) return;
      clearInterval(timer);
      reconnect.giveUp(
        new PlasmError(`Redis at ${address} has not come back in ${reconnect.seconds} s: ${cause}`),
      );
    }, 200).unref();
  });
  redis.on("ready", () => {
    if (isLost) console.error("Redis is back.");
    isLost = false;
    clearInterval(timer);
  });
}
