// The Python package's long-lived child. It answers one request at a time, and keeps networks and results for as long as
// Python holds their keys. Each request says all that is needed to make them again.
import {setFlagsFromString} from "node:v8";
import {runInNewContext} from "node:vm";
import type {Context} from "../analyses/analysis.js";
import {spread} from "../analyses/chance/spread.node.js";
import {setHost} from "../base/advice.js";
import {messageOf} from "../base/errors.js";
import {printable} from "../base/text.js";
import {exchange, receive, send} from "./channel.js";
import {type Form, formOf} from "./forms.js";
import {type Frame, readFrame} from "./network.js";
import {needsOf, type Question} from "./question.js";
import {analysed, type Found, following, type Step} from "./results.js";

interface Request {
  /** The key of the data frame's contents. */
  readonly table: string;
  readonly question: Question;
  /** The first stands for the question's own result. */
  readonly steps: readonly ({readonly key: string} & Step)[];
  readonly form: Form;
  readonly options: object;
}

type Message = Request | {readonly words: readonly string[]} | {readonly dropped: readonly string[]};

/** How many networks are kept of one table. */
const NETWORKS = 3;

/** A table with so many rows is worth a collection, which an idle process would otherwise never make. */
const LARGE = 100_000;

/** Milliseconds between two questions whether to go on. */
const INTERVAL = 100;

/** By table, its networks by what they were made of, the last used last. */
const tables = new Map<string, Map<string, Frame>>();
const results = new Map<string, Found>();
/** Those that Python has not been sent yet. */
const warnings: string[] = [];

/** The last message about each request has an `answer` or an `error`. */
export async function serve(readWords: (words: readonly string[]) => Promise<object>): Promise<never> {
  setHost("python");
  for (;;) await respond(receive<Message>(), readWords);
}

async function respond(message: Message, readWords: (words: readonly string[]) => Promise<object>): Promise<void> {
  if ("dropped" in message) return drop(message.dropped);
  const warn = (text: string): void => void warnings.push(printable(text));
  const outcome = await ("words" in message ? readWords(message.words) : answerTo(message, warn)).then(
    (answer) => ({answer}),
    (error: unknown) => ({error: messageOf(error).split("\n").map(printable).join("\n")})
  );
  send({...outcome, warnings: warnings.splice(0), isLast: true});
}

async function answerTo({table, question, steps, form, options}: Request, warn: Context["warn"]): Promise<unknown> {
  let next = performance.now() + INTERVAL;
  const onProgress = (): void => {
    if (performance.now() < next) return;
    exchange({warnings: warnings.splice(0)});
    next = performance.now() + INTERVAL;
  };
  if (question.verb === "explore")
    return (await import("./workbench.js")).workbenchForm(frameOf(table, question, warn), question, form, {onProgress});
  let found: Found | undefined;
  for (const step of steps) {
    // The warnings of the earlier steps were given when those were asked for.
    const context = {onProgress, spread, warn: step === steps.at(-1) ? warn : () => undefined};
    found =
      results.get(step.key) ??
      (await (found
        ? following(found, step, context)
        : analysed(frameOf(table, question, context.warn), question, context)));
    results.set(step.key, found);
  }
  return formOf(found!, form, options, steps.length === 1);
}

function frameOf(table: string, question: Question, warn: Context["warn"]): Frame {
  const needs = needsOf(question);
  const key = JSON.stringify(needs);
  const known = tables.get(table) ?? new Map<string, Frame>();
  const frame = known.get(key) ?? readFrame(needs);
  known.delete(key);
  tables.set(table, new Map([...known, [key, frame] as const].slice(-NETWORKS)));
  frame.warnings.forEach(warn);
  return frame;
}

function drop(keys: readonly string[]): void {
  const isLarge = keys.some((key) => [...(tables.get(key)?.values() ?? [])].some(({net}) => net.linkCount >= LARGE));
  for (const key of keys) for (const store of [tables, results]) store.delete(key);
  if (isLarge) collectGarbage();
}

function collectGarbage(): void {
  setFlagsFromString("--expose-gc");
  (runInNewContext("globalThis.gc") as (() => void) | undefined)?.();
}
