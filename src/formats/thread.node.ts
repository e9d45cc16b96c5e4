import {Worker} from "node:worker_threads";
import {currentHost} from "../base/advice.js";
import type {Thread} from "./host.js";

const PRELUDE = 'const port = require("node:worker_threads").parentPort; port.postMessage("ready");';

/** Null where threads are not allowed. */
export async function startThread(script: string): Promise<Thread | null> {
  const waiting: {resolve(answer: never): void; reject(error: unknown): void}[] = [];
  let failure: unknown;
  const answer = <T>(): Promise<T> =>
    new Promise((resolve, reject) => (failure ? reject(failure) : waiting.push({resolve, reject})));
  try {
    // The process's own flags, such as --input-type, are not meant for this script.
    const worker = new Worker(`globalThis.multiwayHost = ${JSON.stringify(currentHost())}; ${PRELUDE}${script}`, {
      eval: true,
      execArgv: []
    });
    // An error can overtake the answers that were sent before it, and then nobody waits for those.
    worker.on("message", (message) => waiting.shift()?.resolve(message as never));
    worker.on("error", (error) => {
      failure = error;
      for (const {reject} of waiting.splice(0)) reject(error);
    });
    await answer();
    return {
      ask(message) {
        worker.postMessage(message, message instanceof Uint8Array ? [message.buffer as ArrayBuffer] : []);
        return answer();
      },
      close: () => void worker.terminate()
    };
  } catch {
    return null;
  }
}
