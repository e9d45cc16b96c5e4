// The screen shows what was asked, and loses nothing that the user has done.
import {beforeAll, describe, expect, test} from "vitest";
import {browse, centreOf, drop, sizeOn} from "../support/browser.js";
import {multiway, scratch} from "../support/helpers.js";
import {has} from "../support/needs.js";
import {download, enter, tab, thresholdsOn, vega} from "../support/workbench.js";
import {WORKBOOK, zip} from "../support/zip.js";

const path = scratch();
const csv = (header, count, rowOf) => [header, ...Array.from({length: count}, (_, i) => rowOf(i).join())].join("\n");
const SALES = csv("user,item,price,day", 600, (i) => [
  1 + (Math.floor(Math.sqrt(i * 7)) % 40),
  `i${(i * i) % 23}`,
  1 + (i % 9),
  `${2020 + (i % 4)}-0${1 + (i % 7)}-1${i % 3}`
]);

function workbook(sheets) {
  const names = Object.keys(sheets);
  const cell = (text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
  const rows = (text) => text.split("\n").map((line) => `<row>${line.split(",").map(cell).join("")}</row>`);
  const each = (spell) => names.map(spell).join("");
  return zip({
    ...WORKBOOK,
    "xl/workbook.xml": `<workbook><sheets>${each((name) => `<sheet name="${name}" r:id="${name}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each((name) => `<Relationship Id="${name}" Type="/worksheet" Target="${name}.xml"/>`)}</Relationships>`,
    ...Object.fromEntries(
      names.map((name) => [
        `xl/${name}.xml`,
        `<worksheet><sheetData>${rows(sheets[name]).join("")}</sheetData></worksheet>`
      ])
    )
  });
}

describe.skipIf(!has("browser"))("in a browser", () => {
  const open = browse(path());
  beforeAll(() => {
    expect(multiway(["explore", "--out", path("empty.html")]).status).toBe(0);
    const flags = ["--ways", "user,item", "--out", path("sales.html")];
    expect(multiway(["explore", path("sales.csv", SALES), ...flags]).status).toBe(0);
  });
  const click = (page, name) => page.getByRole("button", {name}).click();
  const choose = (page, name, option) => page.getByRole("combobox", {name, exact: true}).selectOption(option);

  test("thresholds and filters outlast another weight, another reading and another table", async () => {
    const page = await open("sales.html");
    await sizeOn(page);
    await enter(page.getByLabel("Add a row filter"), "price > 1");
    await sizeOn(page);
    await page.getByLabel("minimum of user").fill("7");
    const before = [await sizeOn(page), await thresholdsOn(page)];
    const expectAsBefore = () =>
      expect.poll(async () => [await sizeOn(page), await thresholdsOn(page)]).toEqual(before);

    await choose(page, "Weight", "price");
    await page.getByRole("slider", {name: "user: weightedDegree"}).waitFor();
    await choose(page, "Weight", "none: count the rows");
    await expectAsBefore();

    await page.getByText("How it is read", {exact: true}).click();
    await choose(page, "Header", "none");
    await page.getByText("of the 601 rows").waitFor();
    await choose(page, "Header", "first row");
    await expectAsBefore();

    await drop(
      page,
      "orders.csv",
      csv("id,shop,clerk", 90, (i) => [i + 1, `s${i % 7}`, `c${i % 8}`])
    );
    await click(page, "A new table");
    await page.getByText("of the 90 rows").waitFor();
    await click(page, "Back to sales.csv");
    await expectAsBefore();

    await drop(page, "users.csv", `${csv("user,name", 40, (i) => [i + 1, `Ann ${i}`])}\n1,Ann 0`);
    await page.getByText("user from users.csv").waitFor();
    await expectAsBefore();
    const panel = await tab(page, "Members");
    await panel.getByText("In the filtered rows").waitFor();

    await choose(page, "Way", "item");
    await drop(
      page,
      "other.csv",
      csv("who,what", 30, (i) => [`w${i % 6}`, `x${i % 7}`])
    );
    await page.getByText("of the 30 rows").waitFor();
    await page.getByLabel("Find a node").fill("w3");
    await panel.getByRole("cell", {name: "w3"}).waitFor();
  });

  test("nothing writes into a threshold's field while it is typed in, and its chart downloads with its names", async () => {
    const page = await open("sales.html");
    await sizeOn(page);
    const field = page.getByLabel("minimum of user");
    await field.fill("");
    // As a search's result does, this moves every threshold while the field keeps the focus.
    await page.getByRole("button", {name: "Keep 90%"}).dispatchEvent("click");
    await sizeOn(page);
    await page.keyboard.type("10");
    await sizeOn(page);
    expect([await field.inputValue(), (await thresholdsOn(page))[0]]).toEqual(["10", 10]);
    const svg = await download(page, "Download the chart of user as SVG");
    expect(svg.name).toBe("sales-threshold-user.svg");
    for (const words of ["Each user must have at least 10 rows", "number of rows", "nodes of user"])
      expect(String(svg)).toContain(words);
  });

  test("a block does not outlive its search, and its cards keep to their room", async () => {
    const page = await open("empty.html");
    await click(page, "Flights");
    await sizeOn(page);
    await tab(page, "Surprising");
    await click(page, "Block 1:");
    await page.getByText("Surprising block 1 holds").waitFor();
    await page.getByText("is an independent event", {exact: false}).first().click();
    await page.getByText("The core holds").waitFor();

    // At the size of a cell in JupyterLab, the cards scroll within their panel, which has most of the height.
    await page.setViewportSize({width: 1050, height: 720});
    const [panel, caption] = [
      await (await tab(page, "Surprising")).boundingBox(),
      await page.locator(".caption").boundingBox()
    ];
    expect([panel.height > 400, panel.y + panel.height <= caption.y]).toEqual([true, true]);
  });

  test.each([
    ["repeats count once", (page) => page.getByText(/^count once/).click(), "1 year"],
    ["they do in a longer window", (page) => page.getByText(/^count once/).click(), "2 years"],
    ["the time is a way", (page) => choose(page, "Add a way", "day by year"), "1 year"]
  ])("a period's rows are those on screen, where %s", async (_, change, window) => {
    const page = await open("sales.html");
    await sizeOn(page);
    await change(page);
    await sizeOn(page);
    await tab(page, "Timeline");
    await choose(page, "By", "year");
    await choose(page, "Window", window);
    await tab(page, "Timeline");
    await page.getByRole("slider", {name: "Period"}).press("Home");
    await click(page, "Play");
    // The press and the release come in different periods.
    await page.mouse.move(...(await centreOf(page.getByRole("button", {name: "Only these rows"}))));
    await page.mouse.down();
    const heading = page.locator(".period h3", {hasText: "2023"});
    const [links, total] = (await heading.locator("small").textContent()).match(/\d+/g);
    await page.mouse.up();
    await page.getByText(`of the ${total} rows`).waitFor();
    expect(await sizeOn(page)).toBe(Number(links));
  });

  test("files that come together are told apart by what they hold, and a workbook's sheets are lists", async () => {
    const page = await open("empty.html");
    await page.getByLabel("Choose a file").setInputFiles([vega("airports.csv"), vega("flights-airport.csv")]);
    await page.getByText("node from airports.csv").waitFor();

    const names = csv("item,title", 23, (i) => [`i${i}`, `Title ${i}`]);
    const book = workbook({Old: csv("a,b", 9, (i) => [`a${i % 3}`, `b${i % 4}`]), Sales: SALES, Items: names});
    await drop(page, "book.xlsx", book);
    await click(page, "A new table");
    await page.getByText("of the 9 rows").waitFor();
    await page.getByText("How it is read", {exact: true}).click();
    await choose(page, "Sheet or part", "Sales");
    await page.getByText("of the 600 rows").waitFor();
    await choose(page, "Add names from a sheet or part", "Items");
    await (await tab(page, "Members")).getByText("Title 1").first().waitFor();
    await (await tab(page, "Code")).getByText("--nodes item=book-Items.csv").waitFor();
  });

  test("a binned matrix names its nodes, and a click goes into a cell", async () => {
    const links = csv("user,item", 6000, (i) => [`user ${i % 500}`, `film ${(i * 7 + Math.floor(i / 500)) % 600}`]);
    expect(multiway(["explore", path("films.csv", links), "--min", "1", "--out", path("films.html")]).status).toBe(0);
    const page = await open("films.html");
    const panel = await tab(page, "Matrix");
    const ticks = panel.locator("[aria-label='x-axis tick label'] text");
    // Both at once, since the matrix is drawn again when the page around it has settled.
    const [label, x, y] = await ticks.nth(5).evaluate((tick) => {
      const [own, frame] = [tick, tick.ownerSVGElement.querySelector("[aria-label=frame]")].map((part) =>
        part.getBoundingClientRect()
      );
      return [tick.textContent, own.x + own.width / 2, frame.y + frame.height / 2];
    });
    const [, film] = /^(film \d+) \+\d+$/.exec(label);
    await page.mouse.click(x, y);
    await expect.poll(() => ticks.first().textContent()).toBe(film);
    await click(page, "Overview of item");
    await expect.poll(() => ticks.first().textContent()).toMatch(/\+/);
  });

  test("at 320 pixels an error comes into view, and no control is crushed or overlaid", async () => {
    const way = "The customer's number in the old system of accounts";
    const page = await open("empty.html");
    await page.setViewportSize({width: 320, height: 640});
    await drop(page, "long.csv", SALES.replace("user", way));
    await sizeOn(page);
    await page.getByText(way).first().waitFor();
    expect((await page.getByLabel("Keep this percentage").boundingBox()).width).toBeGreaterThan(40);
    for (const control of await page.locator(".control").all()) {
      const [name, counts] = await Promise.all(["b", "small"].map((tag) => control.locator(tag).boundingBox()));
      expect(name.x + name.width).toBeLessThanOrEqual(counts.x);
    }
    await drop(page, "photo.xz", Buffer.from("\xfd7zXZ\0", "latin1"));
    const {y, height} = await page.locator(".error", {hasText: "photo.xz"}).boundingBox();
    expect([y >= 0, y + height <= 640]).toEqual([true, true]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  });
});
