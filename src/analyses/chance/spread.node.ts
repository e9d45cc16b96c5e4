import {readFileSync} from "node:fs";
import {availableParallelism, freemem} from "node:os";
import {callOf, conditionsIn} from "../../calls/call.js";
import {columnsNamed} from "../../calls/options.js";
import type {Experiment} from "../../chance/experiment.js";
import {CHANCE_OPTIONS} from "../../chance/options.js";
import type {Job, Run, Sampler} from "../../chance/sampler.js";
import {isBuiltIn} from "../../properties/condition.js";
import {inUse} from "../../properties/in-use.js";

/** A generous guess at what a thread needs, in bytes: to start, and for each end of a link. */
const [THREAD_BYTES, END_BYTES] = [100e6, 60];

/** The addresses that a thread reserves for its code and its heap, beyond the memory that it uses. */
const THREAD_ADDRESSES = 800e6;

/** More threads than cores gain nothing, but a few do no harm. */
const HARMLESS_THREADS = 4;

/** How many threads fit in memory. A process that starts one too many is killed, with no error to catch. */
function fittingThreads(bytes: number): number {
  const free = Math.min(freemem(), (process.constrainedMemory?.() || Infinity) - process.memoryUsage.rss());
  return Math.floor(Math.min(free / bytes, freeAddresses() / (bytes + THREAD_ADDRESSES)));
}

/** What `ulimit -v` leaves, in bytes. Only Linux tells. */
function freeAddresses(): number {
  try {
    const [, limit] = /^Max address space +(\d+)/m.exec(readFileSync("/proc/self/limits", "utf8")) ?? [];
    const [, used] = /^VmSize:\s+(\d+) kB/m.exec(readFileSync("/proc/self/status", "utf8")) ?? [];
    return limit && used ? Number(limit) - 1024 * Number(used) : Infinity;
  } catch {
    return Infinity;
  }
}

/** Makes the rest of an experiment's runs on other threads, and adds them in order. It makes none if threads cannot serve. */
export async function spread(
  experiment: Experiment,
  {threads, signal}: {threads?: number; signal?: AbortSignal}
): Promise<void> {
  const {sampler, runs, done: first} = experiment;
  const fitting = fittingThreads(THREAD_BYTES + END_BYTES * sampler.net.linkCount * sampler.net.ways.length);
  const cores = availableParallelism();
  const count = Math.min(runs - first, threads ?? cores, Math.max(cores, HARMLESS_THREADS), fitting);
  if (count < 2 || conditionsIn(sampler.question.options)?.some((own) => !isBuiltIn(own))) return;
  const [{startThread}, {default: script}] = await Promise.all([
    import("../../formats/thread.node.js"),
    import("./thread-script.js")
  ]);
  const started = await Promise.all(Array.from({length: count}, () => startThread(script)));
  const pool = started.filter((thread) => thread !== null);
  try {
    if (pool.length === 0) return;
    const job = jobOf(sampler);
    await unlessAborted(Promise.all(pool.map((thread) => thread.ask(job))), signal);
    // Each thread is two runs ahead at most, so it seldom waits for a slower one, and answers do not pile up.
    const asked: Promise<Run>[] = [];
    for (let next = first; experiment.done < runs;) {
      for (; next < runs && asked.length < 2 * pool.length; next++) {
        asked.push(pool[next % pool.length].ask(next));
        // A failure is thrown when its turn comes.
        asked.at(-1)!.catch(() => undefined);
      }
      experiment.add(await unlessAborted(asked.shift()!, signal));
    }
  } catch (error) {
    // The caller makes the remaining runs itself.
    if ((error as NodeJS.ErrnoException | undefined)?.code !== "ERR_WORKER_OUT_OF_MEMORY") throw error;
  } finally {
    for (const thread of pool) thread.close();
  }
}

function jobOf({declared: {name, options: described}, net, question, seed}: Sampler): Job {
  const {options, rules} = question;
  const columns = [...columnsNamed(described, options), ...columnsNamed(CHANCE_OPTIONS, rules)];
  const plain = {...question, options: callOf(name, options).options};
  return {name, net: inUse(net, conditionsIn(options) ?? [], columns), question: plain, seed};
}

function unlessAborted<T>(promise: Promise<T>, signal?: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const stop = (): void => reject(signal!.reason);
    if (signal?.aborted) stop();
    signal?.addEventListener("abort", stop);
    void promise.then(resolve, reject).finally(() => signal?.removeEventListener("abort", stop));
  });
}
