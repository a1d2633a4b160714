import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';

const FAULTS = {
  // Some bytes first: a browser quietly repeats a request that got none on a reused connection.
  drop: (res) => res.socket.end('HT'),
  cut(res, body) {
    res.writeHead(200, { 'content-length': body.length });
    res.write(body.subarray(0, body.length >> 1), () => res.destroy());
  },
  truncate: (res, body) => res.end(body.subarray(0, body.length >> 1)),
  busy: (res) => res.writeHead(503).end(),
  limit: (res) => res.writeHead(429).end(),
  hang: () => {},
};
const RANDOM_FAULTS = ['drop', 'cut', 'busy', 'limit'];

/**
 * Answers a request by the first rule that applies. A rule has conditions: `match` (a pattern for the path), `times`
 * (for each URL), `chance` (seeded by the URL and attempt), `unlessHeader`, `unlessQuery`; and effects: `delay`,
 * `fault`, `status`, `headers`, `body`, `file`, `noCors`, `corsIfAsked`, `noRange`, `bareRange` (sent as a plain 200) and
 * `exactRange` (refused if it reaches past the end).
 */
export async function applyRules({ log, rules }, { req, res, read, path, query }) {
  const { range } = req.headers;
  const attempt = log.filter((old) => old.path === path && old.headers.range === range).length;
  const entry = { path, query, method: req.method, headers: req.headers, time: Date.now(), bytes: 0, aborted: false };
  log.push(entry);
  res.on('close', () => Object.assign(entry, { aborted: !res.writableFinished, closed: true }));
  const [roll, pick] = createHash('sha1').update(`${path} ${range} ${attempt}`).digest();
  const rule =
    rules.find(
      ({ match = '', times = Infinity, chance = 1, unlessHeader, unlessQuery }) =>
        new RegExp(match).test(path) &&
        attempt < times &&
        roll < chance * 256 &&
        !(unlessHeader && req.headers[unlessHeader[0]] === unlessHeader[1]) &&
        query !== unlessQuery,
    ) ?? {};

  if (rule.delay) await sleep(rule.delay);
  if (rule.noCors || (rule.corsIfAsked && !req.headers.origin)) res.removeHeader('access-control-allow-origin');
  for (const [name, value] of Object.entries(rule.headers ?? {})) res.setHeader(name, value);
  let body = rule.body === undefined ? await read(rule.file) : Buffer.from(rule.body);
  entry.faulted = !!(rule.fault || rule.status);
  if (rule.status || !body) return res.writeHead(rule.status ?? 404).end();

  const fromStart = range?.replace(/^bytes=-(\d+)$/, (_, length) => `bytes=${Math.max(body.length - length, 0)}-`);
  const [, from, to] = (!rule.noRange && /^bytes=(\d+)-(\d*)$/.exec(fromStart)) || [];
  if (from) {
    const size = body.length;
    if (Number((rule.exactRange && to) || from) >= size) return res.writeHead(416).end();
    body = body.subarray(Number(from), to ? Number(to) + 1 : size);
    if (!rule.bareRange) {
      res.statusCode = 206;
      res.setHeader('content-range', `bytes ${from}-${Number(from) + body.length - 1}/${size}`);
    }
  }
  if (rule.fault)
    return FAULTS[rule.fault === 'any' ? RANDOM_FAULTS[pick % RANDOM_FAULTS.length] : rule.fault](res, body);
  entry.bytes = body.length;
  return res.end(body);
}
