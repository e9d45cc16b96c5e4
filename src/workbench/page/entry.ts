// Starting all modules at once would block the page for a quarter of a second. So those with the large libraries come first,
// and the browser gets a turn before each.

const STAGES = [() => import("../../table/table.js"), () => import("../../plot/chart.js"), () => import("./main.js")];

async function start(): Promise<void> {
  for (const stage of STAGES) await new Promise((resolve) => setTimeout(resolve)).then<unknown>(stage);
}

void start();
