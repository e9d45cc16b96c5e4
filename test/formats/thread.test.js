import {expect, test} from "vitest";
import {startThread} from "../../src/formats/thread.node.js";

test("a thread's error may overtake its answers", async () => {
  const thread = await startThread(
    'let count = 0; port.on("message", () => { if (++count > 5000) throw new Error("bad row"); port.postMessage(0); });'
  );
  const asked = Array.from({length: 5001}, () => thread.ask(0));
  // While this thread is busy, the answers and the error pile up.
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
  expect((await Promise.allSettled(asked)).at(-1).reason.message).toBe("bad row");
  // An answer that nobody waits for would now fail the run, as an uncaught error.
  await new Promise((resolve) => setTimeout(resolve, 100));
  thread.close();
});
