import {expect, test} from "vitest";
import {wrapped} from "../../src/base/text.js";
import * as mw from "../../src/index.js";

const widest = (text) => Math.max(...text.split("\n").map(({length}) => length));

/** The one densest block of a full grid on `members`, beside single links at the `others`. */
function blockOf(members, others, reshape = (net) => net, ways = ["a", "b"]) {
  const rows = [
    ...members.flatMap((a) => Array.from({length: 12}, (_, b) => ({a, b: `b${b}`}))),
    ...others.map((a, i) => ({a, b: `lone${i}`}))
  ];
  return String(mw.densest(reshape(mw.network(rows, {ways: ["a", "b"], missing: "keep"})), {ways})[0]);
}

test("a block that leaves out a few nodes names those", () => {
  const many = Array.from({length: 162}, (_, i) => `n${i}`);
  expect(blockOf(many, ["x", "y"])).toMatch(/\n {2}a {2}all but x, y\n/);
  expect(blockOf(many, [..."stuvwx"])).toContain("162 of 168: n0, n1, n2, n3, n4, n5 and 156 more");
});

test("neighbouring bins, dates and numbers read as ranges", () => {
  const binned = (cut) => [(net) => mw.bin(net, "a", {...cut, name: "bin"}), ["bin", "b"]];
  expect(blockOf([5, 15, 25, 65], [35, 45, 55], ...binned({step: 10}))).toMatch(/bin {2}0–30, 60–70\n/);
  const months = (...numbers) => numbers.map((month) => new Date(Date.UTC(2024, month - 1, 9)));
  expect(blockOf(months(2, 3, 4), months(1, 5), ...binned({interval: "month"}))).toContain("2024-02 to 2024-04");
  expect(blockOf([3, 1, 2, 9], [4, 5, 10])).toContain("a  1 to 3, 9");
});

test("a missing value has a name", () => expect(blockOf([null, "p"], ["q", "r"])).toContain("a  (missing), p"));

const questions = Array.from({length: 12}, (_, i) => `the_answer_to_question_number_${i}`);
let state = 1;
const answer = () => ["agree", "disagree", "unsure"][(state = (state * 16807) % 2147483647) % 3];
const answers = Array.from({length: 900}, (_, row) =>
  Object.fromEntries(questions.map((way, i) => [way, i < 7 && row < 200 ? "agree" : answer()]))
);
const survey = mw.network(answers, {ways: questions});
const blocks = mw.surprising(survey, {count: 1});

test("a block of many ways lists only those that it narrows, and in a list only the first of them", () => {
  const lines = String(blocks[0]).split("\n");
  expect(lines[0]).toMatch(/^Block 1 has 20\d links, [\d.]+ times the [\d.]+ that size predicts \(score [\d,]+\)\.$/);
  expect(lines.slice(1).toSorted()).toEqual(questions.slice(0, 7).map((way) => `  ${way}  agree`));
  expect(String(blocks).split("\n").slice(0, 6)).toEqual([...lines.slice(0, 5), expect.stringMatching(/also.*2 more/)]);
  expect(widest(String(blocks))).toBeLessThanOrEqual(80);
});

test("it is drawn as a table in words, unless a matrix is asked for", async () => {
  const svg = await mw.toSVG(mw.plotBlocks(blocks));
  expect(svg.match(/>agree</g)).toHaveLength(7);
  expect(mw.plotBlocks(blocks).textContent).toContain("5 ways that no block narrows");
  expect(await mw.toSVG(mw.plotBlocks(blocks, {x: questions[0]}))).toContain("Block 1: lift");
});

test("a survey's core lists no way that it leaves alone, and is not told to drop repeated rows", () => {
  const summary = String(mw.core(survey, `${questions[0]}: degree >= 300`));
  expect(summary).toContain(questions[0]);
  expect(summary).not.toMatch(/number_[1-9]|repeated/);
});

test("wrapping keeps advice in one piece", () => {
  const text = `${"word ".repeat(13)}it's --filter 'a != b, c' or strata: ["Time of day"].`;
  expect(wrapped(text, "  ")).toBe(text.replace(" --filter", "\n  --filter"));
  expect(wrapped(text, "", 12).split("\n").slice(-3)).toEqual([
    "--filter 'a != b, c'",
    "or strata:",
    '["Time of day"].'
  ]);
});
