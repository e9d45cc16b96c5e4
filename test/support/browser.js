import {once} from "node:events";
import {createReadStream, existsSync} from "node:fs";
import {createServer} from "node:http";
import {extname, join} from "node:path";
import {afterAll, beforeAll, expect, onTestFinished} from "vitest";
import {launch} from "../../scripts/chromium.js";

/** A label that would run a script or break out of its place if it were ever taken for markup. */
export const HOSTILE = `<img src=x onerror=alert(1)>"'&</script></svg>`;

const TYPES = {".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"};

/**
 * Serves a folder to a browser for one suite. A test fails if its page logs an error, opens a dialog or asks another
 * host.
 */
export function browse(folder, ...args) {
  let browser, server, origin;
  beforeAll(async () => {
    browser = await launch(...args);
    server = createServer((request, response) => {
      const file = join(folder, new URL(request.url, "http://localhost").pathname);
      if (!existsSync(file)) response.writeHead(404).end();
      else
        createReadStream(file).pipe(
          response.writeHead(200, {"content-type": TYPES[extname(file)] ?? "application/octet-stream"})
        );
    }).listen(0, "127.0.0.1");
    await once(server, "listening");
    origin = `http://127.0.0.1:${server.address().port}`;
  });
  afterAll(async () => (await browser.close(), server.close()));

  return async (name) => {
    const page = await browser.newPage({viewport: {width: 1100, height: 800}});
    const problems = [];
    page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("dialog", (dialog) => (problems.push("a dialog opened"), dialog.dismiss()));
    await page.route(
      (url) => url.origin !== origin && /^(http|ws)/.test(url.protocol),
      (route) => (problems.push(route.request().url()), route.abort())
    );
    onTestFinished(async () => {
      await page.close();
      expect(problems).toEqual([]);
    });
    await page.goto(new URL(name, origin).href);
    return page;
  };
}

export async function centreOf(locator) {
  await locator.scrollIntoViewIfNeeded();
  const {x, y, width, height} = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

/** Drops a file on a workbench. */
export async function drop(page, name, content) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(bytes), (byte) => byte.charCodeAt(0))], name));
      return transfer;
    },
    [name, Buffer.from(content).toString("base64")]
  );
  await page.locator("label.drop").dispatchEvent("drop", {dataTransfer});
}

/** The size that a workbench or an explorer shows, once it is up to date. */
export async function sizeOn(page) {
  const status = page.locator("[role=status]:not([aria-busy=true])").filter({hasText: /\d/}).first();
  return Number((await status.textContent()).match(/[\d,]+/)[0].replaceAll(",", ""));
}
