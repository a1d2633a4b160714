import { mkdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import puppeteer from 'puppeteer-core';
import { build } from 'vite';
import { launchOptions, SOFTWARE_GL } from '../../scripts/browsers/chromium.js';
import { aliasesTo } from '../../scripts/entries.js';
import { VIEWPORT } from './paths.js';
import { startServer } from './server.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
export const OUTPUT = here('../../.cache/bench');

export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** Builds a suite's page for production, on one build of the kit. */
function buildPage(name, dist, outDir) {
  return build({
    configFile: false,
    logLevel: 'error',
    root: here('..'),
    base: './',
    resolve: { alias: aliasesTo((file) => `${dist}/${file}.js`), dedupe: ['react', 'react-dom'] },
    build: {
      outDir,
      emptyOutDir: true,
      minify: false,
      modulePreload: false,
      rolldownOptions: { input: { page: here(`../${name}/page.js`) }, output: { entryFileNames: '[name].js' } },
    },
  });
}

/** Builds `bench/<name>/page.js` on this checkout and on each of `commits`, and starts the server and the browser. */
export async function startHarness({ name, gpu, commits = [], ...serving }) {
  mkdirSync(OUTPUT, { recursive: true });
  const pages = `${OUTPUT}/pages`;
  for (const { hash, dist } of [{ hash: 'checkout', dist: here('../../dist') }, ...commits])
    await buildPage(name, dist, `${pages}/${hash}`);
  const server = await startServer({ pages, ...serving });
  const args = [
    ...(gpu ? ['--enable-gpu'] : SOFTWARE_GL),
    '--ignore-certificate-errors',
    '--disable-component-update',
    '--disable-quic',
    // A peer may name a CDN, and nothing but this machine is to be reached.
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  ];
  if (process.getuid?.() === 0) args.push('--no-sandbox');
  // With network inspection on, the driver's own bookkeeping would be counted against every request.
  const browser = await puppeteer.launch({
    ...(await launchOptions(args)),
    networkEnabled: false,
    defaultViewport: VIEWPORT,
  });
  console.log(`${await browser.version()}, ${gpu ? 'GPU' : 'software GL'}, ${cpus().length} × ${cpus()[0].model}\n`);

  /** Runs `work` on a page of a fresh profile, so with nothing cached. A subject may name the commit to run on. */
  async function withPage(work, { commit = 'checkout' } = {}) {
    const context = await browser.createBrowserContext();
    try {
      const page = await context.newPage();
      const errors = [];
      page.on('pageerror', (error) => errors.push(error));
      await page.goto(`${server.origin}/${commit}/page`);
      const cdp = await page.createCDPSession();
      await cdp.send('Performance.enable', { timeDomain: 'threadTicks' });
      const metric = async (wanted) =>
        (await cdp.send('Performance.getMetrics')).metrics.find((m) => m.name === wanted).value;
      // A new window keeps the browser itself busy for a while.
      await sleep(1500);
      server.log.length = 0;
      const call = (method, ...args) => page.evaluate(([m, a]) => window.bench[m](...a), [method, args]);
      const cpuMs = async () => (await metric('ThreadTime')) * 1000;
      const result = await work({
        page,
        cdp,
        call,
        cpuMs,
        /** Plays the page's `run`, and gives its frames, the main thread's CPU time for each, and their rate. */
        async timeFrames(...args) {
          const before = await cpuMs();
          const frames = await call('run', ...args);
          const cpu = ((await cpuMs()) - before) / frames.length;
          return { frames, cpu, fps: ((frames.length - 1) * 1000) / (frames.at(-1).epoch - frames[0].epoch) };
        },
        async heapBytes() {
          for (let i = 0; i < 2; i++) await cdp.send('HeapProfiler.collectGarbage');
          return metric('JSHeapUsedSize');
        },
      });
      if (errors.length) throw errors[0];
      return result;
    } finally {
      await context.close();
    }
  }

  return { log: server.log, withPage, close: () => browser.close().then(server.close) };
}
