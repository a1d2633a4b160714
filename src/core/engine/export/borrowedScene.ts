import type { DrawList } from '../../frame/drawList.js';
import type { Look } from '../../frame/look.js';
import type { Layer, Loan, Screen } from '../../scene/layer.js';
import type { Stack } from '../../scene/scene.js';
import type { TileSet } from '../../tiles/tileSet.js';

/** A scene's layers, as they were when borrowed, on another screen. */
export class BorrowedScene implements Stack {
  readonly opening = false;
  readonly hasPausedLoads = false;
  private readonly loans: (Loan & { look: Look })[] = [];

  /** A layer has closed what this loads from. */
  get isBroken(): boolean {
    return this.loans.some(({ closed }) => closed?.aborted);
  }

  borrow(layers: Layer[], screen: Screen): void {
    for (const layer of layers)
      if (layer.visible && layer.presenter) this.loans.push({ ...layer.lend(screen), look: layer.look });
  }

  place(): TileSet[] {
    return this.loans.flatMap(({ presenter, look }) => presenter.place(look) ?? []);
  }

  draw(list: DrawList): void {
    for (const { presenter, look } of this.loans) presenter.draw(list, look);
  }

  dispose(): void {
    for (const { presenter } of this.loans) presenter.dispose();
  }
}
