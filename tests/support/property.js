import fc from 'fast-check';

/** Checks a property on the same few hundred cases every time. */
export const forAll = (...args) => fc.assert(fc.property(...args), { seed: 20_261_220, numRuns: 300 });

export const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((n) => min + ((max - min) * n) / 1e6);
