import {rmSync} from "node:fs";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const drafts = new Set<string>();

/** Runs `write`. Whatever it leaves at `path` is removed, also if the process is interrupted or exits meanwhile. */
export async function withDraft(path: string, write: () => Promise<void>): Promise<void> {
  if (drafts.add(path).size === 1) {
    process.on("exit", removeAll);
    for (const signal of SIGNALS) process.prependOnceListener(signal, interrupt);
  }
  try {
    await write();
  } finally {
    remove(path);
  }
}

/** A listener keeps a signal from ending the process, so it is sent again, unless the program has its own plans. */
function interrupt(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 0) return;
  removeAll();
  process.kill(process.pid, signal);
}

function removeAll(): void {
  drafts.forEach(remove);
}

function remove(path: string): void {
  try {
    rmSync(path, {force: true});
  } catch {
    // The reason why it could not be written says more.
  }
  drafts.delete(path);
  if (drafts.size > 0) return;
  process.off("exit", removeAll);
  for (const signal of SIGNALS) process.off(signal, interrupt);
}
