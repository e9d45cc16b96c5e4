import type {Answer, Threads} from "../../analyses/chance/threads.js";

/** The name of a worker that helps with a test against chance. It runs the engine's own script. */
export const HELPER = "shuffles";

/** The share of the device's memory that helpers may take. A browser that does not tell is taken to have 4 GB. */
const MEMORY_SHARE = 1 / 4;

/** The whole script of this worker, as runner.ts wraps it. */
declare const engineScript: () => void;

let address: string | undefined;

/** The engine's helpers. It has none where it runs in the page itself. */
export const helpers: Threads = {
  get cores() {
    return globalThis.navigator?.hardwareConcurrency ?? 1;
  },

  fitting(bytes) {
    const {deviceMemory = 4} = (globalThis.navigator ?? {}) as {deviceMemory?: number};
    return "engineScript" in globalThis ? Math.floor((MEMORY_SHARE * deviceMemory * 2 ** 30) / bytes) : 0;
  },

  start(job) {
    const answers: Answer[] = [];
    try {
      address ??= URL.createObjectURL(new Blob([`(${engineScript})()`], {type: "text/javascript"}));
      const worker = new Worker(address, {name: HELPER});
      worker.onmessage = ({data}) => answers.push(data as Answer);
      // The page would otherwise take it for the engine's error.
      worker.onerror = (event) => event.preventDefault();
      worker.postMessage(job);
      return {
        send: (index) => worker.postMessage(index),
        receive: () => answers.shift(),
        close: () => worker.terminate()
      };
    } catch {
      return null;
    }
  }
};
