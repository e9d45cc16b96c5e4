import type {MessagePort} from "node:worker_threads";
import {type Plan, planOf} from "../../chance/plan.js";
import type {Question} from "../../chance/question.js";
import {type Run, runOf} from "../../chance/run.js";
import {fromPlain, type PlainNetwork} from "../../network/plain.js";
import {readConditions} from "../../properties/conditions.js";

// A thread of `spread`. It gets the job, and then the numbers of the runs to make.

declare const port: MessagePort;

/** An experiment as plain data. */
export interface Job {
  readonly net: PlainNetwork;
  readonly rules: Plan["rules"];
  readonly question: Question<string>;
  readonly seed: number;
}

let run: (index: number) => Run;

port.on("message", (message: Job | number) => {
  if (typeof message === "number") return port.postMessage(run(message));
  const net = fromPlain(message.net);
  const plan = planOf(net, message.rules);
  const question = {...message.question, conditions: readConditions(message.question.conditions, net.sets)};
  run = (index) => runOf(plan, question, message.seed, index, () => undefined);
  port.postMessage(undefined);
});
