// A large file is read by two threads. A stream of unknown size is read by one.
import {syncBuiltinESMExports} from "node:module";
import os from "node:os";
import {beforeAll, expect, test, vi} from "vitest";
import {host} from "../../src/formats/host.node.js";
import * as mw from "../../src/index.js";
import {text, whole} from "../support/helpers.js";

// A machine with one core starts no thread.
beforeAll(() => {
  const cores = vi.spyOn(os, "availableParallelism").mockReturnValue(2);
  syncBuiltinESMExports();
  return () => (cores.mockRestore(), syncBuiltinESMExports());
});

const PADDING = "x".repeat(400);
const rows = Array.from({length: 42_000}, (_, i) => `u${(i * i) % 1009}\t${PADDING}${i % 77}\t${i % 9 || ""}`);
const content = (...late) => ["a\tb\tw", ...rows, ...late, "last\tone\t1"].join("\n");
const outcome = (source) =>
  mw.load(source, {ways: ["a", "b"], info: {title: ""}}).then(
    (net) => [whole(net), net.warnings],
    ({message}) => message.replace(/^.*?: /, "")
  );

test.each([
  ["plain rows", [], [expect.anything(), []]],
  ["a late comment and a row of two lines", ["# note", '"p\nq"\tr\t2'], [expect.anything(), expect.anything()]],
  ["a late stray quote", ['"p\tq\t3'], [expect.anything(), expect.anything()]],
  ["a late row that is too long", ["p\tq\t3\t4"], expect.stringContaining("line 42002 has 4 fields")]
])("two threads read %s as one does", async (_, late, expected) => {
  const file = text(content(...late), "large.tsv");
  const {thread: start} = host;
  let sent = 0;
  const starting = vi.spyOn(host, "thread").mockImplementation(async (script) => {
    const {ask, close} = await start(script);
    const counting = (message) => {
      if (message instanceof Uint8Array) sent += message.length;
      return ask(message);
    };
    return {ask: counting, close};
  });
  const [two, one] = [await outcome(file), await outcome(file.stream())];
  const threads = starting.mock.calls.length;
  starting.mockRestore();
  expect([threads, sent]).toEqual([1, file.size]);
  expect(two).toEqual(expected);
  expect(two).toEqual(one);
});
