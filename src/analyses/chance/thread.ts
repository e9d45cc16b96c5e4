import type {MessagePort} from "node:worker_threads";
import {optionsFor} from "../../calls/declaration.js";
import {type Job, Sampler} from "../../chance/sampler.js";
import {fromPlain} from "../../network/plain.js";
import {analysisNamed} from "../all.js";

// A thread of `spread`. It gets the job, and then the numbers of the runs to make.

declare const port: MessagePort;

let sampler: Sampler;

port.on("message", (message: Job | number) => {
  if (typeof message === "number") return port.postMessage(sampler.run(message, () => undefined));
  const {name, question, seed} = message;
  const [{declared}, net] = [analysisNamed(name), fromPlain(message.net)];
  sampler = new Sampler(declared, net, {...question, options: optionsFor(declared, net, question.options)}, seed);
  port.postMessage(undefined);
});
