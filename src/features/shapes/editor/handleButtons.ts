import type { EditorLabel, Handle } from './handles.js';

const ACCENT = 'var(--tc-accent, #ff5c39)';
const STYLE = `position:absolute;left:0;top:0;box-sizing:border-box;min-width:0;min-height:0;margin:0;padding:0;
  border:2px solid ${ACCENT};pointer-events:auto;touch-action:none;`;
const ROUND = 'border-radius:50%;';
const LOOKS: Partial<Record<EditorLabel, string>> = {
  corner: `width:12px;height:12px;cursor:move;${ROUND}`,
  addCorner: `width:9px;height:9px;opacity:0.7;cursor:copy;${ROUND}`,
  turn: `width:14px;height:14px;cursor:grab;${ROUND}`,
};
const SQUARE = 'width:11px;height:11px;border-radius:0;cursor:move;';

/** Keeps a button in the page for each handle, so that Tab and screen readers reach it. */
export class HandleButtons {
  private readonly buttons = new Map<string, HTMLButtonElement>();

  /** `onFocusLost` is called when the button with focus is about to go. */
  constructor(
    private readonly container: HTMLElement,
    private readonly onFocusLost: () => void,
  ) {}

  get focusedKey(): string | undefined {
    return this.keyOf((this.container.getRootNode() as Document).activeElement);
  }

  keyOf(element: EventTarget | null | undefined): string | undefined {
    for (const [key, button] of this.buttons) if (button === element) return key;
    return undefined;
  }

  focus(key: string): void {
    this.buttons.get(key)?.focus({ preventScroll: true });
  }

  show(handles: readonly Handle[], labels: Record<EditorLabel, string>): void {
    const { buttons, container, focusedKey } = this;
    const keys = new Set(handles.map(({ key }) => key));
    for (const [key, button] of buttons) {
      if (keys.has(key)) continue;
      if (key === focusedKey) this.onFocusLost();
      button.remove();
      buttons.delete(key);
    }
    // From the last, so that a new one can go ahead of its follower. One that was moved would lose focus.
    let follower: HTMLButtonElement | null = null;
    for (const { key, label, number, screen } of handles.toReversed()) {
      const button: HTMLButtonElement = buttons.get(key) ?? container.insertBefore(this.create(key, label), follower);
      const name = number ? `${labels[label]} ${number}` : labels[label];
      if (button.getAttribute('aria-label') !== name) button.setAttribute('aria-label', name);
      button.style.transform = `translate(${screen.x.toFixed(2)}px, ${screen.y.toFixed(2)}px) translate(-50%, -50%)`;
      button.style.background = key === focusedKey ? ACCENT : '#fff';
      follower = button;
    }
  }

  private create(key: string, label: EditorLabel): HTMLButtonElement {
    const button = this.container.ownerDocument.createElement('button');
    button.type = 'button';
    button.style.cssText = STYLE + (LOOKS[label] ?? SQUARE);
    this.buttons.set(key, button);
    return button;
  }
}
