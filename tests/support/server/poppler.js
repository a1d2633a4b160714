import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

async function run(command, file, query, args, output = []) {
  const page = String(Number(query.get('page')) + 1);
  const common = ['-cropbox', '-f', page, '-l', page, '-upw', query.get('password') ?? ''];
  const options = { encoding: 'buffer', maxBuffer: Infinity };
  return (await promisify(execFile)(command, [...common, ...args, file, ...output], options)).stdout;
}

/** A PNG of one page, at `scale` pixels to a point. `crop` is a part of that, as `x,y,width,height`. */
export function popplerPicture(file, query) {
  const crop =
    query
      .get('crop')
      ?.split(',')
      .flatMap((value, i) => [['-x', '-y', '-W', '-H'][i], value]) ?? [];
  return run('pdftoppm', file, query, ['-png', '-r', String(72 * query.get('scale')), ...crop]);
}

/** With `boxes`, it is HTML that gives each word's place. */
export const popplerText = (file, query) => run('pdftotext', file, query, query.has('boxes') ? ['-bbox'] : [], ['-']);
