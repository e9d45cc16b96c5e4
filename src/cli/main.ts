#!/usr/bin/env node
import {readFileSync} from "node:fs";
import {Command} from "commander";
import {ANALYSES} from "../analyses/all.js";
import {setHost} from "../base/advice.js";
import {messageOf} from "../base/errors.js";
import {printable} from "../base/text.js";
import {addAnalysis} from "./analysis.js";
import {addConvert} from "./convert.js";
import {addDatabase} from "./database.js";
import {addExplore} from "./explore.js";
import {addExamples} from "./flags.js";
import {addInfo} from "./info.js";
import {addPythonServer} from "./python.js";
import {addView} from "./view.js";

setHost("command");

const {version, description} = JSON.parse(
  readFileSync(new URL("../../package.json", import.meta.url), "utf8")
) as Record<string, string>;
const program = new Command("multiway")
  .description(description)
  .version(version)
  .showHelpAfterError("(add --help for usage)");
const [core] = ANALYSES.map((analysis) => addAnalysis(program, analysis));
addDatabase(core);
for (const add of [addInfo, addExplore, addView, addConvert, addPythonServer]) add(program);
addExamples(program, ["multiway info ratings.csv", "multiway surprising ratings.csv --ways user,item"]);

// A reader such as `head` may close the pipe once it has enough.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") process.stderr.write(`error: cannot print the result: ${error.message}\n`);
  process.exit(error.code === "EPIPE" ? 0 : 1);
});

program.parseAsync().catch((error: unknown) => {
  process.stderr.write(`error: ${messageOf(error).split("\n").map(printable).join("\n")}\n`);
  process.exitCode = 1;
});
