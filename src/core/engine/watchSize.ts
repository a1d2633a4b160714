import { listen, windowOf } from '../../base/element.js';
import { magnificationOf } from '../../base/localPoint.js';
import type { Platform } from '../../base/platform.js';
import { clamp, type Size } from '../../geometry/rect.js';
import type { DeviceSize } from '../frame/frame.js';

export interface SizeWatch {
  check: () => void;
  stop: () => void;
}

const MOST_MAGNIFICATION = 4;

/** Reports the element's size in CSS and device pixels, now and whenever either changes. */
export function watchSize(
  element: HTMLElement,
  platform: Platform,
  onSize: (css: Size, device: DeviceSize) => void,
  inAct: (work: () => void) => void,
): SizeWatch {
  const win = windowOf(element);
  const measure = () => platform.sizeOf(element);
  let css = measure();
  let exact: ResizeObserverSize | undefined;
  let stopWatchingRatio: (() => void) | undefined;

  function report() {
    // A canvas that is shown smaller keeps its resolution, since it is likely on its way in.
    const pixelRatio = (win.devicePixelRatio || 1) * clamp(magnificationOf(element), 1, MOST_MAGNIFICATION);
    const width = css.width * pixelRatio;
    const height = css.height * pixelRatio;
    // The browser's own count knows how the box was snapped, but it ignores an emulated ratio.
    const trusted =
      exact && Math.abs(exact.inlineSize - width) < 1.5 && Math.abs(exact.blockSize - height) < 1.5 ? exact : null;
    onSize(css, {
      width: trusted?.inlineSize ?? Math.round(width),
      height: trusted?.blockSize ?? Math.round(height),
      pixelRatio,
    });
  }

  function watchRatio() {
    stopWatchingRatio?.();
    const query = win.matchMedia?.(`(resolution: ${win.devicePixelRatio}dppx)`);
    stopWatchingRatio = query && 'addEventListener' in query ? listen(query, { change: watchRatio }) : undefined;
    report();
  }

  const observer =
    win.ResizeObserver &&
    new win.ResizeObserver((entries) => {
      const { contentRect, devicePixelContentBoxSize } = entries.at(-1)!;
      css = { width: contentRect.width, height: contentRect.height };
      exact = devicePixelContentBoxSize?.[0];
      inAct(report);
    });
  try {
    observer?.observe(element, { box: 'device-pixel-content-box' });
  } catch {
    observer.observe(element);
  }
  watchRatio();
  // No observer tells of an ancestor's transform.
  const afterMotion = ({ target }: Event) => (target as Node).contains?.(element) && inAct(report);
  const stopListening = listen(win, { transitionend: afterMotion, animationend: afterMotion }, true);

  return {
    check() {
      const { width, height } = measure();
      if (Math.abs(width - css.width) >= 1 || Math.abs(height - css.height) >= 1) css = { width, height };
      report();
    },
    stop() {
      observer?.disconnect();
      stopListening();
      stopWatchingRatio?.();
    },
  };
}
