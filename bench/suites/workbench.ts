import {execFileSync} from "node:child_process";
import {rmSync, statSync} from "node:fs";
import {pathToFileURL} from "node:url";
import * as mw from "multiway-cores";
import {taggingCsv} from "../csv.js";
import {agree, duration, median, report, scratch, target, time} from "../harness.js";
import {millions, WAYS} from "../tagging.js";

// The suite runs from a build folder, so this is found from the working directory.
const {launch} = await import(pathToFileURL("scripts/chromium.js").href);
const browser = await launch();
// A browser is still busy with its own start when it shows its first page.
const first = await browser.newPage();
await first.setContent("<button>Ready</button>");
await first.waitForTimeout(2000);
await first.close();

const COMMAND = "dist/cli/main.js";

function savePage(...args: string[]): string {
  const file = scratch(args.length > 0 ? "full.html" : "empty.html");
  execFileSync(process.execPath, [COMMAND, "explore", ...args, "--out", file]);
  return file;
}

/** Keeps the lengths of the tasks that blocked the page. The browser reports those of 50 ms and more. */
function watchBlocks(): void {
  const blocks: number[] = ((window as unknown as {blocks: number[]}).blocks = []);
  new PerformanceObserver((list) => blocks.push(...list.getEntries().map(({duration}) => duration))).observe({
    entryTypes: ["longtask"]
  });
}

/** From a key on a threshold until the frame after the new size is shown. */
async function step(slider: Element, key: string): Promise<number> {
  const status = document.querySelector("[role=status]")!;
  const start = performance.now();
  slider.dispatchEvent(new KeyboardEvent("keydown", {key}));
  await new Promise<void>((resolve) =>
    new MutationObserver(() => status.ariaBusy === "false" && resolve()).observe(status, {attributes: true})
  );
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  return performance.now() - start;
}

/** Sets `firstMatrix` to the time from the choice of a file until the frame after its first matrix is drawn. */
function watchMatrix(): void {
  const panel = document.querySelector("[role=tabpanel]")!;
  let start: number;
  addEventListener("change", () => (start = performance.now()), {capture: true, once: true});
  const drawn = new Promise((resolve) => new MutationObserver(resolve).observe(panel, {childList: true}));
  const painted = drawn.then(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
  Object.assign(window, {firstMatrix: painted.then(() => performance.now() - start)});
}

const emptyPage = savePage();
for (const size of [1e6, 5e6]) {
  const csv = taggingCsv(size);
  const check = (what: string, ms: number, most: number): void =>
    size === 1e6 ? target(what, ms, {most}, " ms") : report(what, duration(ms));
  const conditionsAt = (mins: unknown[]): string[] => WAYS.map((way, i) => `${way}: weightedDegree(w) >= ${mins[i]}`);
  const page = await browser.newPage({viewport: {width: 1440, height: 800}});
  page.setDefaultTimeout(600_000);
  await page.addInitScript(watchBlocks);
  const rest = async (): Promise<void> => {
    await page.locator("[role=status][aria-busy=false]").filter({hasText: "link"}).waitFor();
    await page.locator("[role=tabpanel][aria-busy=false]").waitFor();
  };
  const longest = (): Promise<number> => page.evaluate("Math.max(50, ...blocks.splice(0))");

  const minsOn = (): Promise<string[]> =>
    page.getByRole("slider").evaluateAll((all: Element[]) => all.map((own) => own.ariaValueNow));

  await page.goto(pathToFileURL(emptyPage).href);
  await page.locator(".drop").waitFor();
  if (size === 1e6) check("the longest block while the empty page loads", await longest(), 300);
  // Nobody drops a file sooner.
  await page.waitForTimeout(500);
  await page.evaluate(watchMatrix);
  const start = performance.now();
  await page.setInputFiles("input[type=file]", csv);
  const first: number = await page.evaluate("firstMatrix");
  await rest();
  const last = performance.now() - start;
  const where = conditionsAt(await minsOn()).flatMap((condition) => ["--where", condition]);
  const command = await time(1, () =>
    execFileSync(process.execPath, [COMMAND, "core", csv, "--ways", WAYS.join(), ...where])
  );
  report(`${millions(size)} rows, the command's core`, command);
  report("from the drop to the first matrix", duration(first));
  target("that, beside the command", first / command.ms, {most: 2});
  report("from the drop to the tightest core's matrix", duration(last));
  target("the longest block while opening", await longest(), {most: 300}, " ms");

  const steps: number[] = [];
  for (let i = 0; i < 15; i++) {
    steps.push(
      await page
        .getByRole("slider")
        .nth(i % 3)
        .evaluate(step, i < 9 ? "ArrowRight" : "ArrowLeft")
    );
    // Every other step comes while the matrix is still being made.
    if (i % 2) await rest();
  }
  const {linkCount} = mw.core(await mw.load(csv, {ways: WAYS}), conditionsAt(await minsOn()));
  agree("the size", await page.getByRole("status").textContent(), `${linkCount.toLocaleString("en-US")} links`);
  report("from a step to the new size, median of 15", duration(median(steps)));
  check("the slowest of them", Math.max(...steps), 300);

  // Most of these start a search, which is long at the larger size.
  if (size > 1e6) {
    await page.close();
    rmSync(csv);
    continue;
  }
  const changes = [
    () => page.getByLabel("Across").selectOption("tag"),
    () => page.getByLabel("Weight", {exact: true}).selectOption({index: 0}),
    () =>
      page
        .getByLabel("Add a row filter")
        .fill("w >= 2")
        .then(() => page.keyboard.press("Enter")),
    () => page.locator('[data-key="way tag"]').click(),
    () => page.getByRole("button", {name: "Keep 75%"}).click(),
    () => page.getByLabel("What to measure on user").selectOption("number of different item"),
    () => page.getByLabel("Find a node").fill("u12"),
    () => page.getByRole("tab", {name: "Matrix"}).click()
  ];
  for (const change of changes) await change().then(rest);
  check("the longest block in those steps and 8 other changes", await longest(), 100);
  await page.close();
  report(
    "the saved page, and the CSV file",
    [savePage(csv), csv].map((file) => `${(statSync(file).size / 1e6).toFixed(1)} MB`).join(", ")
  );
  rmSync(csv);
}
report("the saved page without data", `${(statSync(emptyPage).size / 1e6).toFixed(2)} MB`);
await browser.close();
