import fc from "fast-check";
import {expect} from "vitest";
import * as mw from "../../src/index.js";
import {text} from "./helpers.js";
import {reduced} from "./needs.js";

const TOKENS = [
  ...'"\\\n\r\t ,;:#%*[]{}-.0\0\xff',
  "\r\n",
  '""',
  "null",
  "NaN",
  "true",
  "1e999",
  "99999999",
  "[]",
  "{}",
  '"__proto__"',
  "&#1114112;"
];

/** Each edit replaces a few characters, or a word, with a token, with nothing, or with another part of the file. */
export function mutations(seed) {
  const position = fc.noBias(fc.nat(seed.length));
  const copied = fc.tuple(position, fc.nat(30)).map(([at, length]) => seed.slice(at, at + length));
  const edit = fc.tuple(
    position,
    fc.constantFrom(0, 1, 1, 3, 12, "word", "word", Infinity),
    fc.oneof(fc.constantFrom("", ...TOKENS), copied)
  );
  const apply = (content, [at, length, token]) =>
    content.slice(0, at) +
    (length === "word"
      ? content.slice(at).replace(/\[[^[\]]*\]|\{[^{}]*\}|"\w*"|\w+/, () => token)
      : token + content.slice(at + length));
  return fc.array(edit, {minLength: 1, maxLength: 3}).map((edits) => Buffer.from(edits.reduce(apply, seed), "latin1"));
}

/** The complaints of JSON.parse and of the unpacker are passed on with their place. Any other error of the runtime's is a fault of ours. */
function isOurs(error) {
  if (/^(the JSON|its zip data) is/.test(error.message)) return true;
  return error.name === "Error" && error instanceof Error && (!error.cause || isOurs(error.cause));
}

export const RUNS = {seed: 11, numRuns: Number(process.env.MULTIWAY_FUZZ_RUNS ?? reduced(400))};

/** The seed opens, and each of its mutations ends in a network or in an error of ours. */
export async function fuzz(name, seed, options, wrap) {
  const open = async (bytes) => {
    const net = await mw.load(wrap?.(bytes) ?? text(bytes, name), options);
    expect([net.links.objects().length, typeof String(net)]).toEqual([net.linkCount, "string"]);
  };
  await open(Buffer.from(seed, "latin1"));
  const check = (bytes) =>
    open(bytes).catch((error) => {
      if (!isOurs(error)) throw new Error(JSON.stringify(bytes.toString("latin1")), {cause: error});
    });
  await fc.assert(fc.asyncProperty(mutations(seed), check), RUNS);
}
