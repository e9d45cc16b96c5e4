import {readFileSync} from "node:fs";
import {join} from "node:path";
import {pathToFileURL} from "node:url";
import {beforeAll, describe, expect, test} from "vitest";
import * as mw from "../../src/index.js";
import {browse, centreOf, drop, HOSTILE, sizeOn} from "../support/browser.js";
import {has, root} from "../support/needs.js";
import {wholeSite} from "../support/site.js";

describe.skipIf(!has("browser", "shared"))("the built site, opened from its folder", () => {
  beforeAll(async () => void (await wholeSite()));
  const browser = browse(`${root}/site`);
  const openFile = (name) => browser(pathToFileURL(`${root}/site/${name}`));
  const open = (name) => openFile(`notebooks/${name}`);
  const status = (page) => page.locator(".multiway-explorer [role=status]");

  test("search finds a section, and the keyboard opens it", async () => {
    const page = await openFile("index.html");
    await page.getByRole("searchbox").fill("guard formul");
    await page.keyboard.press("Enter");
    await page.waitForURL(/docs\/saving\.html#the-guard-against-formulas$/);
    await page.getByRole("searchbox").fill("p-value");
    await page.keyboard.press("Enter");
    await page.waitForURL(/docs\/chance\.html#/);
  });

  test("one tab chooses the language of every step in the tutorial", async () => {
    const page = await openFile("docs/tutorial.html");
    await page.getByRole("button", {name: "Python"}).first().click();
    const steps = readFileSync(join(root, "docs/tutorial.md"), "utf8").match(/^```python/gm);
    expect(await page.locator("code.language-python:visible").count()).toBe(steps.length);
    expect(await page.locator("code.language-js:visible").count()).toBe(0);
  });

  test("the menu leads to a workbench that works", async () => {
    const page = await openFile("docs/charts.html");
    await page.getByRole("link", {name: "Open the workbench"}).click();
    await drop(page, "mine.csv", "who,what\na,x\na,y\nb,x\nb,y\nc,x\n");
    expect(await sizeOn(page)).toBeGreaterThan(0);
  });

  test.each([
    ["index", ["Choosing thresholds"], 0],
    ["tour", ["28 of 72 links", "order (5, 21)", "5 corners"], 1],
    ["airports", ["2,148 of 7,176 links", "1,098 of 7,176 links", "Wideroe", "main core is at level 13"], 3],
    ["games", ["turnover is greatest in 1984", "BUL, CUB, GDR, HUN, POL, TCH, URS", "NOC: 32 members"], 0],
    [
      "olympics",
      [
        "order (143, 106, 114)",
        "order (577, 308, 390)",
        "7097 of 10429 (68.1%)",
        "3607 of 5764 (62.6%)",
        "3607 of 10429 (34.6%)",
        "Copy code"
      ],
      1
    ]
  ])("%s runs to its end", async (name, phrases, views) => {
    const page = await open(`${name}.html`);
    for (const phrase of phrases) await page.locator(".observablehq").getByText(phrase).first().waitFor();
    for (let i = 0; i < views; i++) {
      await page.locator("iframe").nth(i).scrollIntoViewIfNeeded();
      await page.frameLocator("iframe").nth(i).locator("body[data-drawn]").waitFor();
    }
    expect(await page.locator(".observablehq--error").allTextContents()).toEqual([]);
  });

  test("a drag changes the core, and the cells that depend on it", async () => {
    const page = await open("thresholds.html");
    await page.getByText("10 of 34 pass ≥ 20").waitFor();
    const [x, y] = await centreOf(page.getByRole("slider").last());
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x - 90, y, {steps: 3});
    await page.mouse.up();
    expect(await status(page).textContent()).not.toContain("28 links");
    await page
      .getByText(`pass ≥ ${await page.getByRole("spinbutton").last().inputValue()}`)
      .last()
      .waitFor();
  });

  test("a click on a corner selects it, and so does an arrow key", async () => {
    const page = await open("thresholds.html");
    const {corners} = mw.stairs(await mw.dataset("marmello77"), [
      {way: "an", property: mw.diversity("pl")},
      {way: "pl", property: mw.weightedDegree("w")}
    ]);
    const shows = ({t1, t2}) => page.locator(".multiway").last().getByText(`order (${t1}, ${t2})`).waitFor();
    const chart = page.locator("svg[aria-label^=Pareto]");
    await chart.waitFor();
    const dots = await chart
      .locator("[aria-label=dot]")
      .first()
      .locator("circle")
      .evaluateAll((circles) => circles.map((circle) => Number(circle.getAttribute("cx"))));
    await page.mouse.click(
      ...(await centreOf(chart.locator(`[aria-label=dot] circle[cx="${Math.max(...dots)}"]`).first()))
    );
    await shows(corners.object(corners.numRows() - 1));
    await chart.press("ArrowLeft");
    await shows(corners.object(corners.numRows() - 2));
  });

  test("a dropped file gives a core to the cells that follow", async () => {
    const page = await open("your-own-data.html");
    await drop(page, "mine.csv", `who;what\n${HOSTILE};x\n${HOSTILE};y\nb;x\nb;y\nc;x\n`);
    await page.locator(".multiway").getByText("holds 4 of 5 links").waitFor();
    expect(await page.locator("main img").count()).toBe(0);
  });
});
