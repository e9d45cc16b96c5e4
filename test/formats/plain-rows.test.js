// The vector scanner must split a row just as the full one does, or leave it alone.
import fc from "fast-check";
import {afterEach, expect, onTestFinished, test, vi} from "vitest";
import {PlainRows} from "../../src/formats/delimited/plain-rows.js";
import {Scanner} from "../../src/formats/delimited/scanner.js";
import * as mw from "../../src/index.js";
import {text, whole} from "../support/helpers.js";
import {reduced} from "../support/needs.js";

const encode = (content) => new TextEncoder().encode(content);

function plainRows(bytes, delimiter, width, quoting) {
  const plain = new PlainRows(delimiter, width, new Uint8Array(256));
  const count = plain.scan(bytes, 0, quoting, 0, 256);
  return {count, bounds: [...plain.bounds.subarray(0, 2 * width * count)], next: plain.next};
}

afterEach(() => vi.unstubAllGlobals());

test.each([
  ["bare fields", ",", "a,b\n"],
  ["CR LF", ",", "a,b\r\n"],
  ["CR", ";", "é;b c\r"],
  ["quotes", ",", '"a, ""b""",""\n'],
  ["an empty last field", "\t", "a\t\n"],
  ["single spaces", " ", "12 345\n"]
])("rows with %s are plain", (_, delimiter, row) => {
  const found = plainRows(encode(`${row.repeat(200)}x`), delimiter, 2, "doubled");
  expect([found.count, found.next]).toEqual([200, 200 * encode(row).length]);
});

test("a row that is taken for plain is split as the full scanner splits it", () => {
  const bits = fc.constantFrom("a", "é", "x".repeat(29), "#", ",", " ", "\t", '"', '""', "\\", "\r", "\n");
  const noise = fc.array(bits, {maxLength: 4}).map((own) => own.join(""));
  const field = fc.oneof(
    {weight: 12, arbitrary: fc.stringMatching(/^[a-c]{1,40}$/)},
    noise,
    noise.map((own) => `"${own}"`)
  );
  const rows = fc.array(fc.tuple(fc.tuple(field, field, field), fc.constantFrom("\n", "\r\n", "\r")), {maxLength: 8});
  let compared = 0;
  const check = (drawn, delimiter, quoting) => {
    const bytes = encode(drawn.map(([fields, end]) => fields.join(delimiter) + end).join(""));
    const {count, ...found} = plainRows(bytes, delimiter, 3, quoting);
    const scanner = Object.assign(new Scanner(delimiter), {quoting});
    const expected = {bounds: [], next: 0};
    for (let row = 0; row < count; row++, compared++) {
      expected.next = scanner.scan(bytes, expected.next, false);
      for (let i = 0; i < scanner.count; i++) expected.bounds.push(scanner.starts[i], scanner.stops[i]);
    }
    expect(found).toEqual(expected);
    expect(scanner.line).toBe(count + 1);
  };
  const dialect = [fc.constantFrom(",", "\t", " "), fc.constantFrom("doubled", "backslash", "none")];
  fc.assert(fc.property(rows, ...dialect, check), {numRuns: reduced(20_000), seed: 1});
  expect(compared).toBeGreaterThan(reduced(10_000));
});

test("a file reads the same where WebAssembly is forbidden", async () => {
  const odd = ["", "# note", " p ,q,1", '"p\nq",r,2', ",s,3", `${"long".repeat(50_000)},t,4`];
  const rows = Array.from({length: 90_000}, (_, i) =>
    i % 1499 === 700 ? odd[i % 6] : `u${(i * i) % 5003},"an item, number ${i % 3001}",${i % 9 || ""}`
  );
  const file = text(["a,b,w", ...rows].join("\r\n"), "mixed.csv");
  const read = (library) => library.load(file, {ways: ["a", "b"]}).then((net) => [whole(net), net.warnings]);
  const usual = await read(mw);
  const Memory = vi.fn(function () {
    throw new Error("forbidden");
  });
  vi.stubGlobal("WebAssembly", {Memory});
  vi.resetModules();
  // Or later files would get the modules that have given up on WebAssembly.
  onTestFinished(() => void vi.resetModules());
  expect(await read(await import("../../src/index.js"))).toEqual(usual);
  expect(Memory).toHaveBeenCalledOnce();
  expect(usual[1]).toContainEqual(expect.stringContaining("left out 10 links with a missing end"));
});
