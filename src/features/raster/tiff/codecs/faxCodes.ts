// The code words of ITU-T T.4, tables 2 and 3. Each is written as the number that it makes with a 1 before it, which
// keeps its length. They stand for runs of 0 to 63 pixels, and then for 64, 128, 192 and so on.

/** From 1,792 pixels on, both colours have the same words. */
const LONG = [2056, 2060, 2061, 4114, 4115, 4116, 4117, 4118, 4119, 4124, 4125, 4126, 4127];
const WHITE = [
  309, 71, 23, 24, 27, 28, 30, 31, 51, 52, 39, 40, 72, 67, 116, 117, 106, 107, 167, 140, 136, 151, 131, 132, 168, 171,
  147, 164, 152, 258, 259, 282, 283, 274, 275, 276, 277, 278, 279, 296, 297, 298, 299, 300, 301, 260, 261, 266, 267,
  338, 339, 340, 341, 292, 293, 344, 345, 346, 347, 330, 331, 306, 307, 308, 59, 50, 87, 183, 310, 311, 356, 357, 360,
  359, 716, 717, 722, 723, 724, 725, 726, 727, 728, 729, 730, 731, 664, 665, 666, 88, 667,
];
const BLACK = [
  1079, 10, 7, 6, 11, 19, 18, 35, 69, 68, 132, 133, 135, 260, 263, 536, 1047, 1048, 1032, 2151, 2152, 2156, 2103, 2088,
  2071, 2072, 4298, 4299, 4300, 4301, 4200, 4201, 4202, 4203, 4306, 4307, 4308, 4309, 4310, 4311, 4204, 4205, 4314,
  4315, 4180, 4181, 4182, 4183, 4196, 4197, 4178, 4179, 4132, 4151, 4152, 4135, 4136, 4184, 4185, 4139, 4140, 4186,
  4198, 4199, 1039, 4296, 4297, 4187, 4147, 4148, 4149, 8300, 8301, 8266, 8267, 8268, 8269, 8306, 8307, 8308, 8309,
  8310, 8311, 8274, 8275, 8276, 8277, 8282, 8283, 8292, 8293,
];

/** A run shorter than this ends its colour. A longer one has more to come. */
export const SHORTEST_PART = 64;

const runsOf = (words: number[]) =>
  new Map(
    [...words, ...LONG].map((word, i) => [word, i < SHORTEST_PART ? i : SHORTEST_PART * (i - SHORTEST_PART + 1)]),
  );

/** By colour, white first: the run that each word stands for. */
export const RUNS = [runsOf(WHITE), runsOf(BLACK)];

export const PASS = 'pass';
export const HORIZONTAL = 'horizontal';

/** Table 4: how the next change of colour is given. A number is its distance from the one in the row above. */
export const MODES = new Map<number, number | typeof PASS | typeof HORIZONTAL>([
  [0b1_1, 0],
  [0b1_011, 1],
  [0b1_010, -1],
  [0b1_000011, 2],
  [0b1_000010, -2],
  [0b1_0000011, 3],
  [0b1_0000010, -3],
  [0b1_001, HORIZONTAL],
  [0b1_0001, PASS],
]);
