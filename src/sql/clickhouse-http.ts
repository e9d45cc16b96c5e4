import {checkOptions, messageOf} from "../base/errors.js";
import type {Settings} from "./clickhouse-settings.js";

// Requests go through `fetch`. The official @clickhouse/client (1.25) would replace only the sending of a request: the
// repeats, kills, session checks and counts would still be needed. It also supports only servers from 24.8 on, needs
// another package in browsers, and times out after 30 s by default.

/** A ClickHouse server's HTTP interface. */
export interface ClickHouseServer {
  /** Such as `http://localhost:8123/logs`, where the path names the database. It must hold no credentials. */
  url: string | URL;
  /** The default is the environment variable CLICKHOUSE_USER. */
  user?: string;
  /** The default is the environment variable CLICKHOUSE_PASSWORD. */
  password?: string;
}

/** A request that failed. `code` is ClickHouse's; without one, the statement may still be running. */
export class RequestError extends Error {
  constructor(
    message: string,
    readonly code?: number,
    readonly isAnswered = true
  ) {
    super(message);
  }
}

/** Sends single requests, and keeps the credentials out of their errors. */
export class Endpoint {
  readonly url: URL;
  readonly #headers: Record<string, string>;
  readonly #secrets: readonly string[];

  constructor(server: string | URL | ClickHouseServer) {
    const given: ClickHouseServer = typeof server === "string" || server instanceof URL ? {url: server} : server;
    checkOptions(given, ["url", "user", "password"], "for a ClickHouse server");
    const environment = globalThis.process?.env ?? {};
    const {user = environment.CLICKHOUSE_USER, password = environment.CLICKHOUSE_PASSWORD} = given;
    const login = String.fromCharCode(...new TextEncoder().encode(`${user ?? "default"}:${password ?? ""}`));
    this.url = urlOf(given.url);
    this.#headers = user || password ? {Authorization: `Basic ${btoa(login)}`} : {};
    this.#secrets = [password, user].flatMap((secret) => (secret && secret !== "default" ? secret : []));
  }

  async post<T>(body: string, parameters: Settings, read: Reader<T>, signal?: AbortSignal): Promise<T> {
    const [address, headers] = [new URL(this.url), this.#headers];
    for (const [name, value] of Object.entries(parameters)) address.searchParams.set(name, value);
    let response: Response | undefined;
    try {
      response = await fetch(address, {method: "POST", headers, body, signal, redirect: "error", ...NO_TIMEOUT});
      if (response.ok) return await read(response);
      throw new Error((await response.text()).trim().slice(0, 1000) || `status ${response.status}`);
    } catch (error) {
      // The cause is left out, since it may hold credentials.
      const message = messageOf((error as Error).cause ?? error);
      const code = /\bCode: (\d+)/.exec(message)?.[1];
      const hidden = this.#secrets.reduce((rest, secret) => rest.replaceAll(secret, "***"), message);
      throw new RequestError(
        `ClickHouse at ${this.url.origin}: ${hidden}`,
        code ? Number(code) : undefined,
        !!response
      );
    }
  }
}

export type Reader<T> = (response: Response) => Promise<T>;

interface Dispatcher {
  dispatch(options: object, handler: unknown): boolean;
}

/**
 * Node's fetch gives up after 300 s of silence, and only a dispatcher can change that. This one passes each request on
 * to the global one, so that a proxy or certificates set there still apply. Other runtimes ignore it.
 */
const NO_TIMEOUT: {dispatcher: Dispatcher} = {
  dispatcher: {
    dispatch(options, handler) {
      const version = parseInt(process.versions.undici ?? "") >= 8 ? 2 : 1;
      const global = Reflect.get(globalThis, Symbol.for(`undici.globalDispatcher.${version}`)) as Dispatcher;
      return global.dispatch({...options, headersTimeout: 0, bodyTimeout: 0}, handler);
    }
  }
};

function urlOf(address: string | URL): URL {
  const url = URL.canParse(address) ? new URL(address) : null;
  if (!url || !/^https?:$/.test(url.protocol))
    throw new Error("a ClickHouse URL looks like http://localhost:8123/database");
  if (url.username || url.password || url.searchParams.has("user") || url.searchParams.has("password")) {
    throw new Error("the ClickHouse URL must hold no credentials; set CLICKHOUSE_USER and CLICKHOUSE_PASSWORD");
  }
  // With the database as a parameter, the path is a proxy's.
  if (url.pathname.length > 1 && !url.searchParams.has("database")) {
    url.searchParams.set("database", decodeURIComponent(url.pathname.slice(1).replace(/\/$/, "")));
    url.pathname = "/";
  }
  url.searchParams.set("default_format", "TabSeparatedWithNamesAndTypes");
  // An error must come before any row does.
  url.searchParams.set("wait_end_of_query", "1");
  url.hash = "";
  return url;
}
