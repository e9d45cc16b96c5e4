import {expect, test} from "vitest";
import {shorten} from "../../src/base/text.js";

test("a shortened text does not end in half a character", () =>
  expect([3, 4, 6].map((length) => shorten("a🙂bcd", length))).toEqual(["a…", "a🙂…", "a🙂bcd"]));
