import {messageOf} from "../base/errors.js";
import type {Progress, RunOptions} from "../base/progress.js";
import {adviceGiven} from "./advice.js";
import type {Engine} from "./engine/engine.js";
import {type Call, type Reply, server, type Task} from "./engine/serve.js";
import type {Data} from "./query.js";

// The page has one worker that only finds cores, so that moving a threshold never waits for other work. The views, the
// search and the shuffles each get their own when they first need one.

/** Gives the script that makes a worker an engine; or null, to run the engine in the page. */
export type WorkerScript = (() => Promise<string>) | null;

/** An engine somewhere. */
interface Connection {
  send(request: Call): void | Promise<void>;
  close(): void;
}

interface Job {
  readonly data: Data;
  readonly request: Call;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

/** Milliseconds for which a task that nobody waits for may go on. A new worker would have to take in the data again. */
const GRACE = 1000;

/** Runs an engine's tasks in turn, in a worker if the host allows one. An aborted task is dropped, or its worker stopped. */
export class Runner {
  readonly #waiting: Job[] = [];
  #running: Job | null = null;
  #connection: Promise<Connection> | null = null;
  #data: Data | null = null;

  constructor(private readonly script: WorkerScript) {}

  call<T extends Task>(
    data: Data,
    task: T,
    args: Parameters<Engine[T]>,
    {signal, onProgress}: RunOptions = {}
  ): ReturnType<Engine[T]> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const job: Job = {data, request: {task, args}, signal, onProgress, resolve, reject};
      signal?.addEventListener("abort", () => {
        reject(signal.reason);
        void this.#connection?.then(() => setTimeout(() => this.#running === job && this.close(), GRACE));
      });
      this.#waiting.push(job);
      this.#next();
    }) as ReturnType<Engine[T]>;
  }

  /** Starts the worker ahead of its first task, which reports any failure. */
  prepare(): void {
    this.#connected().catch(() => undefined);
  }

  #connected(): Promise<Connection> {
    const connection = (this.#connection ??= connect(
      this.script,
      (reply) => connection === this.#connection && this.#receive(reply)
    ));
    return connection;
  }

  /** Stops the worker and frees its memory. The next task starts another. */
  close(): void {
    void this.#connection?.then((connection) => connection.close());
    this.#running?.reject(new Error("the workbench was closed"));
    this.#connection = this.#data = this.#running = null;
    this.#next();
  }

  #next(): void {
    while (this.#waiting[0]?.signal?.aborted) this.#waiting.shift();
    if (this.#running || this.#waiting.length === 0) return;
    const job = (this.#running = this.#waiting.shift()!);
    const request = job.data === this.#data ? job.request : {...job.request, data: (this.#data = job.data)};
    this.#connected()
      .then((own) => own.send(request))
      .catch((error: unknown) => this.#receive({error: messageOf(error), isFatal: true}));
  }

  #receive(reply: Reply & {isFatal?: boolean}): void {
    const job = this.#running;
    if ("progress" in reply) return job?.signal?.aborted ? undefined : job?.onProgress?.(reply.progress);
    reply.advice?.forEach((advice, words) => adviceGiven.set(words, advice));
    if ("error" in reply) job?.reject(new Error(reply.error));
    else job?.resolve(reply.result);
    this.#running = null;
    if (reply.isFatal) this.close();
    else this.#next();
  }
}

/** An engine for one task at a time. A new task replaces the one before. */
export class Lane {
  readonly #runner: Runner;
  #abort = new AbortController();

  constructor(script: WorkerScript) {
    this.#runner = new Runner(script);
  }

  /** That of the latest task. */
  get signal(): AbortSignal {
    return this.#abort.signal;
  }

  call<T extends Task>(
    data: Data,
    task: T,
    args: Parameters<Engine[T]>,
    onProgress?: RunOptions["onProgress"]
  ): ReturnType<Engine[T]> {
    this.stop();
    this.#abort = new AbortController();
    return this.#runner.call(data, task, args, {signal: this.signal, onProgress});
  }

  stop(reason?: Error): void {
    this.#abort.abort(reason);
  }

  close(): void {
    this.#runner.close();
  }
}

async function connect(
  script: WorkerScript,
  receive: (reply: Reply & {isFatal?: boolean}) => void
): Promise<Connection> {
  const worker = script && (await start(await script()));
  if (worker) {
    worker.onmessage = ({data}) => receive(data as Reply);
    worker.onerror = ({message}) =>
      receive({error: `the worker stopped, perhaps for want of memory: ${message}`, isFatal: true});
    return {send: (request) => post(worker, request), close: () => worker.terminate()};
  }
  const answer = server(receive);
  // After a pause, so that the page can first show that it is busy.
  return {send: (request) => void setTimeout(() => void answer(request)), close: () => undefined};
}

/** The bytes that the page copies at a time. */
const PIECE = 1 << 23;

/** A worker needs its own copy of a packed network, and making that of a large one at once would block the page. */
async function post(worker: Worker, request: Call): Promise<void> {
  const {data} = request;
  if (!data || "file" in data) return worker.postMessage(request);
  const packed = new Uint8Array(data.packed.length);
  for (let at = 0; at < packed.length; at += PIECE) {
    if (at > 0) await new Promise((resolve) => setTimeout(resolve));
    packed.set(data.packed.subarray(at, at + PIECE), at);
  }
  worker.postMessage({...request, data: {...data, packed}}, [packed.buffer]);
}

/** A worker that has said that it runs; or null, where the host forbids it. */
function start(script: string): Promise<Worker | null> {
  // The worker keeps its script as a function, whose text starts its helpers. On a page from a file, it may not use this address.
  const parts = ["self.engineScript = (function () {", script, "\n}); engineScript();"];
  const url = URL.createObjectURL(new Blob(parts, {type: "text/javascript"}));
  return new Promise<Worker | null>((resolve, reject) => {
    const worker = new Worker(url);
    worker.onmessage = () => resolve(worker);
    worker.onerror = reject;
  })
    .catch(() => null)
    .finally(() => URL.revokeObjectURL(url));
}
