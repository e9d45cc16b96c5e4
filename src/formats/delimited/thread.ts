import type {MessagePort} from "node:worker_threads";
import {Rows} from "./rows.js";

// The second thread of `allRows`. It gets the arguments of `Rows`, then the chunks, and then null.

declare const port: MessagePort;

let rows: Rows;

port.on("message", (message: ConstructorParameters<typeof Rows> | Uint8Array | null) => {
  if (Array.isArray(message)) {
    rows = new Rows(...message);
    port.postMessage(undefined);
  } else if (message) {
    rows.push(message);
    port.postMessage(message.buffer, [message.buffer as ArrayBuffer]);
  } else {
    rows.end();
    const interned = rows.own.map((column) => rows.fields[column].interned);
    port.postMessage(
      interned,
      interned.flatMap(({codes, fields}) =>
        [codes, fields.arena, fields.offsets].map(({buffer}) => buffer as ArrayBuffer)
      )
    );
  }
});
