import {execFile, spawn} from "node:child_process";
import {randomUUID} from "node:crypto";
import {once} from "node:events";
import {mkdirSync, readFileSync, symlinkSync} from "node:fs";
import {createServer} from "node:net";
import {join} from "node:path";
import {pathToFileURL} from "node:url";
import {promisify} from "node:util";
import {afterAll, beforeAll, expect, onTestFinished, vi} from "vitest";
import {launch} from "../../scripts/chromium.js";
import {centreOf} from "./browser.js";
import {scratch} from "./helpers.js";
import {python, root, tool} from "./needs.js";

const KERNELS = {
  python3: {argv: [python, "-m", "ipykernel_launcher", "-f", "{connection_file}"], language: "python"},
  deno: {
    argv: [process.execPath, tool("deno/bin.cjs"), "jupyter", "--kernel", "--conn", "{connection_file}"],
    language: "typescript"
  }
};
export const PATIENCE = 60_000;

/**
 * A Jupyter Notebook server on loopback and a browser, for one suite. It has the kernels "python3" and "deno", which can
 * import this package, and keeps all its files in a folder of its own.
 */
export function jupyter() {
  const path = scratch();
  const token = randomUUID();
  const env = {
    ...process.env,
    ...{JUPYTER_DATA_DIR: path("share"), JUPYTER_CONFIG_DIR: path("config"), JUPYTER_RUNTIME_DIR: path("runtime")},
    ...{IPYTHONDIR: path("ipython"), PYTHONPATH: join(root, "python"), PYTHONDONTWRITEBYTECODE: "1"},
    ...{DENO_DIR: path("deno"), DENO_NO_UPDATE_CHECK: "1"}
  };
  let server, browser, origin;

  beforeAll(async () => {
    for (const [name, kernel] of Object.entries(KERNELS)) {
      mkdirSync(path(`share/kernels/${name}`), {recursive: true});
      path(`share/kernels/${name}/kernel.json`, JSON.stringify({...kernel, display_name: name}));
    }
    mkdirSync(path("work/node_modules"), {recursive: true});
    symlinkSync(root, path("work/node_modules/multiway-cores"));
    // The tours read ../data.
    symlinkSync(join(root, "data"), path("data"));
    path("work/package.json", JSON.stringify({dependencies: {"multiway-cores": "*"}}));
    const flags = ["--no-browser", "--allow-root", "--ip=127.0.0.1", `--port=${await freePort()}`];
    server = spawn(python, ["-m", "notebook", ...flags], {
      cwd: path("work"),
      env: {...env, JUPYTER_TOKEN: token},
      stdio: "ignore"
    });
    const record = path(`runtime/nbserver-${server.pid}.json`);
    const {url} = await vi.waitFor(() => JSON.parse(readFileSync(record, "utf8")), PATIENCE);
    origin = new URL(url).origin;
    browser = await launch();
  });
  afterAll(async () => {
    await browser?.close();
    if (server?.kill()) await once(server, "exit");
  });

  return {
    /** Writes a notebook: one that is given as its JSON, or else one with these code cells. */
    write(name, notebook, kernel = "python3") {
      path(`work/${name}.ipynb`, JSON.stringify(Array.isArray(notebook) ? notebookOf(notebook, kernel) : notebook));
    },

    read: (name) => JSON.parse(readFileSync(path(`work/${name}.ipynb`), "utf8")),

    /** Its page, once the kernel is ready. The server trusts only a notebook that it has saved just so. */
    async open(name) {
      const page = await visit(browser, `${origin}/notebooks/${name}.ipynb?token=${token}`);
      await page.waitForFunction(
        () => window.Jupyter?.notebook?._fully_loaded && window.Jupyter.notebook.kernel?.info_reply.status
      );
      return page;
    },

    /** Runs some cells, and checks that they are live then, reopened and exported. Returns a page that does not trust them. */
    async tryLive(cells, kernel, expectLive) {
      this.write("live", cells, kernel);
      const page = await this.open("live");
      await runCells(page);
      await expectLive(page, "run");
      await page.evaluate(async () => void (await window.Jupyter.notebook.save_notebook()));
      await page.close();
      await expectLive(await this.open("live"), "trusted");
      await expectLive(await this.exported("live"), "exported");
      const notebook = this.read("live");
      this.write("foreign", {...notebook, metadata: {...notebook.metadata, title: "From elsewhere"}});
      return this.open("foreign");
    },

    /** The page that nbconvert exports. */
    async exported(name) {
      await promisify(execFile)(python, ["-m", "nbconvert", "--to", "html", `${name}.ipynb`], {cwd: path("work"), env});
      return visit(browser, pathToFileURL(path(`work/${name}.html`)).href);
    }
  };
}

/** Requests to other hosts are never sent. A test fails if a dialog opens. */
export async function visit(browser, url, viewport = {}) {
  const {origin} = new URL(url);
  const page = await browser.newPage({viewport: {width: 1300, height: 1100, ...viewport}});
  const dialogs = [];
  page.setDefaultTimeout(PATIENCE);
  page.on("dialog", (dialog) => (dialog.type() === "beforeunload" || dialogs.push(dialog.message()), dialog.accept()));
  await page.route(
    (to) => to.origin !== origin && /^(http|ws)/.test(to.protocol),
    (route) => route.abort()
  );
  onTestFinished(async () => {
    await page.close();
    expect(dialogs).toEqual([]);
  });
  await page.goto(url);
  return page;
}

export async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const {port} = probe.address();
  await once(probe.close(), "close");
  return port;
}

export function notebookOf(sources, kernel) {
  return {
    cells: sources.map((source) => ({cell_type: "code", execution_count: null, metadata: {}, outputs: [], source})),
    metadata: {kernelspec: {name: kernel, display_name: kernel}},
    nbformat: 4,
    nbformat_minor: 4
  };
}

/** Runs a notebook's code cells in turn, from the keyboard. Each must end without an error. */
export async function runCells(page) {
  for (const cell of await page.locator(".code_cell").all()) {
    // Not by a click, since the output above may still be pushing it down.
    await cell.locator(".CodeMirror textarea").focus();
    await page.keyboard.press("Control+Enter");
    await cell.locator(".input_prompt", {hasText: /\d/}).waitFor();
  }
  await page.locator(".kernel_idle_icon").waitFor();
  expect(await page.locator(".output_error").allInnerTexts()).toEqual([]);
}

/** The number of links in a frame's status, once that is up to date. */
export async function sizeIn(frame) {
  const status = frame.getByRole("status").first().and(frame.locator(':not([aria-busy="true"])'));
  return Number(
    /([\d,]+) (?:of [\d,]+ )?links?/.exec(await status.filter({hasText: /\d link/}).innerText())[1].replaceAll(",", "")
  );
}

/** Drags a frame's first threshold to the right with the mouse. Returns the sizes before and after. */
export async function dragThreshold(page, frame, pixels = 30) {
  // Chromium paints no frame that is out of sight, and so nothing in it would ever be found stable.
  await frame.owner().scrollIntoViewIfNeeded();
  const before = await sizeIn(frame);
  const [x, y] = await centreOf(frame.getByRole("slider").first());
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + pixels, y, {steps: 6});
  await page.mouse.up();
  await expect.poll(() => sizeIn(frame), {timeout: PATIENCE}).not.toBe(before);
  return [before, await sizeIn(frame)];
}

/** Saves a picture of a page, if MULTIWAY_SCREENSHOTS names a folder for them. */
export async function screenshot(page, name) {
  const folder = process.env.MULTIWAY_SCREENSHOTS;
  if (folder) await page.screenshot({path: join(folder, `${name}.png`)});
}
