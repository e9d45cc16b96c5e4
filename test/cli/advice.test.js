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
const RING = Array.from({length: 12}, (_, i) => `${i},${(i + 1) % 12}\n${(i + 1) % 12},${i}\n`).join("");

/** IDs that read like advice, which no host may reword. */
const IDS = ["keep (--keep 50%)", "a mode (--mode)", "set header to false (--no-header)"];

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
    gives: "is empty"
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
    advice: /each entry, use (.*)/,
    gives: "5 of 5 links"
  },
  repeats: {
    content: `u,i\n${SQUARE}a,x\n`,
    run: "core --min 2",
    advice: /each once, use (.*)\./,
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
  "shuffles that cannot move": {
    content: `u,i\n${SQUARE}`,
    run: "shuffle",
    advice: /allow repeats, use (.*)/,
    gives: "Shuffled"
  },
  "shuffles of an undirected graph": {
    content: `a,b\n${RING}`,
    run: "core --ways a,b --min 1 --chance 2",
    advice: /make them a mode with (.*)/,
    gives: "node"
  },
  "a column that shuffles deal out": {
    content: "u,i,c\na,x,1\na,y,1\nb,x,0\nc,y,1\n",
    run: "core --ways u,i --where 'u: degree >= 1 only(c = 1)' --chance 2",
    advice: /its own values, use (.*)/,
    gives: "2 shuffles"
  },
  "larger corners": {content: `u,i\n${SQUARE}`, run: "stairs", advice: /tiny; (.*) asks/, gives: "50%"},
  "a matrix": {
    content: ",p,q,r\na,1,0,2\nb,0,3,1\nc,1,1,0\n",
    run: "info",
    advice: /not 0, use (.*)/,
    gives: "6 links"
  },
  "no header": {
    content: "1,2\n1,3\n4,2\n",
    run: "info",
    advice: /name the columns with (--\w+)/,
    paste: "$ a,b",
    gives: "3 links"
  },
  "a header": {
    content: "user,item\n1,2\n1,3\n4,2\n",
    run: "info --columns a,b",
    advice: /a header; use (\S*) or/,
    gives: "3 links"
  },
  "a title": {
    content: `Sales\nu,i\n${SQUARE}`,
    run: "info",
    advice: /settle it, use (.*)/,
    paste: "$ 1",
    gives: "4 links"
  },
  spaces: {content: "u i\na x\nb y\n", run: "info", advice: /are not, use (.*)/, paste: "$ space", gives: "2 links"},
  comments: {
    content: `u,i\n${SQUARE}# end\n`,
    run: "info",
    advice: /settle it, use (.*)/,
    paste: "$ '#'",
    gives: "4 links"
  },
  "a decimal mark": {
    content: "u\ti\tw\na\tx\t1.234\n",
    run: "info",
    advice: /thousands, use .* or (.*)/,
    gives: "Weights: w"
  },
  "a stray quote": {content: 'u\ti\n"a"\tx\n"b\ty\n', run: "info", advice: /--quote or (.*)/, gives: "2 links"},
  "a header like the data": {
    content: `a,y\n${SQUARE}`,
    run: "info",
    advice: /is the header, use (.*?),/,
    gives: "4 links"
  },
  "a header in a comment": {
    content: "# u, i\n1,2\n1,3\n",
    run: "info",
    advice: /if it is none, use (.*)/,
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
  formulas: {content: "u,i\n=a(),x\n", run: "convert --format tsv", advice: /as they are, use (.*)/, gives: "\n=a()"},
  "a byte-order mark": {content: "u,i\né,x\n", run: "convert --format net", advice: /NetworkX, use (.*)/, gives: "é"}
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

test.for(IDS)("the ID %s is printed as it is, in results and in errors", (id) => {
  const file = path("ids.csv", `u,i\n${id},x\n`);
  expect(multiway(["core", file, "--ways", "u,i", "--min", "1"]).stdout).toContain(id);
  expect(multiway(["densest", file, "--ways", "i", "--weight", "u"]).stderr).toContain(id);
});

const inPython = async (script) =>
  (await promisify(execFile)(python, ["-B", "-c", script], {cwd: join(root, "python")})).stdout;

test.skipIf(!has("python"))("Python prints those IDs as they are", {timeout: 120_000}, async () => {
  const script = `
import pandas as pd, multiway_cores as mw
for id in ${JSON.stringify(IDS)}:
    frame = pd.DataFrame({"u": [id], "i": ["x"]})
    found = mw.densest(frame, ways=["u", "i"])[0]
    try:
        mw.densest(frame, ways=["i"], weight="u")
    except mw.MultiwayError as error:
        print(id in repr(found), id in found._repr_html_(), id in str(error))`;
  expect(await inPython(script)).toBe("True True True\n".repeat(IDS.length));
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
    print(len(before.rows), len(after.rows), any(advice in str(own.message) for own in caught))
full = pd.DataFrame({"u": list("aabb"), "i": list("xyxy")})
with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    mw.shuffle(full, ways=["u", "i"])
    pasted = str(caught.pop().message).split("allow repeats, use ")[1]
    eval(f"mw.shuffle(full, ways=['u', 'i'], {pasted})")
print(pasted, len(caught))`;
  expect(await inPython(script)).toBe("0 3 False\n3 0 False\n3 0 False\nrepeats=True 0\n");
});
