import { sameView, shortestTurn, type View } from '../../geometry/view.js';

const REMEMBERED_PROPOSALS = 64;

/** Whether a controlled view is `proposal` come back, perhaps rounded on its way. */
function isNear(controlled: Partial<View>, proposal: View): boolean {
  const { x, y, zoom, rotation } = { ...proposal, ...controlled };
  return (
    Math.hypot(x - proposal.x, y - proposal.y) <= Math.max(2 / zoom, 1) &&
    Math.abs(zoom / proposal.zoom - 1) < 0.02 &&
    Math.abs(shortestTurn(rotation, proposal.rotation)) <= 1
  );
}

/** Holds the view. The engine proposes, and for the fields that it controls, the app decides. */
export class ViewStore {
  /** What is shown. */
  current: View = { x: 0, y: 0, zoom: 1, rotation: 0 };
  controlled: Partial<View> = {};
  /** The latest proposal, while the app may still answer it. */
  private pending: View | null = null;
  private proposals: View[] = [];

  constructor(private readonly onChange: () => void) {}

  /** What the next move builds on, so that no movement is lost while an answer is on its way. */
  get base(): View {
    return this.pending ?? this.current;
  }

  /** Shows `view`, but for the controlled fields. */
  show(view: View): boolean {
    const next = { ...view, ...this.controlled };
    if (sameView(next, this.current)) return false;
    this.current = next;
    this.onChange();
    return true;
  }

  /** Remembers a proposal, to know it again when it comes back as a prop. */
  remember(proposal: View): void {
    this.pending = proposal;
    if (this.proposals.push(proposal) > REMEMBERED_PROPOSALS) this.proposals.shift();
  }

  /** Takes a new `view` prop. Returns the proposal that it echoes, if any. */
  control(controlled: Partial<View>): View | undefined {
    this.controlled = controlled;
    const { proposals } = this;
    const exact = proposals.findLastIndex((proposal) => sameView({ ...proposal, ...controlled }, proposal));
    const index = exact < 0 ? proposals.findLastIndex((proposal) => isNear(controlled, proposal)) : exact;
    if (index < 0) this.pending = null;
    this.proposals = index < 0 ? [] : proposals.slice(index);
    return proposals[index];
  }

  /** The move is over: what the app has not taken by now, it has refused. */
  settle(): void {
    this.pending = null;
  }
}
