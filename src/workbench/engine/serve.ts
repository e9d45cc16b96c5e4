import {helper} from "../../analyses/chance/helper.js";
import {messageOf} from "../../base/errors.js";
import type {Progress} from "../../base/progress.js";
import {adviceGiven, onScreen} from "../advice.js";
import type {Data} from "../query.js";
import {Engine, type NetworkInfo} from "./engine.js";
import {HELPER} from "./helpers.js";

/** The engine's methods. */
export type Task = Exclude<keyof Engine, "run">;

/** `data` comes only when it has changed. */
export interface Call {
  readonly data?: Data;
  readonly task: Task;
  readonly args: readonly unknown[];
}

type Outcome = {readonly result: unknown} | {readonly error: string};

export type Reply = {readonly progress: Progress} | (Outcome & {readonly advice?: typeof adviceGiven});

/** Returns a function that answers requests, one at a time. */
export function server(reply: (message: Reply) => void): (request: Call) => Promise<void> {
  let engine: Engine;
  return async ({data, task, args}) => {
    if (data) engine = new Engine(data);
    engine.run = {onProgress: (progress) => reply({progress})};
    try {
      const result = await onScreen(() => (engine[task] as (...args: readonly unknown[]) => Promise<unknown>)(...args));
      reply({result, advice: adviceGiven});
    } catch (error) {
      reply({error: messageOf(error), advice: adviceGiven});
    }
  };
}

/** Makes this worker an engine, whose first message says that it runs; or, by its name, an engine's helper. */
export function serve(): void {
  if (self.name === HELPER) {
    const help = helper((answer) => postMessage(answer));
    return addEventListener("message", ({data}) => help(data));
  }
  const answer = server((message) => {
    // A packed network is made for the page alone, so it is handed over and not copied.
    const {packed} = Object("result" in message && message.result) as Partial<NetworkInfo>;
    postMessage(message, {transfer: packed ? [packed.buffer] : []});
  });
  addEventListener("message", (event) => void answer(event.data as Call));
  postMessage("ready");
}
