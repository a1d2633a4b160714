import { expect, test } from 'vitest';
import { fileError, TiledCanvasError } from '../../src/base/errors.ts';

test.each([
  ['https://ann:hush@a.test/a.tif?name=scan(1).tif&token=hush', 'https://a.test/a.tif?name=…&token=…'],
  ["a.jpg?filename*=UTF-8''a b.jpg&sig=hush", 'a.jpg?filename*=…&sig=…'],
  ['/a.dzi?hush=', '/a.dzi?…'],
  ['/a.dzi#access_token=hush', '/a.dzi#access_token=…'],
  ['https://ann:hu#s/h@a.test/a.png', 'https://a.test/a.png'],
  ['https://a.test:8080/a@2x.png', 'https://a.test:8080/a@2x.png'],
  ['https://a.test/iipsrv?IIIF=a.tif/info.json&key=hush', 'https://a.test/iipsrv?IIIF=a.tif/info.json&key=…'],
  ['scan #1.png', 'scan #1.png'],
])('%s is named as %s', (url, name) => {
  expect(fileError('http', url, 'failed.').message).toBe(`${name} failed.`);
});

test('so is a URL inside another’s message', () => {
  const { message } = new TiledCanvasError('network', 'It failed (no https://ann:hush@a.test/a?key=hush). Why?');
  expect(message).toBe('It failed (no https://a.test/a?key=…). Why?');
});
