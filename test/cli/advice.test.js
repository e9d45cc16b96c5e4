import {execFile, execSync} from "node:child_process";
import {join} from "node:path";
import {promisify} from "node:util";
import {expect, test} from "vitest";
import {multiway, scratch} from "../support/helpers.js";
import {has, python, root} from "../support/needs.js";

const path = scratch();

/** All that a line prints. A shell splits it into words, since that is where advice is pasted. */
function shell(line) {
  const words = execSync(`printf '%s\\0' ${line}`, {cwd: path(), encoding: "utf8"}).split("\0").slice(0, -1);
  const {status, stdout, stderr} = multiway(words, {cwd: path()});
  expect(status, stderr).toBe(0);
  return stderr + stdout;
}

const TRIANGLE = "a,b\nb,c\nc,a\nc,d\n";
const SQUARE = "a,x\na,y\nb,x\nb,y\n";

/**
 * The file, the command, and the pattern of the advice. Its group is what gets pasted, at the $ in `paste` if the advice
 * leaves a flag or a value to the user. Then the advice must be gone, and `gives` must show.
 */
const CASES = {
  "a mode": {
    content: `"from, it's",to $x\n${TRIANGLE}`,
    run: `core --ways "\\"from, it's\\",to \\$x" --min 2`,
    advice: /join them with (.*)/,
    gives: "3 of 4 links"
  },
  "no mode": {
    content: `from,to\n${TRIANGLE}`,
    run: "core --min 2",
    advice: /keep them apart with (.*)/,
    gives: "Empty core"
  },
  "other ways": {
    content: `u,i\n${SQUARE}`,
    run: "core --min 2",
    advice: /choose others with (.*)/,
    paste: "$ i,u",
    gives: "4 of 4 links"
  },
  zeros: {
    content: "u,i,Count\na,x,1\na,y,0\n",
    run: "core --ways u,i --min 1",
    advice: /leave them out with (.*)/,
    gives: "1 of 1 link"
  },
  lists: {
    content: "author's,id\nA; B,p\nC; D; E,q\n",
    run: "core --min 1",
    advice: /split option \((.*)\)/,
    gives: "5 of 5 links"
  },
  repeats: {
    content: `u,i\n${SQUARE}a,x\n`,
    run: "core --min 2",
    advice: /distinct\(net\), or (.*)\./,
    gives: "4 of 4 links"
  },
  "mutual links": {
    content: `from,to\n${TRIANGLE}d,c\n`,
    run: "core",
    first: "--min 2",
    advice: /as in (.*)\./,
    paste: "--where $",
    gives: "3 of 5 links"
  },
  "a lower threshold": {
    content: `u:1,i\n${SQUARE}`,
    run: "core --where 'i: degree >= 2'",
    first: `--where '"u:1": degree >= 3'`,
    advice: /would do too: (.*)\./,
    paste: "--where '$'",
    gives: "4 of 4 links"
  },
  "larger corners": {content: `u,i\n${SQUARE}`, run: "stairs", advice: /keep \((.*)\) asks/, gives: "50%"},
  "a matrix": {
    content: ",p,q,r\na,1,0,2\nb,0,3,1\nc,1,1,0\n",
    run: "info",
    advice: /"matrix" \((.*)\)/,
    gives: "6 links"
  },
  "no header": {
    content: "1,2\n1,3\n4,2\n",
    run: "info",
    advice: /columns option \((.*)\)/,
    paste: "$ a,b",
    gives: "3 links"
  },
  "a header": {
    content: "user,item\n1,2\n1,3\n4,2\n",
    run: "info --columns a,b",
    advice: /header option \((\S*) or/,
    gives: "3 links"
  },
  "a title": {
    content: `Sales\nu,i\n${SQUARE}`,
    run: "info",
    advice: /skip option \((.*)\)/,
    paste: "$ 1",
    gives: "4 links"
  },
  spaces: {
    content: "u i\na x\nb y\n",
    run: "info",
    advice: /delimiter option \((.*)\)/,
    paste: "$ space",
    gives: "2 links"
  },
  comments: {
    content: `u,i\n${SQUARE}# end\n`,
    run: "info",
    advice: /comment option \((.*)\)/,
    paste: "$ '#'",
    gives: "4 links"
  },
  "a decimal mark": {
    content: "u\ti\tw\na\tx\t1.234\n",
    run: "info",
    advice: /decimal option \((.*)\)/,
    paste: "$ ,",
    gives: "Weights: w"
  },
  "a stray quote": {content: 'u\ti\n"a"\tx\n"b\ty\n', run: "info", advice: /--quote or (.*)\)/, gives: "2 links"},
  "a header like the data": {
    content: `a,y\n${SQUARE}`,
    run: "info",
    advice: /header to true \((.*?)\)/,
    gives: "4 links"
  },
  "a header in a comment": {
    content: "# u, i\n1,2\n1,3\n",
    run: "info",
    advice: /if it is none, set header to false \((.*)\)/,
    gives: "column1"
  },
  "more members": {
    content: `u,i\n${SQUARE}`,
    run: "core --min 1",
    first: "--top 1",
    advice: /\(see (.*)\)/,
    paste: "$ 2",
    gives: "\nb "
  },
  formulas: {content: "u,i\n=a(),x\n", run: "convert --format tsv", advice: /guard to false \((.*)\)/, gives: "\n=a()"},
  "a byte-order mark": {content: "u,i\né,x\n", run: "convert --format net", advice: /bom to false \((.*)\)/, gives: "é"}
};

test.for(Object.entries(CASES))("advice on %s works when it is pasted", ([name, own]) => {
  const {content, run, first = "", advice, paste = "$", gives} = own;
  const line = `${run} '${path(`${name}.csv`, content)}'`;
  const before = shell(`${line} ${first}`);
  expect(before).toMatch(advice);
  const after = shell(`${line} ${paste.replace("$", () => advice.exec(before)[1])}`);
  expect(after).toContain(gives);
  expect(after).not.toMatch(advice);
});

test.skipIf(!has("python"))("advice in Python works when it is pasted", {timeout: 120_000}, async () => {
  const script = `
import re, warnings, pandas as pd, multiway_cores as mw
frame = pd.DataFrame({"from": list("abcc"), "to": list("bcad"), "count": [0, 1, 1, 1]})
for given, advice in [("ways=['from', 'to']", "join them"), ("largest=False", "keep them apart"), ("largest=False", "leave them out")]:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        before = eval(f"mw.core(frame, 2, {given})")
        pasted, = [found for own in caught for found in re.findall(advice + " with (.*)", str(own.message))]
        caught.clear()
        after = eval(f"mw.core(frame, 2, {given}, {pasted})")
    print(len(before.rows), len(after.rows), any(advice in str(own.message) for own in caught))`;
  const {stdout} = await promisify(execFile)(python, ["-B", "-c", script], {cwd: join(root, "python")});
  expect(stdout).toBe("0 3 False\n3 0 False\n3 0 False\n");
});
