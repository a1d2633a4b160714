import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
const PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Google\\Chrome\\Application\\chrome.exe',
];

/** Software GL gives the same pixels on every machine, with or without a GPU. */
export const SOFTWARE_GL = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'];

/** WebGL still runs on software GL, but the page around it is put together without, at a third of the cost. */
const FOR_TESTS = [...SOFTWARE_GL, '--disable-gpu-compositing'];

function installed() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return [...NAMES.flatMap((name) => folders.map((folder) => join(folder, name))), ...PLACES].find(existsSync);
}

/** The Chromium that comes inside an npm package, with the system libraries that a bare Linux lacks. */
async function fromNpm() {
  const { default: chromium } = await import('@sparticuz/chromium');
  const build = join(dirname(createRequire(import.meta.url).resolve('@sparticuz/chromium')), '..');
  // The package unpacks its libraries only on AWS, and does not export the function that does it.
  const { inflate } = await import(pathToFileURL(join(build, 'esm/lambdafs.js')).href);
  const executablePath = await chromium.executablePath();
  const libraries = join(await inflate(join(build, '../bin/al2023.tar.br')), 'lib');
  const env = {
    ...process.env,
    LD_LIBRARY_PATH: [libraries, process.env.LD_LIBRARY_PATH].filter(Boolean).join(delimiter),
    FONTCONFIG_PATH: existsSync('/etc/fonts') ? '/etc/fonts' : join(tmpdir(), 'fonts'),
  };
  return { executablePath, env };
}

async function fromPlaywright() {
  const { chromium } = await import('playwright');
  if (!existsSync(chromium.executablePath())) {
    execFileSync('npx', ['playwright', 'install', 'chromium'], { stdio: 'inherit', shell: true });
  }
  return { executablePath: chromium.executablePath() };
}

/**
 * Playwright's launch options for `CHROME_PATH`, else the machine's Chrome or Chromium, else one that it gets itself.
 * `CHROME_PATH=npm` skips the machine's.
 */
export async function launchOptions(args = FOR_TESTS) {
  const path = process.env.CHROME_PATH || installed();
  if (path && path !== 'npm') return { executablePath: path, args };
  const packaged = process.platform === 'linux' && process.arch === 'x64';
  return { ...(await (packaged ? fromNpm() : fromPlaywright())), args };
}
