// Redraws the paper's figures into a folder, and checks its numbers.
import {join} from "node:path";
import {report} from "./report.js";
import {writeAll} from "./write.js";

const folder = process.argv[2] ?? "figures";

try {
  // These load the data sets, so they are imported where a failure can be told plainly.
  const [{figures}, {numbers, remark}, {chanceFigures}] = await Promise.all([
    import("./figures.js"),
    import("./numbers.js"),
    import("./chance.js")
  ]);
  const results = numbers();
  const {text, status} = report(results);
  const note = remark();
  console.log(`${text}\n\n${note}\n`);
  const tests = chanceFigures();
  for (const {caption, summary} of tests) console.log(`${caption}\n${summary}\n`);
  await writeAll(folder, [...(await figures()), ...tests], results, note);
  console.log(`The figures are in ${join(folder, "index.html")}.`);
  process.exitCode = status;
} catch (error) {
  console.error(`figures: ${error.message}`);
  process.exitCode = 1;
}
