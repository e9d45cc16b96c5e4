// Playwright drives only its own build of Firefox, so the main path is taken here with Puppeteer, over WebDriver BiDi.
import {mkdirSync, readdirSync, readFileSync} from "node:fs";
import {pathToFileURL} from "node:url";
import {expect, onTestFinished, test, vi} from "vitest";
import * as mw from "../../src/index.js";
import {multiway, scratch} from "../support/helpers.js";
import {firefoxPath, has} from "../support/needs.js";
import {vega} from "../support/workbench.js";

const path = scratch();
const WAYS = ["Airport Name", "Aircraft Make Model", "Aircraft Airline Operator"];

test.skipIf(!has("firefox"))(
  "in Firefox, a file leads through every view to the library's rows",
  {timeout: 180_000},
  async () => {
    expect(multiway(["explore", "--out", path("empty.html")]).status).toBe(0);
    mkdirSync(path("downloads"));
    const {launch} = await import("puppeteer-core");
    const browser = await launch({
      browser: "firefox",
      executablePath: firefoxPath(),
      defaultViewport: {width: 1100, height: 800},
      extraPrefsFirefox: {"browser.download.folderList": 2, "browser.download.dir": path("downloads")}
    });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const errors = [];
    page.on("pageerror", ({message}) => errors.push(message));
    page.setDefaultTimeout(60_000);
    const shows = (selector, text = "") =>
      page.waitForFunction(
        (own, words) => [...document.querySelectorAll(own)].some(({textContent}) => textContent.includes(words)),
        {polling: 100},
        selector,
        text
      );
    const showsSize = ({linkCount}) =>
      shows("[role=status][aria-busy=false]", `${linkCount.toLocaleString("en-US")} links`);
    const press = (key) => page.locator(`button[data-key^="${key}"]`).click();
    const view = async (name, selector, text) => {
      await press(`${name}:`);
      await shows(`[role=tabpanel][aria-label="${name}"][aria-busy=false] ${selector}`, text);
    };

    const net = await mw.load(vega("birdstrikes.csv"), {ways: WAYS});
    await page.goto(pathToFileURL(path("empty.html")).href);
    await (await page.waitForSelector("input[type=file]")).uploadFile(vega("birdstrikes.csv"));
    await showsSize(mw.tightest(net));
    await view("Matrix", "svg", "B-737-300");

    const {x, y, width, height} = await (await page.$(".control svg")).boundingBox();
    await page.mouse.click(x + 0.6 * width, y + height / 2);
    const mins = await page.$$eval("[role=slider]", (all) =>
      all.map((own) => Number(own.getAttribute("aria-valuenow")))
    );
    expect(mins).not.toEqual(mw.tightest(net).order);
    await showsSize(mw.core(net, Object.fromEntries(WAYS.map((way, i) => [way, mins[i]]))));
    await press("Keep 50%");
    await showsSize(mw.tightest(net));

    await view("3D", "iframe");
    await view("Stairs", "svg");
    await view("Members", "td", "Stayed");
    await view("Timeline", "h3", "rows");
    await view("Densest", ".card");
    await view("Surprising", ".card");
    await press("block 1");
    const [block] = mw.surprising(net);
    await showsSize(block);
    await view("Shuffles", "button");
    await page.select("select[aria-label=Shuffles]", "19");
    await shows("[aria-busy=false] button", "19 shuffles");
    await press("test");
    await shows(".result", String(mw.chance(block, {runs: 19})).split("\n")[0]);
    await view("Code", "pre", "multiway surprising birdstrikes.csv");

    await press("Download rows as CSV");
    await mw.save(block, path("expected.csv"));
    const downloads = () =>
      readdirSync(path("downloads")).map((name) => readFileSync(path(`downloads/${name}`), "utf8"));
    await vi.waitFor(() => expect(downloads()).toEqual([readFileSync(path("expected.csv"), "utf8")]), 30_000);
    expect(errors).toEqual([]);
  }
);
