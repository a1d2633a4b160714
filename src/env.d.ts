/** A module bundled into one script and given as text, to start a worker from. See `scripts/inlineScript.js`. */
declare module '*?script' {
  const source: string;
  export default source;
}
