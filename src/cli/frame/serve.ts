import type {Command} from "commander";
import {messageOf} from "../../base/errors.js";
import {printable} from "../../base/text.js";
import {ANSWERS} from "./answers.js";
import {Channel} from "./channel.js";
import {chosenLinks, readFrame} from "./network.js";
import type {Question} from "./question.js";
import {inPython} from "./wording.js";

/** Answers one question. The last message has the warnings, and an `answer` or an `error`. */
export async function serve(program: Command): Promise<void> {
  const channel = new Channel();
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(printable(message));
  const answerTo = async (question: Question | {words: string[]}): Promise<object> => {
    if ("words" in question) return (await import("./words.js")).readWords(program, question.words);
    const frame = await readFrame(channel, question, warn);
    const {ways, modes} = frame.net;
    if (question.verb === "explore")
      return {ways, modes, display: await (await import("./workbench.js")).workbenchDisplay(frame.net, question)};
    const answer = await ANSWERS[question.verb](chosenLinks(frame, question, warn), question, warn);
    return {...answer, ways, modes};
  };
  try {
    const outcome = await answerTo(await channel.receive()).then(
      (answer) => ({answer}),
      (error: unknown) => ({error: inPython(messageOf(error)).split("\n").map(printable).join("\n")})
    );
    await channel.send({...outcome, warnings});
  } finally {
    await channel.close();
  }
}
