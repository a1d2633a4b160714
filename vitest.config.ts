import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import { launchOptions } from './scripts/browsers/chromium.js';
import { commands, systemBrowser } from './scripts/browsers/provider.js';
import { SOURCE_ALIASES } from './scripts/entries.js';
import { inlineScript } from './scripts/inlineScript.js';

const viewport = { width: 1280, height: 900 };
const launch = await launchOptions();

const soak = { steps: Number(process.env.SOAK_STEPS ?? 400), seed: Number(process.env.SOAK_SEED ?? 1) };
/** The pixel and gesture tests, which need nothing that is Chromium's alone. */
const CORE =
  'tests/**/{pixels,real,context,layers,layer,derived,image,toBlob,field,draw,mesh,gallery,placing,keepPrevious,recipes,manyOverlays,channels,zarr,shapeLayer,shapeEditor,shapeFiles,pdf,pageText}.browser.test.jsx';
const tablet = { ...launch, args: [...launch.args, '--max-active-webgl-contexts=8'] };
const isOther = (name: string) => name === 'firefox' || name === 'webkit';

const inBrowser = (name: string, ...include: string[]) => ({
  extends: true as const,
  test: {
    name,
    include,
    provide: { renderer: name === 'canvas2d' ? name : 'auto', soak },
    globalSetup: 'tests/support/server/setup.js',
    setupFiles: 'tests/support/browserSetup.js',
    // Some tests change the page's pixel ratio or send it real input.
    fileParallelism: false,
    browser: {
      enabled: true,
      headless: true,
      commands,
      screenshotFailures: false,
      viewport,
      provider: isOther(name)
        ? systemBrowser(viewport)
        : playwright({ launchOptions: name === 'tablet' ? tablet : launch, contextOptions: { viewport } }),
      instances: [{ browser: isOther(name) ? name : ('chromium' as const) }],
    },
  },
});

export default defineConfig({
  plugins: [inlineScript()],
  resolve: { alias: SOURCE_ALIASES },
  // Each test file loads the whole kit. Outside watch mode nothing changes, so the browser need not ask for it again.
  server: { headers: process.argv.includes('run') ? { 'Cache-Control': 'max-age=3600' } : {} },
  oxc: { jsx: { runtime: 'automatic' } },
  optimizeDeps: {
    exclude: ['@embedpdf/pdfium'],
    include: [
      'react',
      'react/jsx-dev-runtime',
      'react-dom',
      'react-dom/client',
      '@testing-library/react',
      'twgl.js',
      'geotiff',
      'pako',
      'lerc',
      'zstddec/stream',
      'zarrita',
      '@cornerstonejs/codec-openjpeg/decodewasmjs',
      'pmtiles',
      'flatbush',
      'earcut',
      'svgpath',
      'simplify-js',
      'robust-predicates',
      '@annotorious/annotorious',
      ...['geom/GeometryFactory', 'io/GeoJSONReader', 'operation/valid/IsValidOp'].map(
        (path) => `jsts/org/locationtech/jts/${path}.js`,
      ),
    ],
  },
  test: {
    testTimeout: 60_000,
    restoreMocks: true,
    unstubGlobals: true,
    expect: { poll: { timeout: 15_000, interval: 20 } },
    projects: [
      { extends: true, test: { name: 'node', include: ['tests/**/*.node.test.{js,jsx}'] } },
      { extends: true, test: { name: 'jsdom', include: ['tests/**/*.dom.test.jsx'], environment: 'jsdom' } },
      // Needs libvips and libtiff's tools.
      { extends: true, test: { name: 'advice', include: ['tests/**/*.advice.test.jsx'], environment: 'jsdom' } },
      inBrowser('browser', 'tests/**/*.browser.test.jsx'),
      // The pixel tests again, on the other renderer.
      inBrowser(
        'canvas2d',
        'tests/**/{pixels,layers,layer,derived,toBlob,field,draw,placing,keepPrevious,channels,shapeLayer,pages}.browser.test.jsx',
      ),
      inBrowser('firefox', CORE),
      inBrowser('webkit', CORE),
      inBrowser('tablet', 'tests/**/*.tablet.test.jsx'),
      inBrowser('soak', 'tests/**/*.soak.test.jsx'),
      // Needs IIPImage, and 2 GB of memory for one picture.
      inBrowser('heavy', 'tests/**/*.heavy.test.jsx'),
      // Needs the programs in tests/readers.
      inBrowser('readers', 'tests/readers/*.readers.test.jsx'),
      inBrowser('corpus', 'tests/**/*.corpus.test.jsx'),
    ],
  },
});
