import {spawn} from "node:child_process";
import {randomUUID} from "node:crypto";
import {once} from "node:events";
import {readFileSync} from "node:fs";
import {delimiter, join} from "node:path";
import {afterAll, beforeAll, describe, expect, onTestFinished, test, vi} from "vitest";
import {launch} from "../../scripts/chromium.js";
import {scratch} from "../support/helpers.js";
import {dragThreshold, freePort, notebookOf, PATIENCE, screenshot, sizeIn, visit} from "../support/jupyter.js";
import {conda, has, root} from "../support/needs.js";
import {installWheel} from "../support/wheel.js";

const START = `import polars as pl, multiway_cores as mw
frame = pl.read_csv(${JSON.stringify(join(root, "data/marmello77.csv"))})`;
const EXPLORE = 'mw.explore(frame, ["pl: weightedDegree(w) >= 20", "an: diversity(pl) >= 3"])';
const REPORT =
  'print(f"{len(bench.core.rows)} rows by {bench.conditions[0]}; {type(bench.selection).__name__} of {len(bench.selection.rows)}")';

describe.skipIf(!has("conda", "browser"))("the widget, from the installed wheel", {timeout: 300_000}, () => {
  const path = scratch();
  const token = randomUUID();
  let browser, site;
  beforeAll(async () => void ([browser, site] = await Promise.all([launch(), installWheel(conda("python"), path)])));
  afterAll(() => browser?.close());

  /** Starts a server on loopback for one test, and returns its origin. */
  async function serve(...args) {
    const port = await freePort();
    const env = {
      ...process.env,
      ...{HOME: path(), JUPYTER_TOKEN: token, MARIMO_SKIP_UPDATE_CHECK: "1"},
      ...{PYTHONPATH: site, PATH: [conda(""), process.env.PATH].join(delimiter)}
    };
    const stdio = ["ignore", "ignore", "pipe"];
    const server = spawn(conda("python"), ["-m", ...args, `--port=${port}`], {cwd: path(), env, stdio});
    let errors = "";
    server.stderr.on("data", (chunk) => (errors += chunk));
    onTestFinished(async () => void (server.kill() && (await once(server, "exit"))));
    const origin = `http://127.0.0.1:${port}`;
    await vi.waitFor(() => server.exitCode ?? fetch(origin), {timeout: PATIENCE, interval: 300});
    expect(server.exitCode, errors).toBe(null);
    return origin;
  }

  const frameOf = (page) => page.frameLocator('iframe[title="Workbench"]');

  test("in JupyterLab, the next cell reads and sets the screen, and a saved notebook keeps a picture", async () => {
    const cells = [`${START}\nbench = ${EXPLORE}\nbench`, REPORT, 'bench.conditions = {"an": 20}'];
    path("live.ipynb", JSON.stringify(notebookOf(cells, "python3")));
    const offline = [
      "--LabApp.news_url=None",
      "--LabApp.extension_manager=readonly",
      "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"
    ];
    const origin = await serve(
      "jupyterlab",
      "--no-browser",
      "--allow-root",
      "--ip=127.0.0.1",
      "--expose-app-in-browser",
      ...offline
    );
    const open = async (name) => {
      const page = await visit(browser, `${origin}/doc/tree/${name}.ipynb?token=${token}&reset`, {height: 1500});
      await page.waitForFunction(
        () => window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === "idle"
      );
      return page;
    };
    const page = await open("live");
    const run = (cell) =>
      page.evaluate(async (at) => {
        window.jupyterapp.shell.currentWidget.content.activeCellIndex = at;
        await window.jupyterapp.commands.execute("notebook:run-cell");
      }, cell);
    await run(0);
    const [before, after] = await dragThreshold(page, frameOf(page));
    expect([before, after < before]).toEqual([28, true]);
    const read = async () => (await run(1), page.locator(".jp-OutputArea-output", {hasText: "rows by"}).innerText());
    await expect.poll(read, {timeout: PATIENCE}).toContain(`${after} rows by pl: weightedDegree(w) >= `);
    await screenshot(page, "lab-moved");
    expect(await page.getByText("run the cell").isVisible()).toBe(false);

    await run(2);
    await expect.poll(() => sizeIn(frameOf(page)), {timeout: PATIENCE}).toBe(22);
    await page.evaluate(() => window.jupyterapp.commands.execute("docmanager:save"));
    // Under another name it has another kernel, which knows no widget, and with a change it is not trusted either.
    const saved = JSON.parse(readFileSync(path("live.ipynb"), "utf8"));
    path("saved.ipynb", JSON.stringify({...saved, metadata: {...saved.metadata, title: "From elsewhere"}}));
    const reopened = await open("saved");
    await reopened.getByText("22 of 72 links").waitFor();
    await screenshot(reopened, "lab-reopened");
    expect(await reopened.getByAltText("A chart").evaluate((image) => image.naturalWidth)).toBeGreaterThan(100);
  });

  test("in marimo, a cell that depends on it runs again", async () => {
    const indented = (code) => code.replace(/^/gm, "    ");
    path(
      "app.py",
      `import marimo
app = marimo.App(width="full")
@app.cell
def _():
${indented(`import marimo as mo\n${START}\nbench = mo.ui.anywidget(${EXPLORE})\nbench\nreturn bench, mo`)}
@app.cell
def _(bench, mo):
${indented(`${REPORT.replace("print", "mo.plain_text")}\nreturn`)}
`
    );
    const page = await visit(browser, await serve("marimo", "run", "app.py", "--headless", "--host=127.0.0.1"));
    await page.getByText("28 rows by").waitFor();
    const [, after] = await dragThreshold(page, frameOf(page));
    await page.getByText(`${after} rows by`).waitFor();
    await screenshot(page, "marimo");
    expect(after).toBeLessThan(28);
    await frameOf(page).getByRole("tab", {name: "Densest"}).click();
    await frameOf(page).getByRole("button", {name: "Block 2"}).first().click();
    await frameOf(page).getByRole("button", {name: "Back to the core"}).waitFor();
    await page.getByText(`Block of ${await sizeIn(frameOf(page))}`).waitFor();
  });
});
