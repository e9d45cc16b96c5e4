// The script of a helper in Node.
import type {MessagePort} from "node:worker_threads";
import {helper} from "./helper.js";

declare const port: MessagePort;

port.on(
  "message",
  helper((answer) => port.postMessage(answer))
);
