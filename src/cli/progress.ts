import {writeSync} from "node:fs";
import {runInNewContext} from "node:vm";
import type {Progress} from "../base/progress.js";

const WIDTH = 24;
/** Milliseconds. A quick run shows no bar. */
const DELAY = 300;
const INTERVAL = 80;
const CLEAR = "\r\x1b[K";

/** Runs a task with a progress bar on stderr, if that is a terminal. */
export async function withBar<T>(task: (onProgress?: (progress: Progress) => void) => T | Promise<T>): Promise<T> {
  if (!process.stderr.isTTY) return task();
  let next = performance.now() + DELAY;
  let isShown = false;
  try {
    return await task(({fraction, message}) => {
      if (performance.now() < next) return;
      next = performance.now() + INTERVAL;
      isShown = true;
      const bar =
        fraction === null
          ? ""
          : `${"█".repeat(Math.round(WIDTH * fraction)).padEnd(WIDTH, "░")} ${Math.floor(100 * fraction)}%  `;
      // A line that wraps could not be written over.
      process.stderr.write(`\r${(bar + message).slice(0, (process.stderr.columns || Infinity) - 1)}\x1b[K`);
    });
  } finally {
    if (isShown) clearBar();
  }
}

export function clearBar(): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR);
}

/** Runs a synchronous task. Ctrl-C ends the process as usual, but first prints what `summary` gives. */
export function untilInterrupted<T>(task: () => T, summary: () => string | undefined): T {
  try {
    // A handler of the signal would have to wait for the task's end.
    return runInNewContext("task()", {task}, {breakOnSigint: true, displayErrors: false}) as T;
  } catch (error) {
    if ((error as NodeJS.ErrnoException | null)?.code !== "ERR_SCRIPT_EXECUTION_INTERRUPTED") throw error;
    const text = summary();
    // The task may have been stopped inside a write, and then the stream holds back all that follows.
    writeSync(process.stderr.fd, (process.stderr.isTTY ? CLEAR : "") + (text ? `${text}\n` : ""));
    process.kill(process.pid, "SIGINT");
    process.exit(130);
  }
}
