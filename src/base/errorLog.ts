import { callApp, type TiledCanvasError } from './errors.js';
import { Signal } from './signal.js';

/** Where a canvas's errors go: to the app, and to the stats. */
export class ErrorLog {
  last: TiledCanvasError | null = null;
  readonly changed = new Signal();
  private readonly told = new Set<string>();

  constructor(private readonly handler: () => ((error: TiledCanvasError) => void) | undefined) {}

  readonly report = (error: TiledCanvasError): void => {
    this.last = error;
    callApp(this.handler() ?? console.error, error);
    this.changed.emit();
  };

  /** For what would otherwise be told at every render or mount. */
  readonly reportOnce = (error: TiledCanvasError): void => {
    if (this.told.has(error.message)) return;
    this.told.add(error.message);
    this.report(error);
  };
}
