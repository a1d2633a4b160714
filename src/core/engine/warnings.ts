import { windowOf } from '../../base/element.js';
import { sameKey } from '../../base/key.js';
import { Layer } from '../scene/layer.js';

declare const process: { env: { NODE_ENV?: string } };

const PATIENCE_MS = 500;

/** A picture turns about its middle and an endless layer about its corner, so the same props pull the two apart. */
function areTurnedApart(layers: Layer[]): boolean {
  const turned = layers.filter(({ content, given }) => content && (given.rotation % 360 || given.flip));
  const placeOf = ({ given: { x, y, scale, rotation, flip }, space }: Layer) => [x, y, scale, rotation, flip, space];
  return turned.some((a) => a.rect && turned.some((b) => !b.rect && sameKey(placeOf(a), placeOf(b))));
}

function warn(root: HTMLElement, layers: Layer[], told: Set<string>): void {
  const warnings = [
    // With no width either, it is hidden, which is fine.
    !root.clientHeight &&
      root.clientWidth > 0 &&
      '<TiledCanvas> is 0 pixels high, so it shows nothing. Give its parent a height, or set its own through style (a class cannot): style={{ height: 480 }}.',
    areTurnedApart(layers) &&
      'A picture and a layer with no edges have the same rotation or flip, but turn about different points. To keep them together, give it to a <Group> around both.',
  ];
  for (const warning of warnings) if (warning && !told.has(warning)) console.warn((told.add(warning), warning));
}

/** In development, warns of the commonest mistakes once things have settled after each `check`. */
export function watchForMistakes(
  root: HTMLElement,
  layers: () => Layer[],
): { check(): void; stop(): void } | undefined {
  try {
    if (process.env.NODE_ENV !== 'production') {
      const [win, told] = [windowOf(root), new Set<string>()];
      let timer: number | undefined;
      const look = () => ((timer = undefined), warn(root, layers(), told));
      return { check: () => void (timer ??= win.setTimeout(look, PATIENCE_MS)), stop: () => win.clearTimeout(timer) };
    }
  } catch {
    // No bundler filled it in.
  }
  return undefined;
}
