import { mkdir, mkdtemp, readFile, rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sharp from 'sharp';
import { applyRules } from './faults.js';
import { FIXTURES } from './fixtures.js';
import { startIipImage } from './iipImage.js';
import { popplerPicture, popplerText } from './poppler.js';

const CORS = {
  'access-control-allow-origin': '*',
  'access-control-allow-headers': '*, authorization',
  'access-control-expose-headers': '*',
  'cache-control': 'no-store',
};

/** sharp's pixels of a file, after two 32-bit numbers for the size. */
async function reference(file, query) {
  let image = sharp(file, { autoOrient: !query.has('stored'), limitInputPixels: false });
  if (query.has('size'))
    image = image.resize(...query.get('size').split('x').map(Number), { fit: 'fill', kernel: 'linear' });
  const { data, info } = await image.toColourspace('srgb').ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  return Buffer.concat([Buffer.from(new Uint32Array([info.width, info.height]).buffer), data]);
}

/**
 * A loopback server for the browser tests:
 * - `/files/<fixture>/…` and `/files/corpus/…`: files;
 * - `/pixels/…`: the same, decoded by sharp;
 * - `/pixels/…?page=…`, `/text/…?page=…`: a PDF's page, according to poppler;
 * - `/files/fonts/…`: the machine's fonts;
 * - `/iipsrv?…`: the same, through a real IIPImage server;
 * - `/site/<id>/…`: the same under rules that a test has PUT to `/rules/<id>`, where it can GET the requests.
 */
export async function startServer() {
  const root = await mkdtemp(join(tmpdir(), 'tiled-canvas-'));
  const made = new Map();
  const sites = new Map();
  let iipImage;

  async function locate([name, ...rest]) {
    if (name === 'corpus') return join(process.env.CORPUS_DIR, ...rest);
    if (name === 'fonts') return join('/usr/share/fonts', ...rest);
    const folder = join(root, name);
    if (FIXTURES[name] && !made.has(name))
      made.set(
        name,
        mkdir(folder).then(() => FIXTURES[name](folder)),
      );
    await made.get(name);
    return join(folder, ...rest);
  }

  async function handle(req, res) {
    const url = new URL(req.url, 'http://localhost');
    const [, route, ...path] = url.pathname.split('/').map(decodeURIComponent);
    for (const [name, value] of Object.entries(CORS)) res.setHeader(name, value);
    res.setHeader('access-control-allow-methods', '*');
    if (req.method === 'OPTIONS') return res.end();
    const query = url.searchParams;
    if (route === 'text') return res.end(await popplerText(await locate(path), query));
    if (route === 'pixels') {
      const file = await locate(path);
      return res.end(await reference(query.has('page') ? await popplerPicture(file, query) : file, query));
    }
    if (route === 'iipsrv')
      return (await (iipImage ??= locate(['smooth']).then(() => startIipImage(root)))).serve(req, res);
    const id = route === 'files' ? null : path.shift();
    if (route === 'rules' && req.method === 'GET') return res.end(JSON.stringify(sites.get(id).log));
    if (route === 'rules') {
      sites.set(id, { log: sites.get(id)?.log ?? [], rules: JSON.parse(Buffer.concat(await req.toArray())) });
      return res.end();
    }
    const read = async (name = path.join('/')) => readFile(await locate(name.split('/'))).catch(() => null);
    return applyRules(sites.get(id) ?? { log: [], rules: [] }, {
      req,
      res,
      read,
      path: path.join('/'),
      query: url.search,
    });
  }

  const server = createServer(
    (req, res) => void handle(req, res).catch((error) => res.writeHead(500).end(String(error))),
  );
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    async close() {
      (await iipImage?.catch(() => null))?.stop();
      server.closeAllConnections();
      server.close();
      await rm(root, { recursive: true });
    },
  };
}
