import {existsSync} from "node:fs";
import {delimiter, join} from "node:path";

/** The first of these commands that is installed. */
export function onPath(...commands) {
  const folders = [...process.env.PATH.split(delimiter), "/usr/sbin"];
  return commands.flatMap((command) => folders.map((folder) => join(folder, command))).find(existsSync);
}

/** The browser that $CHROMIUM names, or else one on the PATH. The headless shell opens a page in half the time. */
export const chromiumPath = () =>
  process.env.CHROMIUM || onPath("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome");

/** Headless Chromium with WebGL in software, and without its background traffic. */
export async function launch(...args) {
  const {chromium} = await import("playwright-core");
  return chromium.launch({
    executablePath: chromiumPath(),
    args: [
      "--enable-unsafe-swiftshader",
      // Without a graphics card, composing pages through an emulated one is the slower way.
      "--disable-gpu-compositing",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-quic",
      ...args
    ]
  });
}
