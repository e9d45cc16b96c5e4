import {inContext} from "../base/errors.js";
import type {Column} from "../table/column.js";
import {type Endpoint, type Reader, RequestError} from "./clickhouse-http.js";
import {readNothing, readRows} from "./clickhouse-rows.js";
import {overridesFor, parseProfile, PROFILE_QUERY, type Settings} from "./clickhouse-settings.js";

/** ClickHouse's error codes. A statement that gets one of these has not run. */
const [READONLY, SESSION_NOT_FOUND, SESSION_IS_LOCKED, ACCESS_DENIED] = [164, 372, 373, 497];

/** How often to try for the right server behind a load balancer. */
const MOST_TRIES = 20;
/** How often to try a new socket. */
const MOST_SOCKETS = 3;
/** In milliseconds. A stale socket fails at once; one that fails later than this was cut while its statement ran. */
const AT_ONCE = 5000;
const PAUSE = 25;
const CLEANUP_TIMEOUT = 30_000;
/** In seconds, between two statements. */
const SESSION_TIMEOUT = "600";

/** The statements of one run, which come one at a time. */
export class Connection {
  /** The settings that they run under, known from the first one on. */
  settings?: Settings;
  #overrides: Settings = {};
  #session: Settings = {};

  constructor(private readonly endpoint: Endpoint) {}

  async query(sql: string, signal?: AbortSignal): Promise<Column[]> {
    if (!this.settings) await this.#readProfile(signal);
    const isCreate = sql.startsWith("CREATE");
    if (isCreate && !this.#session.session_id) await this.#openSession(signal);
    const parameters = {...this.#overrides, ...this.#session};
    const read = /^(SELECT|DESCRIBE)/.test(sql) ? readRows : readNothing;
    const limit = sql.startsWith("DROP") ? AbortSignal.timeout(CLEANUP_TIMEOUT) : signal;
    try {
      return await repeated(sql, limit, () => this.#run(sql, parameters, read, limit));
    } catch (error) {
      const {code} = error as RequestError;
      if (code === SESSION_NOT_FOUND)
        throw inContext(
          "the server that has the scratch tables no longer answers at this URL; if it is a load balancer's, use one server's own, or route by session_id",
          error
        );
      if (isCreate && (code === READONLY || code === ACCESS_DENIED))
        throw inContext(
          "this user may not create tables, and so can only find cores whose links all fit the memory budget, and cannot fetch or write their rows",
          error
        );
      throw error;
    }
  }

  async #readProfile(signal?: AbortSignal): Promise<void> {
    const ask = (parameters: Settings): Promise<string> =>
      repeated(PROFILE_QUERY, signal, () => this.#run(PROFILE_QUERY, parameters, textOf, signal));
    // Only an offset takes away the one row, and then the server knows that setting.
    const answer = (await ask({})) || (await ask({offset: "0"}));
    const profile = parseProfile(answer);
    if (!("readonly" in profile))
      throw new Error(`${this.endpoint.url.origin} does not answer as ClickHouse's HTTP interface does`);
    this.#overrides = overridesFor(profile);
    this.settings = {...profile, ...this.#overrides};
  }

  /**
   * Scratch tables are in one server's memory. With `session_check`, any other server refuses a statement, and so does
   * that one after a restart, which has emptied them.
   */
  async #openSession(signal?: AbortSignal): Promise<void> {
    const sql = "SELECT 1";
    await repeated(sql, signal, async () => {
      // A new name for each try, or two servers might come to know it.
      const id = this.endpoint.url.searchParams.get("session_id") ?? crypto.randomUUID();
      const session = {session_id: id, session_timeout: SESSION_TIMEOUT};
      await this.#run(sql, session, textOf, signal);
      this.#session = {...session, session_check: "1"};
    });
  }

  /** One try. However it ends, the statement has been stopped, so that its table cannot appear after it was dropped. */
  async #run<T>(sql: string, parameters: Settings, read: Reader<T>, signal?: AbortSignal): Promise<T> {
    signal?.throwIfAborted();
    const id = crypto.randomUUID();
    try {
      return await this.endpoint.post(sql, {...parameters, query_id: id}, read, signal);
    } catch (error) {
      // Before the profile is known, nothing slow has been sent, and this may not be ClickHouse at all.
      if (this.settings && (error as RequestError).code === undefined) await this.#kill(id);
      throw error;
    }
  }

  /** It takes several tries if the statement has yet to start, or if a load balancer picks another server. */
  async #kill(id: string): Promise<void> {
    const signal = AbortSignal.timeout(CLEANUP_TIMEOUT);
    for (let tries = 0, failures = 0; tries < MOST_TRIES && failures < MOST_SOCKETS; tries++) {
      const answer = await this.endpoint
        .post(`KILL QUERY WHERE query_id = '${id}' SYNC`, {}, textOf, signal)
        .catch(() => void failures++);
      if (answer?.includes(id)) return;
      await pause(PAUSE / 5);
    }
  }
}

/**
 * Tries again if the statement did not run, or if its socket was stale. Should it have run all the same, a second
 * CREATE fails and a second INSERT adds nothing to a set; but a second RENAME would report a success as a failure.
 */
async function repeated<T>(sql: string, signal: AbortSignal | undefined, run: () => Promise<T>): Promise<T> {
  for (let tries = 1, sockets = 1; ; tries++) {
    const start = Date.now();
    try {
      return await run();
    } catch (error) {
      if (!(error instanceof RequestError) || signal?.aborted || tries === MOST_TRIES) throw error;
      const isStale = !error.isAnswered && Date.now() - start < AT_ONCE && !sql.startsWith("RENAME");
      if (error.code === SESSION_IS_LOCKED) await pause(PAUSE * tries);
      else if (error.code !== SESSION_NOT_FOUND && !(isStale && sockets++ < MOST_SOCKETS)) throw error;
    }
  }
}

function textOf(response: Response): Promise<string> {
  return response.text();
}

function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
