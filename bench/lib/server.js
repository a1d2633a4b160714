import { execFileSync } from 'node:child_process';
import { open, readFile } from 'node:fs/promises';
import { createSecureServer } from 'node:http2';
import { createServer } from 'node:https';
import { extname, join } from 'node:path';

export const LATENCY_MS = 50;

const TYPES = {
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.wasm': 'application/wasm',
  '.pdf': 'application/pdf',
  '.jpg': 'image/jpeg',
  '.jpeg': 'image/jpeg',
  '.dzi': 'application/xml',
  '.svg': 'image/svg+xml',
};
const html = (script) => `<!doctype html><link rel="icon" href="data:,">
<body style="margin:0;overflow:hidden"><div id="viewer" style="width:100vw;height:100vh"></div>
<script type="module" src="/${script}.js"></script>`;

/** The bytes that a `Range` header asks for, and the header that says which they are. */
async function readRange(path, range) {
  const file = await open(path);
  try {
    const { size } = await file.stat();
    const [from, last] = range.match(/\d+/g).map(Number);
    const { buffer } = await file.read(Buffer.alloc(Math.min(last + 1, size) - from), { position: from });
    return { body: buffer, headers: { 'content-range': `bytes ${from}-${from + buffer.length - 1}/${size}` } };
  } finally {
    await file.close();
  }
}

export const epoch = () => performance.timeOrigin + performance.now();

/**
 * Serves `pages` at once and `/data/` after the latency, on loopback, and logs when each file left. It speaks HTTP/2,
 * unless `http1` is set. With a `link`, the data shares that link's rate.
 */
export async function startServer({ pages, data, rewrite = (path) => ({ path }), link, http1 }) {
  const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout - -out -';
  const pem = execFileSync('openssl', request.split(' '), { stdio: 'pipe' });
  const log = [];
  const server = (http1 ? createServer : createSecureServer)({ key: pem, cert: pem }, async (req, res) => {
    const { path: pathname, body: given } = rewrite(new URL(req.url, 'https://localhost').pathname);
    if (!extname(pathname))
      return void res.writeHead(200, { 'content-type': 'text/html' }).end(html(pathname.slice(1)));
    const isData = pathname.startsWith('/data/');
    const entry = { path: pathname, sent: Infinity };
    if (isData) log.push(entry);
    const path = isData ? join(data, pathname.slice(6)) : join(pages, pathname);
    const { range } = req.headers;
    const whole = async () => ({ body: given ?? (await readFile(path).catch(() => null)) });
    const [{ body, headers }] = await Promise.all([
      range ? readRange(path, range) : whole(),
      isData && new Promise((resolve) => setTimeout(resolve, link?.latencyMs ?? LATENCY_MS)),
    ]);
    if ((req.stream ?? res).destroyed) return;
    entry.sent = epoch();
    res.writeHead(range ? 206 : body ? 200 : 404, {
      ...headers,
      'accept-ranges': 'bytes',
      'content-type': TYPES[extname(pathname)] ?? 'text/plain',
      'content-length': body?.length ?? 0,
      'cache-control': 'max-age=3600',
    });
    if (link && isData && body) link.send(res, body);
    else res.end(body ?? '');
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return { origin: `https://127.0.0.1:${server.address().port}`, log, close: () => server.close() };
}
