import { resolve } from 'node:path';
import { parseArgs } from 'node:util';

const { values } = parseArgs({
  options: {
    picture: { type: 'string' },
    runs: { type: 'string', default: '5' },
    only: { type: 'string', default: '' },
    parts: { type: 'string', default: '' },
    gpu: { type: 'boolean', default: false },
  },
});

const { run } = await import('./viewers/suite.js');
await run({
  picture: values.picture && resolve(process.env.INIT_CWD ?? '.', values.picture),
  runs: Number(values.runs),
  only: new RegExp(values.only, 'i'),
  parts: new RegExp(values.parts, 'i'),
  gpu: values.gpu,
});
