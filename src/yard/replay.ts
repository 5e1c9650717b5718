import { roundSeconds } from './crane';
import { quote } from './phrases';
import type { Evaluation, Move, ReplayMetrics, Step } from './plan';
import { blocksOf, type Container, type Problem, requestedPriorities } from './problem';
import { IllegalMove, ReplayBay } from './replay-bay';
import { ReplayCrane } from './replay-crane';

interface ReplayBlock {
  bays: ReplayBay[];
  crane: ReplayCrane;
  prioritiesLatestFirst: number[];
}

/**
 * Checks a plan move by move and times it. Every reported metric comes from here, so this code is
 * kept plain and shares nothing with the solver.
 */
export function replay(problem: Problem, steps: readonly Step[]): Evaluation {
  const yard = new ReplayYard(problem);
  const moves: Move[] = [];
  try {
    for (const step of steps) moves.push(yard.perform(step));
    yard.checkFinished();
  } catch (error) {
    if (!(error instanceof IllegalMove)) throw error;
    return { legal: false, violation: { move: moves.length + 1, reason: error.message } };
  }
  // Blocks work side by side, so their moves interleave.
  moves.sort((a, b) => a.startsAt - b.startsAt);
  return { legal: true, moves, metrics: yard.metrics(moves) };
}

class ReplayYard {
  private readonly blocks: ReplayBlock[];
  private readonly sites = new Map<string, { bay: ReplayBay; block: ReplayBlock }>();

  constructor(private readonly problem: Problem) {
    this.blocks = blocksOf(problem.bays).map((bays) => ({
      bays: bays.map((bay) => new ReplayBay(bay)),
      crane: new ReplayCrane(problem.crane),
      prioritiesLatestFirst: bays.flatMap(requestedPriorities).sort((a, b) => b - a),
    }));
    for (const block of this.blocks) {
      for (const bay of block.bays) this.sites.set(bay.bay.id, { bay, block });
    }
  }

  perform(step: Step): Move {
    const { bay, block } = this.siteOf(step.from.bay);
    const kind = step.to ? 'relocation' : 'retrieval';
    if (step.kind !== undefined && step.kind !== kind) {
      throw new IllegalMove(`A ${step.kind} must have ${step.to ? 'no' : 'a'} "to" stack.`);
    }
    if (step.crane !== undefined && step.crane !== 1) {
      throw new IllegalMove(`There is no crane ${step.crane}: the block has one crane.`);
    }
    if (block.prioritiesLatestFirst.length === 0) {
      throw new IllegalMove('A plan ends with its last retrieval, and this move comes after it.');
    }

    const { container, from } = bay.lift(step.from, step.container);
    const to = step.to && bay.relocate(container, from, step.to, this.problem.variant);
    if (!to) {
      bay.retrieve(container);
      this.handOver(container, block);
    }
    const span = block.crane.perform(bay.bay, from, to);
    return { kind, container: container.id, crane: 1, ...span, from, to };
  }

  checkFinished(): void {
    for (const { bay } of this.sites.values()) {
      const target = bay.findTarget();
      if (target) {
        throw new IllegalMove(
          `The plan ends while container ${quote(target.id)} is still in bay ${quote(bay.bay.id)}.`,
        );
      }
    }
  }

  metrics(moves: Move[]): ReplayMetrics {
    const cranes = this.blocks.map((block) => block.crane);
    const relocations = moves.filter((move) => move.kind === 'relocation').length;
    return {
      craneSeconds: roundSeconds(cranes.reduce((sum, crane) => sum + crane.seconds, 0)),
      makespanSeconds: roundSeconds(Math.max(...cranes.map((crane) => crane.seconds))),
      relocations,
      retrievals: moves.length - relocations,
      trajectory: roundSeconds(cranes.reduce((sum, crane) => sum + crane.trajectory, 0)),
    };
  }

  private handOver(container: Container, block: ReplayBlock): void {
    const due = block.prioritiesLatestFirst.pop();
    if (this.problem.order === 'bay' || container.priority === due) return;
    const first = block.bays.map((bay) => bay.findTarget()).find((next) => next?.priority === due);
    throw new IllegalMove(
      `Container ${quote(container.id)} may not leave the block before ${quote(first?.id)}.`,
    );
  }

  private siteOf(bayId: string | undefined): { bay: ReplayBay; block: ReplayBlock } {
    if (bayId === undefined && this.sites.size > 1) {
      throw new IllegalMove('The problem has several bays, so each move must name its bay.');
    }
    const site = this.sites.get(bayId ?? this.problem.bays[0].id);
    if (!site) throw new IllegalMove(`There is no bay ${quote(bayId)}.`);
    return site;
  }
}
