import {messageOf} from "../base/errors.js";
import {printable} from "../base/text.js";
import {answerOf} from "./answers.js";
import {Channel} from "./channel.js";
import {chosenLinks, readFrame} from "./network.js";
import type {Question} from "./question.js";
import {inPython} from "./wording.js";

/** Answers one question. The last message has the warnings, and an `answer` or an `error`. */
export async function serve(readWords: (words: readonly string[]) => Promise<object>): Promise<void> {
  const channel = new Channel();
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(printable(message));
  const answerTo = async (question: Question | {words: string[]}): Promise<object> => {
    if ("words" in question) return readWords(question.words);
    const frame = await readFrame(channel, question, warn);
    const {ways, modes} = frame.net;
    if (question.verb === "explore")
      return {ways, modes, displays: [await (await import("./workbench.js")).workbenchDisplay(frame.net, question)]};
    const answer = await answerOf(chosenLinks(frame, question, warn), question, warn);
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
