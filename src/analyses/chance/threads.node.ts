import {readFileSync} from "node:fs";
import {availableParallelism, freemem} from "node:os";
import {MessageChannel, receiveMessageOnPort, Worker} from "node:worker_threads";
import script from "./thread.ts?script";
import type {Threads} from "./threads.js";

/** The addresses that a thread reserves for its code and its heap, beyond the memory that it uses. */
const THREAD_ADDRESSES = 800e6;

export const threads: Threads = {
  get cores() {
    return availableParallelism();
  },

  /** A process that starts one too many is killed, with no error to catch. */
  fitting(bytes) {
    const free = Math.min(freemem(), (process.constrainedMemory?.() || Infinity) - process.memoryUsage.rss());
    return Math.floor(Math.min(free / bytes, freeAddresses() / (bytes + THREAD_ADDRESSES)));
  },

  /** The answers come through a channel of their own, which can be read without the event loop, so `chance` stays synchronous. */
  start(job) {
    const {port1: port, port2} = new MessageChannel();
    try {
      port.postMessage(job);
      // The process's own flags, such as --input-type, are not meant for this script.
      const worker = new Worker(`const port = require("node:worker_threads").workerData; ${script}`, {
        eval: true,
        execArgv: [],
        workerData: port2,
        transferList: [port2]
      });
      worker.on("error", () => undefined);
      return {
        send: (index) => port.postMessage(index),
        receive: () => receiveMessageOnPort(port)?.message,
        close: () => (port.close(), void worker.terminate())
      };
    } catch {
      port.close();
      return null;
    }
  }
};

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
