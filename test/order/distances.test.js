import {expect, test} from "vitest";
import * as mw from "../../src/index.js";

const line = [0, 1, 4, 6, 15];
const distances = line.map((a) => line.map((b) => Math.abs(a - b)));

// R: hclust(dist(c(0, 1, 4, 6, 15)), method)$height
test.each([
  ["ward.D", [1, 2, 7.5, 17.5]],
  ["ward.D2", [1, 2, 6.363961, 15.49516]]
])("%s on a matrix of distances gives the heights of R", (method, heights) => {
  const tree = mw.cluster(distances, {method, ids: [..."abcde"]});
  expect([...tree.merges.array("height")]).toEqual(heights.map((height) => expect.closeTo(height, 4)));
  expect(tree.leaves).toEqual([..."eabcd"]);
});

test("similarities give the tree of their network, and are left as they were", async () => {
  const net = await mw.dataset("marmello77");
  const matrix = mw.similarity(net, "an");
  const rows = matrix.toArray();
  const expected = mw.cluster(net, "an");
  for (const tree of [mw.cluster(matrix), mw.cluster(rows, {ids: matrix.ids})]) {
    expect(tree.merges.objects()).toEqual(expected.merges.objects());
    expect(mw.ordering(net, "an", tree)).toEqual(expected.leaves);
  }
  expect(matrix.toArray()).toEqual(rows);
});

test.each([
  [[[0, 1], [1]], {}, "must be square, but row 1"],
  [
    [
      [0, 1],
      [2, 0]
    ],
    {ids: ["a", "b"]},
    'symmetric, but row "a", column "b" is 1 and row "b", column "a" is 2'
  ],
  [
    [
      [3, 1],
      [1, 3]
    ],
    {},
    "the diagonal must be all 0, for distances, or all 1"
  ],
  [
    [
      [0, -1],
      [-1, 0]
    ],
    {},
    "a distance is at least 0"
  ],
  [
    [
      [1, 2],
      [2, 1]
    ],
    {},
    "a similarity is at most 1"
  ],
  [
    [
      [0, "1"],
      [1, 0]
    ],
    {},
    'row 0, column 1 must be a finite number, not "1"'
  ],
  [distances, {ids: ["a"]}, "an array of 5 IDs"],
  [distances, {ids: [..."abcda"]}, '"a" appears twice'],
  [distances, {weight: "w"}, 'unknown option "weight"']
])("bad matrix %# is refused", (matrix, options, message) =>
  expect(() => mw.cluster(matrix, options)).toThrow(message)
);

test.each(["projection", "similarity", "cluster"])(
  "%s reports progress up to 1, and can be cancelled",
  async (name) => {
    const net = await mw.dataset("marmello77");
    const fractions = [];
    mw[name](net, "pl", {onProgress: ({fraction}) => fractions.push(fraction)});
    expect([fractions.length > 1, fractions.at(-1)]).toEqual([true, 1]);
    expect(() => mw[name](net, "pl", {signal: AbortSignal.abort(new Error("enough"))})).toThrow("enough");
  }
);
