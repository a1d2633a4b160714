import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const PROGRAM = process.env.IIPSRV ?? '/usr/lib/iipimage-server/iipsrv.fcgi';
const Record = { begin: 1, params: 4, stdin: 5, stdout: 6 };

const record = (type, body = Buffer.alloc(0)) =>
  Buffer.concat([Buffer.from([1, type, 0, 1, body.length >> 8, body.length & 255, 0, 0]), body]);
const pair = ([name, value]) =>
  Buffer.concat([Buffer.from([name.length, 128, 0, value.length >> 8, value.length & 255]), Buffer.from(name + value)]);

/** Starts IIPImage on the files under `root`. It speaks only FastCGI, so `serve` passes HTTP requests on to it. */
export async function startIipImage(root) {
  if (!existsSync(PROGRAM)) throw new Error(`${PROGRAM} is missing. Install iipimage-server, or set IIPSRV.`);
  const socketPath = join(root, 'iipsrv.sock');
  const child = spawn(PROGRAM, ['--bind', socketPath], {
    env: { FILESYSTEM_PREFIX: root, JPEG_QUALITY: '100' },
    stdio: 'ignore',
  });
  for (let waited = 0; !existsSync(socketPath) && waited < 100; waited++) await sleep(50);

  async function serve(req, res) {
    const params = {
      QUERY_STRING: req.url.split('?')[1],
      REQUEST_URI: req.url,
      REQUEST_METHOD: 'GET',
      HTTP_HOST: req.headers.host,
    };
    const socket = connect(socketPath);
    socket.write(
      Buffer.concat([
        record(Record.begin, Buffer.from([0, 1, 0, 0, 0, 0, 0, 0])),
        record(Record.params, Buffer.concat(Object.entries(params).map(pair))),
        record(Record.params),
        record(Record.stdin),
      ]),
    );
    const answer = Buffer.concat(await socket.toArray());
    const parts = [];
    for (let at = 0; at < answer.length; at += 8 + answer.readUInt16BE(at + 4) + answer[at + 6]) {
      if (answer[at + 1] === Record.stdout) parts.push(answer.subarray(at + 8, at + 8 + answer.readUInt16BE(at + 4)));
    }
    const output = Buffer.concat(parts);
    const split = output.indexOf('\r\n\r\n');
    const status = /^Status: (\d+)/im.exec(output.subarray(0, split).toString())?.[1] ?? 200;
    res.writeHead(Number(status)).end(output.subarray(split + 4));
  }
  return { serve, stop: () => child.kill('SIGKILL') };
}
