// Shares out the runs of a test between this thread and some helpers.
//
// This thread never waits. Where it could get no further without a helper's run, it makes that run itself. So a test ends,
// with the same result, even if helpers are slow, never start or die; and a run that fails throws its error here.

import {callOf, conditionsIn} from "../../calls/call.js";
import {columnsNamed} from "../../calls/options.js";
import type {Experiment} from "../../chance/experiment.js";
import {CHANCE_OPTIONS} from "../../chance/options.js";
import type {Job, Run, Sampler} from "../../chance/sampler.js";
import {isBuiltIn} from "../../properties/condition.js";
import {inUse} from "../../properties/in-use.js";
import type {Helper, Threads} from "./threads.js";

/** A generous guess at what a helper needs, in bytes: to start, and for each end of a link. */
const [THREAD_BYTES, END_BYTES] = [100e6, 60];

/** More threads than cores gain nothing, but a few do no harm. */
const HARMLESS_THREADS = 4;

/** Helpers take some tenths of a second to start and to get fast. They are called after so many milliseconds, if so many are left. */
const [TRIAL, WORTHWHILE] = [100, 800];

/** Each helper is given two runs ahead, and as many more as take this many milliseconds, so that it is seldom idle. */
const AHEAD = 100;

export class Crew {
  /** With the number of answers that each still owes. Null until they are called. */
  #helpers: {readonly helper: Helper; owed: number}[] | null = null;
  /** The runs that are made, and wait for earlier ones. */
  readonly #made = new Map<number, Run>();
  /** The first run that nobody has been given. */
  #next = 0;
  /** The runs that this thread has made, and the milliseconds that they took. */
  readonly #own = {runs: 0, time: 0};

  constructor(
    private readonly experiment: Experiment,
    private readonly threads: Threads
  ) {}

  /** Makes a run at most, and adds to the experiment all that are due. */
  step(): void {
    const {experiment} = this;
    const {runs, time} = this.#own;
    const pace = runs > 0 ? time / runs : Infinity;
    const isLong = time > TRIAL && pace * (experiment.runs - experiment.done) > WORTHWHILE;
    if (isLong || experiment.threads !== undefined) this.#helpers ??= this.#called();
    const helpers = this.#helpers ?? [];
    const ahead = 2 + Math.floor(AHEAD / Math.max(pace, 0.1));
    // The limit keeps runs from piling up behind one that a helper never gives.
    const limit = Math.min(experiment.runs, experiment.done + 4 * ahead * (helpers.length + 1));

    let index = this.#next < limit ? this.#next++ : this.#next - 1;
    for (let owed = 0; owed < ahead; owed++) {
      for (const own of helpers) {
        if (own.owed > owed || this.#next >= limit) continue;
        own.helper.send(this.#next++);
        own.owed++;
      }
    }
    // Of the runs that helpers owe, the last is the least likely to be under way.
    while (this.#made.has(index)) index--;
    const start = performance.now();
    this.#made.set(index, experiment.make(index));
    this.#own.time += performance.now() - start;
    this.#own.runs++;
    this.collect();
  }

  /** Takes the helpers' answers, and adds the runs that are due. */
  collect(): void {
    const {experiment} = this;
    for (const own of this.#helpers ?? []) {
      for (let answer; (answer = own.helper.receive()); own.owed--)
        if (answer.index >= experiment.done) this.#made.set(answer.index, answer.run);
    }
    for (let run; (run = this.#made.get(experiment.done)); experiment.add(run)) this.#made.delete(experiment.done);
  }

  close(): void {
    for (const {helper} of this.#helpers ?? []) helper.close();
  }

  #called(): {helper: Helper; owed: number}[] {
    const {sampler, runs, done, threads: asked} = this.experiment;
    const {cores, fitting, start} = this.threads;
    const bytes = THREAD_BYTES + END_BYTES * sampler.net.linkCount * sampler.net.ways.length;
    const count = Math.min(runs - done, asked ?? cores, Math.max(cores, HARMLESS_THREADS), 1 + fitting(bytes)) - 1;
    // A user's own function cannot be sent to another thread.
    if (count < 1 || conditionsIn(sampler.question.options)?.some((own) => !isBuiltIn(own))) return [];
    const job = jobOf(sampler);
    return Array.from({length: count}, () => start(job)).flatMap((helper) => (helper ? {helper, owed: 0} : []));
  }
}

function jobOf({declared: {name, options: described}, net, question, seed}: Sampler): Job {
  const {options, rules} = question;
  const columns = [...columnsNamed(described, options), ...columnsNamed(CHANCE_OPTIONS, rules)];
  const plain = {...question, options: callOf(name, options).options};
  return {name, net: inUse(net, conditionsIn(options) ?? [], columns), question: plain, seed};
}
