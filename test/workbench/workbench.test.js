import {execFileSync} from "node:child_process";
import {copyFileSync, readFileSync, symlinkSync, mkdirSync} from "node:fs";
import {basename} from "node:path";
import {beforeAll, describe, expect, test} from "vitest";
import * as mw from "../../src/index.js";
import {browse, centreOf, drop, HOSTILE, sizeOn} from "../support/browser.js";
import {command, multiway, scratch} from "../support/helpers.js";
import {has, root} from "../support/needs.js";
import {download, enter, tab, thresholdsOn, vega} from "../support/workbench.js";

const path = scratch();
const BIRDS = ["Airport Name", "Aircraft Make Model", "Aircraft Airline Operator"];
const quoted = (text) => `"${text.replaceAll('"', '""')}"`;

/** A page with the prebuilt module, in a plain script. */
const pageWith = (name, code, head = "") =>
  path(
    name,
    `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">${head}<body><script type="module">
    import * as mw from "./multiway-cores.js";
    const net = await mw.dataset("marmello77");
    window.mw = mw;
    document.body.append((window.bench = ${code}));</script>`
  ) && name;

test("without a screen, its value is the tightest core", async () => {
  const net = await mw.dataset("marmello77");
  expect(mw.workbench(net, ["an: degree", "pl: degree"], {keep: 0.75}).value.order).toEqual(
    mw.tightest(net, ["an: degree", "pl: degree"], {keep: 0.75}).order
  );
  expect(mw.workbench().value).toBeUndefined();
  expect(() => mw.workbench(net, 2, {keep: 50})).toThrow("keep must be a share from 0 to 1");
});

describe.skipIf(!has("browser"))("in a browser", () => {
  const open = browse(path());
  beforeAll(() => {
    expect(multiway(["explore", "--out", path("empty.html")]).status).toBe(0);
    copyFileSync(`${root}/dist/multiway-cores.js`, path("multiway-cores.js"));
    mkdirSync(path("node_modules"));
    symlinkSync(root, path("node_modules/multiway-cores"));
  });

  async function opened(file) {
    copyFileSync(file, path(basename(file)));
    const page = await open("empty.html");
    await drop(page, basename(file), readFileSync(file));
    await sizeOn(page);
    return page;
  }

  /** Functions that run the command and the script on screen, and give what they print. */
  async function copiedCode(page) {
    await page.locator("[role=tabpanel][aria-busy=false]").waitFor();
    const [line, script] = await Promise.all(
      ["Command", "JavaScript"].map((name) => page.getByLabel(name, {exact: true}).textContent())
    );
    return [
      ["bash", ["-ec", `multiway() { "${process.execPath}" "${command}" "$@"; }\n${line}`]],
      [process.execPath, [path("copied.mjs", script)]]
    ].map((args) => () => String(execFileSync(...args, {cwd: path(), stdio: "pipe"})));
  }

  /** The download is, byte for byte, what the command and the script give. */
  async function checkHandOver(page) {
    const size = await sizeOn(page);
    const rows = await download(page, "Download rows as CSV");
    await tab(page, "Code");
    for (const run of await copiedCode(page)) {
      path(rows.name, "");
      run();
      expect(readFileSync(path(rows.name), "utf8")).toBe(String(rows));
    }
    expect((await mw.loadTable(rows)).numRows()).toBe(size);
    return rows;
  }

  test("birdstrikes starts at the tightest core, and a drag, a filter, a way and bins lead to the command's rows", async () => {
    const page = await opened(vega("birdstrikes.csv"));
    const net = await mw.load(vega("birdstrikes.csv"), {ways: BIRDS});
    expect(await sizeOn(page)).toBe(mw.tightest(net).linkCount);

    const [x, y] = await centreOf(page.getByRole("slider").first());
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + 14, y, {steps: 4});
    await page.mouse.up();
    const size = await sizeOn(page);
    const dragged = await thresholdsOn(page);
    expect(size).toBe(mw.core(net, Object.fromEntries(BIRDS.map((way, i) => [way, dragged[i]]))).linkCount);
    expect(size).toBeLessThan(mw.tightest(net).linkCount);

    await page.getByLabel("Add a way").selectOption("Time of day (4 values)");
    await sizeOn(page);
    await enter(page.getByLabel("Add a row filter"), "Wildlife Size != Large");
    await sizeOn(page);
    expect(await thresholdsOn(page)).toEqual(dragged);
    await page.getByLabel("Add a way").selectOption("Flight Date by year");
    await page.getByRole("slider", {name: "of year"}).waitFor();
    await page.getByRole("button", {name: "Remove the condition on year"}).click();
    await page.getByRole("button", {name: "Keep 75%"}).click();
    await checkHandOver(page);
  });

  test("flights get a mode and a weight unasked, a second file names the nodes, and one says why it left", async () => {
    const page = await opened(vega("flights-airport.csv"));
    const net = await mw.load(vega("flights-airport.csv"), {
      ways: ["origin", "destination"],
      modes: {node: ["origin", "destination"]}
    });
    expect(await sizeOn(page)).toBe(mw.tightest(net, ["node: weightedDegree(count)"]).linkCount);
    copyFileSync(vega("airports.csv"), path("airports.csv"));
    await drop(page, "airports.csv", readFileSync(vega("airports.csv")));
    await page.getByLabel("Label of node").selectOption("node by city");
    await page.getByLabel("Find a node").fill("abe");
    await page.getByRole("row", {name: /Allentown.* Left in round 1: its total count was 9,602/}).waitFor();
    const rows = await checkHandOver(page);
    expect(rows.name).toMatch(/^flights-airport-core-\d+-rows\.csv$/);
    const parquet = await mw.loadTable(await download(page, "Download rows as Parquet"));
    expect(parquet.objects()).toEqual((await mw.loadTable(rows)).objects());

    await page.getByRole("button", {name: "Remove node: origin = destination"}).click();
    await page.getByRole("slider", {name: "destination"}).waitFor();
    await checkHandOver(page);
  });

  test("a corner and a densest block select, and charts are handed over as SVG", async () => {
    const page = await opened(vega("birdstrikes.csv"));
    const before = await sizeOn(page);
    await page.locator("[role=tabpanel][aria-busy=false] svg").first().waitFor();
    expect(String(await download(page, "Download this chart as SVG"))).toContain("B-737-300");
    const chart = (await tab(page, "Stairs")).locator("svg[aria-label^=Pareto]");
    await chart.press("ArrowRight");
    const size = await sizeOn(page);
    expect(size).not.toBe(before);
    expect(await chart.textContent()).toContain(`${size.toLocaleString("en-US")} links`);
    expect(String(await download(page, "Download this chart as SVG"))).toContain("selected corner");

    await tab(page, "3D");
    await page.frameLocator("iframe").locator("body[data-drawn]").waitFor();

    await (await tab(page, "Densest")).getByRole("button", {name: "Block 2"}).click();
    const blocks = mw.densest(await mw.load(vega("birdstrikes.csv"), {ways: BIRDS}), {count: 2});
    expect(await sizeOn(page)).toBe(blocks[1].linkCount);
    await checkHandOver(page);
  });

  test("a picked outcome gives the command's hotspots, with their rows and their test", async () => {
    const page = await opened(vega("cars.json"));
    await tab(page, "Hotspots");
    await page.getByLabel("Outcome", {exact: true}).selectOption("Miles_per_Gallon");
    await page.getByRole("button", {name: "Hotspot 1"}).waitFor();
    await enter(page.getByLabel("Another test of the outcome"), "> 30");
    await page.getByLabel("Within").selectOption("each Origin");
    await page.locator("[role=tabpanel][aria-busy=false]").getByText("> 30 gathers within each Origin").waitFor();
    await page.getByRole("button", {name: "Hotspot 1"}).click();
    await page.getByText("Its rule is").waitFor();
    const flags = ["--outcome", "Miles_per_Gallon > 30", "--strata", "Origin", "--block", "1", "--out", "-"];
    expect(String(await download(page, "Download rows as CSV"))).toBe(
      multiway(["hotspots", vega("cars.json"), ...flags, "--out-format", "csv"]).stdout
    );
    await page.getByRole("button", {name: "Is it chance?", exact: true}).click();
    await page
      .getByText(/dealt the outcome out again within each Origin/)
      .first()
      .waitFor();
  });

  test("by keyboard, a sample gives a surprising block, its test against chance, and a period of its timeline", async () => {
    copyFileSync(vega("birdstrikes.csv"), path("birdstrikes.csv"));
    const net = await mw.load(vega("birdstrikes.csv"), {ways: BIRDS});
    const page = await open("empty.html");
    const press = (name) => page.getByRole("button", {name}).press("Enter");
    await press("Bird strikes");
    await sizeOn(page);
    await page.getByText(`Its lift is ${Number(mw.tightest(net).lift.toPrecision(3))}:`).waitFor();
    expect(await page.locator(":focus").textContent()).toBe("Matrix");

    const adder = page.getByRole("combobox", {name: "Add a condition"});
    await adder.press("ArrowDown");
    expect(await adder.evaluate((list) => list.matches(":open"))).toBe(true);
    await page.keyboard.press("Escape");

    const block = mw.surprising(net)[1];
    await page.getByRole("tab", {name: "Members"}).press("Enter");
    await page.keyboard.press("ArrowRight");
    await press("Block 2:");
    expect(await sizeOn(page)).toBe(block.linkCount);
    const cells = page.getByRole("region", {name: "Rows of block 2"}).locator("tbody tr:first-child td");
    expect((await cells.allTextContents()).slice(0, 3)).toEqual(BIRDS.map((way) => block.rows().get(way, 0)));
    await checkHandOver(page);
    await press("Back to the core");

    await tab(page, "Shuffles");
    await page.getByRole("combobox", {name: "Shuffles"}).selectOption("999");
    await press("Test against 999 shuffles");
    await page.getByText(/^[1-9]\d* of 999 shuffles/).waitFor();
    await press(/^Stop$/);
    const runs = Number(/\d+/.exec(await page.getByText("Stopped after").textContent()));
    await page.getByText(String(mw.chance(mw.tightest(net), {runs})).split("\n")[0]).waitFor();
    await tab(page, "Code");
    await page.getByRole("combobox", {name: "For"}).selectOption("the shuffles");
    await page.getByText(`mw.chance(found, {runs: ${runs}})`).waitFor();
    await tab(page, "Shuffles");
    await page.getByRole("combobox", {name: "Shuffles"}).selectOption("19");
    await page.getByRole("combobox", {name: "Test"}).selectOption("the deepest core");
    await press("Test against 19 shuffles");
    const [sentence] = String(mw.chance(mw.decompose(net), {runs: 19})).split("\n");
    await page.getByText(sentence).waitFor();
    await tab(page, "Code");
    for (const run of await copiedCode(page)) expect(run()).toContain(sentence);
    await page.getByRole("combobox", {name: "For"}).selectOption("what is selected");
    await tab(page, "Surprising");
    await press("Block 2:");
    await sizeOn(page);
    await press("Is it chance?");
    await page.getByText(String(mw.chance(block, {runs: 19})).split("\n")[0]).waitFor();
    await press("Back to the core");

    await tab(page, "Timeline");
    await page.getByRole("combobox", {name: "By", exact: true}).selectOption("year");
    const years = mw.timeline(net, undefined, {time: "Flight Date", interval: "year"});
    await page.getByText("Each year's core").waitFor();
    await page.getByRole("slider", {name: "Period"}).press("End");
    await page.keyboard.press("ArrowLeft");
    await page.getByRole("heading", {name: `2001 ${years.at("2001").linkCount} of`}).waitFor();
    await press("Play");
    await page.getByRole("heading", {name: "2002 "}).waitFor();
    await press("Only these rows");
    await page.getByRole("tab", {name: "Matrix", selected: true}).waitFor();
    expect(await sizeOn(page)).toBe(years.at("2002").linkCount);
  });

  test("the next page of members starts at its top, and a search goes back to the first for good", async () => {
    const page = await opened(vega("flights-airport.csv"));
    const panel = await tab(page, "Members");
    await page.getByText("with those that left").click();
    await page.getByRole("button", {name: "Next"}).press("Enter");
    await page.getByText("Nodes 101 to 200").waitFor();
    expect((await panel.locator("th").first().boundingBox()).y).toBeGreaterThanOrEqual((await panel.boundingBox()).y);
    await page.getByLabel("Find a node").fill("ATL");
    await page.getByText("Nodes 1 to 1 of 1.").waitFor();
    const table = await panel.locator("table").elementHandle();
    await page.setViewportSize({width: 900, height: 700});
    await table.waitForElementState("hidden");
    expect(await panel.locator("tbody tr").count()).toBe(1);
  });

  test("an error appears once, and the last good state stays", async () => {
    const page = await opened(vega("flights-airport.csv"));
    const size = await sizeOn(page);
    await enter(page.getByLabel("Add a row filter"), "cont > 3");
    await page.getByText('unknown column "cont"').waitFor();
    await drop(page, "photo.xz", Buffer.from("\xfd7zXZ\0", "latin1"));
    await page.locator(".error", {hasText: "photo.xz"}).waitFor();
    expect([await page.locator(".error:not(:empty)").count(), await sizeOn(page)]).toEqual([1, size]);
  });

  test("a file without a header is warned of, and can be read as an edge list, in which there is nothing to find", async () => {
    const page = await open("empty.html");
    await drop(page, "edges.txt", "0 1\n1 2\n2 0\n");
    await page.getByText("took line 1 for data").waitFor();
    await page.getByText("How it is read", {exact: true}).click();
    await page.getByLabel("Layout").selectOption("an edge list");
    await page.getByText("100.0% of the 3 rows").waitFor();
    await page.getByRole("button", {name: "Find what belongs together"}).click();
    await page.getByText("No surprising block was found").waitFor();
    await (await tab(page, "Timeline")).getByText("No column holds dates").waitFor();
  });

  test("the advice on lists names a control, which splits them", async () => {
    const page = await open("empty.html");
    await drop(page, "papers.csv", "by,id\nA; B,keep (--keep 50%)\nC; D; E,q\n");
    await page.getByText('use "Split lists: by=;" under "How it is read"').waitFor();
    await page.getByText("How it is read", {exact: true}).click();
    await enter(page.getByLabel("Split lists"), "by=;");
    await page.getByText("of the 5 rows").waitFor();
    expect(await page.getByText("look like lists").count()).toBe(0);
  });

  test("hostile labels and column names stay text, also in a saved page", async () => {
    const rows = [0, 1, 2, 3, 4, 5, 6, 7].map((i) => [i >> 2, (i >> 1) & 1, i & 1].map((n) => quoted(HOSTILE + n)));
    const file = path(
      "<img src=x onerror=alert(1)>'.csv",
      [[..."abc"].map((n) => quoted(HOSTILE + n)), ...rows].join("\n")
    );
    expect(multiway(["explore", file, "--out", path("hostile.html")]).status).toBe(0);
    const page = await open("hostile.html");
    expect(await sizeOn(page)).toBe(8);
    for (const name of ["Matrix", "Stairs", "3D", "Surprising", "Densest", "Members"]) {
      await tab(page, name);
      if (name === "3D") await page.frameLocator("iframe").locator("body[data-drawn]").waitFor();
      for (const frame of page.frames()) expect(await frame.locator("img[src=x]").count()).toBe(0);
    }
    await page
      .getByRole("cell", {name: `${HOSTILE}0`})
      .first()
      .waitFor();
    await checkHandOver(page);
  });

  test("the saved page works from disk, and the keyboard moves a threshold", async () => {
    expect(
      multiway([
        "explore",
        "marmello77",
        "--min",
        "an=2,pl=2",
        "--where",
        "R: degree >= 2",
        "--out",
        path("saved.html")
      ]).status
    ).toBe(0);
    const page = await open("empty.html");
    await page.goto(`file://${path("saved.html")}`);
    const net = await mw.dataset("marmello77");
    expect(await sizeOn(page)).toBe(mw.core(net, 2).linkCount);
    const plants = page.getByRole("slider", {name: "of pl"});
    for (let i = 0; i < 60 && !(await plants.evaluate((own) => own === document.activeElement)); i++)
      await page.keyboard.press("Tab");
    await page.keyboard.press("ArrowRight");
    expect(await sizeOn(page)).toBe(mw.core(net, {an: 2, pl: 3, R: 2}).linkCount);
  });

  test.each([
    ["in workers", "mw.workbench(net, {an: 3, pl: 2})", "", 2],
    ["where workers are forbidden", "mw.workbench(net, {an: 3, pl: 2})", "<script>Worker = undefined</script>", 0],
    [
      "with a function of the user's",
      'mw.workbench(net, [{way: "an", property: mw.custom((star) => star.length), min: 3}, "pl: degree >= 2"])',
      "",
      0
    ]
  ])("the prebuilt module runs %s, and its value is the core", async (_, code, head, workers) => {
    const page = await open(pageWith("plain.html", code, head));
    const core = mw.core(await mw.dataset("marmello77"), {an: 3, pl: 2});
    expect(await sizeOn(page)).toBe(core.linkCount);
    await page.locator("[role=tabpanel][aria-busy=false]").waitFor();
    expect(page.workers()).toHaveLength(workers);
    expect(
      await page.evaluate("[bench.value.ids('pl'), mw.decompose(bench.value.network).levels.numRows() > 0]")
    ).toEqual([core.ids("pl"), true]);
  });

  test("of many quick changes, the last one is answered, and the size is busy until then", async () => {
    const page = await open(pageWith("quick.html", "mw.workbench(net, {an: 1, pl: 1})"));
    await sizeOn(page);
    const seen = await page.evaluate(async () => {
      const [field, status] = ["[aria-label^='minimum of pl']", "[role=status]"].map((own) =>
        document.querySelector(own)
      );
      const values = [];
      window.bench.addEventListener("input", () => values.push(window.bench.value.conditions[1].min));
      for (const min of [5, 2, 4, 3]) {
        field.value = min;
        field.dispatchEvent(new Event("input", {bubbles: true}));
        await null;
      }
      const busy = status.ariaBusy;
      await new Promise((resolve) => window.bench.addEventListener("input", resolve));
      return [busy, values];
    });
    expect(seen).toEqual(["true", [3]]);
  });
});
