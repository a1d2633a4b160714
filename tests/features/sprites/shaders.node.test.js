import { expect, test } from 'vitest';
import { commandShaders } from '../../../src/features/sprites/webgl/commandShaders.js';
import { fieldShaders } from '../../../src/features/sprites/webgl/fieldShaders.js';

test.each([fieldShaders, commandShaders])('only a clipped layer pays for gl_FragCoord: %#', (shadersFor) => {
  expect([0, 1].map((clips) => shadersFor(clips).fragment.includes('gl_FragCoord'))).toEqual([false, true]);
});
