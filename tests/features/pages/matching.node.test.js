import { expect, test } from 'vitest';
import { patternFor, rangesOf } from '../../../src/features/pages/text/matching.js';

const found = (query, text) => rangesOf(patternFor(query), text).map((range) => text.slice(...range));

test.each([
  ['flache', 'Fläche, Fl¨ache, FLA\u0308CHE', ['Fläche', 'Fl¨ache', 'FLA\u0308CHE']],
  ['strasse', 'Straße', ['Straße']],
  ['office', 'oﬃce', ['oﬃce']],
  ['οδος', 'ΟΔΌΣ', ['ΟΔΌΣ']],
  ["it's 3-4", 'it’s\u00a03–4', ['it’s\u00a03–4']],
  ['well-known', 'well-\nknown, wellknown', ['well-\nknown']],
  ['wellknown', 'well-\nknown, well-known', ['well-\nknown']],
  ['a - b', 'a -\nb', ['a -\nb']],
  ['東京都', '東京\n都', ['東京\n都']],
  ['か', 'が か', ['か']],
  ['하', '한 하', ['하']],
  ['كتب', 'كَتَب', ['كَتَب']],
  ['x', '𝑥 + 1', ['𝑥']],
  ['the rapist', 'therapist', []],
  ['[a-z]+\\^$.|?*(){}', 'az [a-z]+\\^$.|?*(){}', ['[a-z]+\\^$.|?*(){}']],
])('%s is found in %j', (query, text, expected) => expect(found(query, text)).toEqual(expected));

test('white space and bare accents are nothing to find', () => {
  expect([' \n', '\u0301'].map(patternFor)).toEqual([undefined, undefined]);
});
