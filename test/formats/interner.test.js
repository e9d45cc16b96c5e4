// However a column's fields are looked up, equal ones get one code, in the order in which they first appear.
import fc from "fast-check";
import {afterEach, expect, test, vi} from "vitest";
import {BATCH, MARGIN} from "../../src/formats/delimited/fields/batch.js";
import {ByNumber} from "../../src/formats/delimited/fields/by-number.js";
import {Interner} from "../../src/formats/delimited/fields/interner.js";
import {reduced} from "../support/needs.js";

function interned(fields) {
  const interner = new Interner();
  for (let first = 0; first < fields.length; first += BATCH) {
    const own = fields.slice(first, first + BATCH);
    // With nothing between the fields, a read past the end of one finds more digits.
    const bytes = new TextEncoder().encode(own.join("") + "7".repeat(MARGIN));
    const bounds = new Int32Array(own.length + 1);
    own.forEach((field, i) => (bounds[i + 1] = bounds[i] + Buffer.byteLength(field)));
    interner.add({text: new DataView(bytes.buffer), bounds, at: 0, stride: 1, count: own.length});
  }
  return interner;
}

function expectCodes(fields) {
  const interner = interned(fields);
  const distinct = [...new Set(fields)].filter(Boolean);
  const codes = new Map(distinct.map((field, code) => [field, code]));
  expect(Array.from({length: interner.count}, (_, code) => interner.reader()(code)).join()).toBe(distinct.join());
  expect(interner.codes.join()).toBe(fields.map((field) => codes.get(field) ?? -1).join());
}

const numbered = (prefix, length, range = 900) => Array.from({length}, (_, i) => `${prefix}${(i * 7919) % range}`);

afterEach(() => vi.restoreAllMocks());

test.each([
  ["", true],
  ["u", true],
  ["é-1_", true],
  ["customer", true],
  ["customer_", false]
])("numbers after %j are found by their digits: %s", (prefix, isNumbered) => {
  const find = vi.spyOn(ByNumber.prototype, "find");
  expectCodes(numbered(prefix, 6000));
  expect(find.mock.calls.length > 0).toBe(isNumbered);
});

test("leading zeros, and empty fields, stay apart", () => {
  const find = vi.spyOn(ByNumber.prototype, "find");
  expectCodes([...numbered("t", 5000), "t07", "t007", "", "t0", "t00", "t000", "t7", "t007", ""]);
  expect(find).toHaveLastReturnedWith(5009 % BATCH);
});

test("numbers that are too far apart are hashed, until those between have come", () => {
  const of = vi.spyOn(ByNumber, "of");
  expectCodes([...numbered("", 5000), "99999", ...numbered("", 40_000, 100_000)]);
  expect(of.mock.results.map(({value}) => value !== null)).toEqual([true, false, true]);
});

test("any field may come among numbered ones", () => {
  const bits = fc.constantFrom("u", "v", "id_", "0", "1", "9", "/", ":", "\0", "é", "4294967296", "99999999", " ");
  const odd = fc.array(bits, {maxLength: 4}).map((own) => own.join(""));
  const check = (prefix, strays, at) => {
    const fields = numbered(prefix, 9000);
    fields.splice(at, 0, ...strays, ...strays.map((stray) => prefix + stray));
    expectCodes([...fields, ...fields.slice(at, at + 9)]);
  };
  const drawn = [fc.constantFrom("", "u", "id_0u"), fc.array(odd, {maxLength: 3}), fc.constantFrom(0, 9, 4100, 8999)];
  fc.assert(fc.property(...drawn, check), {numRuns: reduced(500), seed: 1});
});
