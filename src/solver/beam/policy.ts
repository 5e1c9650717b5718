import { destinationOf, encodeMove, NO_MOVE, NO_STACK, sourceOf } from '../move-code';
import { AheadRule } from './ahead-rule';
import { type CompactBay, earliestOf } from './compact-bay';
import type { Forecast } from './forecast';
import { LandingScores } from './landing-scores';
import type { Weights } from './weights';

/** The greedy rule that finishes plans. Its choice depends on the layout alone. */
export class Policy {
  readonly landings: LandingScores;
  /** Only in the unrestricted variant. */
  readonly ahead: AheadRule | undefined;

  constructor(
    private readonly layout: CompactBay,
    { fit, block, early, ahead }: Weights,
  ) {
    this.landings = new LandingScores(layout, fit, block);
    this.ahead = early && ahead && new AheadRule(layout, early, ahead);
  }

  /**
   * Plays on until all have left, and returns the excess. With a forecast, it gives up and returns
   * infinity as soon as `limit` looks out of reach.
   */
  finish(forecast?: Forecast, limit = Infinity): number {
    const { layout } = this;
    while (!layout.isFinished) {
      if (forecast && forecast.of(layout) >= limit) return Infinity;
      const move = this.choose();
      layout.relocate(sourceOf(move), destinationOf(move));
    }
    return layout.excess;
  }

  choose(): number {
    const { layout, ahead } = this;
    const { digging } = layout;
    const early = ahead ? ahead.sourceForUncovered() : NO_STACK;
    if (early !== NO_STACK) return encodeMove(early, layout.uncovered);

    const destination = this.landings.best(
      digging,
      layout.priorityAt(digging, 1),
      1,
      layout.bay.width,
    );
    const blocks = layout.priorityAt(digging, 0) > earliestOf(layout.summaries[destination]);
    const makingRoom = ahead && blocks ? ahead.moveThatMakesRoom() : NO_MOVE;
    if (makingRoom !== NO_MOVE) return makingRoom;

    const beneath = ahead ? ahead.sourceForBeneath(destination) : NO_STACK;
    return encodeMove(beneath === NO_STACK ? digging : beneath, destination);
  }
}
