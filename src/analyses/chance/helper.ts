import {optionsFor} from "../../calls/declaration.js";
import {type Job, Sampler} from "../../chance/sampler.js";
import {fromPlain} from "../../network/plain.js";
import {analysisNamed} from "../all.js";
import type {Answer} from "./threads.js";

/** A helper's side of a test. The function that it returns is given the job, and then the numbers of the runs to make. */
export function helper(reply: (answer: Answer) => void): (message: Job | number) => void {
  let sampler: Sampler;
  return (message) => {
    if (typeof message === "number") return reply({index: message, run: sampler.run(message, () => undefined)});
    const {name, question, seed} = message;
    const [{declared}, net] = [analysisNamed(name), fromPlain(message.net)];
    sampler = new Sampler(declared, net, {...question, options: optionsFor(declared, net, question.options)}, seed);
  };
}
