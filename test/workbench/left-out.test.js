import {readFileSync} from "node:fs";
import {gunzipSync} from "node:zlib";
import {expect, test} from "vitest";
import {explorerFrame, workbenchFrame} from "../../src/display/frames/frames.js";
import * as mw from "../../src/index.js";
import {multiway, scratch} from "../support/helpers.js";

const path = scratch();
const file = path(
  "visits.csv",
  `user,item,shop,note,open
ann,tea,north,kept-note,1
ann,jam,north,plain,1
bob,tea,south,plain,1
bob,SECRET-item,south,SECRET-note,0
SECRET-user,tea,SECRET-shop,plain,0
`
);
const users = path("users.csv", "id,name\nann,kept-name\nbob,Bob\nSECRET-user,SECRET-name\nSECRET-idle,SECRET-too\n");

/** The data in a page, or in a frame that holds one, as text. */
const dataIn = (html) =>
  String(gunzipSync(Buffer.from(/id=(?:"|&quot;)data\W.*?(?:>|&gt;)([\w+/=]*)/.exec(html)[1], "base64")));

function explore(...flags) {
  const {status, stderr} = multiway(["explore", file, "--ways", "user,item", ...flags, "--out", path("page.html")]);
  expect(status, stderr).toBe(0);
  return {stderr, data: dataIn(readFileSync(path("page.html"), "utf8"))};
}

test("without a filter, explore says that the page holds the whole file", () => {
  const {stderr, data} = explore();
  expect(stderr).toContain(
    "The page holds the whole of visits.csv: 5 rows, with the columns user, item, shop, note, open."
  );
  expect(data).toContain("SECRET-note");
});

test.each([
  [["--filter", "open = 1"], "."],
  [["--filter", "user != SECRET-user", "--filter", "item != SECRET-item"], "."],
  [["--filter", "open = 1", "--nodes", `user=${users}`], ", and for each user its name."],
  [["--filter", "open = 1", "--label", "item=note"], ", and for each item its note."]
])("with %j, the page has nothing of the other rows", (flags, end) => {
  const {stderr, data} = explore(...flags);
  expect(stderr).toContain(
    `The page holds the 3 of 5 rows that pass the filter, with the columns user, item, shop, note, open${end}`
  );
  expect(data).toContain("kept-note");
  expect(data).not.toContain("SECRET");
});

test("nor has a 3D view", () => {
  const {stdout} = multiway([
    "view",
    file,
    "--ways",
    "user,item,shop",
    "--filter",
    "open = 1",
    "--out",
    "-",
    "--out-format",
    "x3d"
  ]);
  expect(stdout).toContain("north");
  expect(stdout).not.toContain("SECRET");
});

test("nor has a notebook's frame of filtered links", async () => {
  const net = mw.filterLinks(await mw.load(file, {ways: ["user", "item"], nodes: {user: users}}), "open = 1");
  const core = mw.core(net, ["user: degree >= 1 only(note = plain)"]);
  for (const frame of [await workbenchFrame(core, {}), await explorerFrame(core, 600)]) {
    expect(dataIn(frame["text/html"])).toMatch(/kept-name.*kept-note/s);
    expect(dataIn(frame["text/html"])).not.toContain("SECRET");
  }
});
