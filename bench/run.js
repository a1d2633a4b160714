import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { buildCommit } from './lib/commits.js';

const { values } = parseArgs({
  options: {
    picture: { type: 'string' },
    runs: { type: 'string', default: '5' },
    only: { type: 'string', default: '' },
    parts: { type: 'string', default: '' },
    suite: {
      type: 'string',
      multiple: true,
      default: ['viewers', 'scenes', 'link', 'channels', 'paint', 'sprites', 'shapes', 'saving', 'mesh', 'documents'],
    },
    against: { type: 'string', multiple: true, default: [] },
    gpu: { type: 'boolean', default: false },
  },
});

const options = {
  picture: values.picture && resolve(process.env.INIT_CWD ?? '.', values.picture),
  runs: Number(values.runs),
  only: new RegExp(values.only, 'i'),
  parts: new RegExp(values.parts, 'i'),
  gpu: values.gpu,
  commits: values.against.map(buildCommit),
};
for (const suite of values.suite) await (await import(`./${suite}/suite.js`)).run(options);
