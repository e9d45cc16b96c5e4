// What the build embeds as strings: see scripts/embed.js.

declare module "*?text" {
  const text: string;
  export default text;
}

declare module "*?script" {
  const script: string;
  export default script;
}

declare module "*?gzip" {
  const base64: string;
  export default base64;
}

declare module "*?wasm" {
  const base64: string;
  export default base64;
}
