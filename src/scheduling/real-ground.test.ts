import fc from 'fast-check';
import { smallProblemsWithRules } from '../../test/support/arbitraries';
import { bruteForce } from '../../test/support/brute-force';
import {
  achievableMakespan,
  groundBruteForce,
  hasPlan,
} from '../../test/support/ground-brute-force';
import { mixedBlocks } from '../../test/support/mixed-blocks';
import { isRequested, SlotModel, withStayers } from '../../test/support/slot-model';
import { replaySlots, teamFaults, TOLERANCE } from '../../test/support/slot-replay';
import { evaluate, parseProblem, solve, YardplanError } from '..';
import { Random } from '../yard/random';

const seeds = fc.noBias(fc.nat());

/** The plan, or the `code` of the refusal. */
function outcomeOf(input) {
  return solve(input).catch((error) => {
    if (error instanceof YardplanError) return { code: error.code, message: error.message };
    throw error;
  });
}

function costOf({ metrics }, { objective }) {
  return objective === 'relocations' ? metrics.relocations : metrics.makespanSeconds;
}

/** Counts the cases that a property meets, so that it cannot pass by meeting none. */
function tally() {
  const counts = {};
  return {
    note(cases) {
      for (const [name, isMet] of Object.entries(cases))
        counts[name] = (counts[name] ?? 0) + Number(Boolean(isMet));
    },
    rarerThan: (least) => Object.keys(counts).filter((name) => counts[name] < least),
  };
}

function expectSameMoves(actual, modelled) {
  const near = (value) => expect.closeTo(value, 4);
  const slotOf = (unit) => unit && { bay: unit.bay.id, stack: unit.stack, tier: unit.tier };
  expect(actual).toMatchObject({
    moves: modelled.moves.map(({ container, from, to, startsAt, endsAt }) => ({
      container: container.id,
      from: slotOf(from),
      to: slotOf(to),
      startsAt: near(startsAt),
      endsAt: near(endsAt),
    })),
    metrics: Object.fromEntries(
      Object.entries(modelled.metrics).map(([name, value]) => [name, near(value)]),
    ),
  });
}

/** Holds a plan to the slot model. Gives the problem that it solves, and the model's moves. */
function expectLegal(input, plan) {
  const skipped = plan.skipped?.map(({ container }) => container) ?? [];
  const problem = withStayers(parseProblem(input), skipped);
  const modelled = replaySlots(problem, plan.moves);
  expect(modelled).not.toHaveProperty('fault');
  expectSameMoves(plan, modelled);
  if (problem.cranes.count > 1) expect(teamFaults(problem, modelled.moves, plan.paths)).toEqual([]);
  return { problem, moves: modelled.moves };
}

/** The optimal makespan of two cranes is beyond brute force, so one that they can achieve stands in. */
function expectTrueClaims(problem, plan) {
  const isMakespan = problem.cranes.count > 1 && problem.objective === 'crane-time';
  const cost = costOf(plan, problem);
  const best = isMakespan
    ? Math.min(cost, achievableMakespan(problem))
    : groundBruteForce(problem).cost;
  expect(cost).toBeGreaterThan(best - TOLERANCE);
  expect(plan.metrics.lowerBound).toBeLessThan(best + TOLERANCE);
  if (plan.metrics.provedOptimal) expect(cost).toBeLessThan(best + TOLERANCE);
}

function casesIn(moves, { cranes }) {
  const changesBay = moves.some(({ from, to }) => to && to.bay !== from.bay);
  return {
    changesBay,
    changesBayInTeam: changesBay && cranes.count > 1,
    relocatesRaised40: moves.some(({ liftsRaised, to }) => liftsRaised && to),
    retrievesRaised40: moves.some(({ liftsRaised, to }) => liftsRaised && !to),
    landsOn20s: moves.some(({ landsRaised }) => landsRaised),
    usesTwoCranes: new Set(moves.map(({ crane }) => crane)).size > 1,
  };
}

test('on plain ground the slot model has the optimum of the model of single bays', () => {
  const seen = tally();
  fc.assert(
    fc.property(
      smallProblemsWithRules({ bays: 2, containers: 3, stacks: 3, tiers: 3 }),
      (input) => {
        const problem = parseProblem(input);
        const best = bruteForce(problem);
        seen.note({ feasible: best, infeasible: !best });
        expect(groundBruteForce(problem)?.cost).toEqual(best && expect.closeTo(best.cost, 6));
      },
    ),
    { numRuns: 100 },
  );
  expect(seen.rarerThan(5)).toEqual([]);
});

test('auto gives legal plans, and no false refusal, bound or proof', async () => {
  const seen = tally();
  const numRuns = 600;
  const teams = mixedBlocks({ relocateWithin: 'block', cranes: { count: 2, gap: 1 } });
  const blocks = fc.oneof({ weight: 4, arbitrary: mixedBlocks() }, { weight: 1, arbitrary: teams });
  let missed = 0;
  await fc.assert(
    fc.asyncProperty(blocks, async (input) => {
      const plan = await outcomeOf(input);
      seen.note({ infeasible: plan.code === 'infeasible', proved: plan.metrics?.provedOptimal });
      if (plan.code) {
        const isMissed = hasPlan(parseProblem(input));
        expect(isMissed ? ['no-plan-found'] : ['no-plan-found', 'infeasible']).toContain(plan.code);
        if (isMissed) missed++;
        return;
      }
      const { problem, moves } = expectLegal(input, plan);
      expectTrueClaims(problem, plan);
      seen.note(casesIn(moves, problem));
    }),
    { numRuns },
  );
  expect(seen.rarerThan(3)).toEqual([]);
  expect(missed / numRuns).toBeLessThan(0.02);
});

test.each([
  ['triad', { variant: 'restricted' }],
  ['pilot', { variant: 'restricted' }],
  ['a-star', {}],
])('so does %s', async (algorithm, options) => {
  const seen = tally();
  await fc.assert(
    fc.asyncProperty(mixedBlocks({ algorithm, ...options }), async (input) => {
      const plan = await outcomeOf(input);
      seen.note({ planned: !plan.code, infeasible: plan.code === 'infeasible' });
      if (!plan.code) expectTrueClaims(expectLegal(input, plan).problem, plan);
      else if (plan.code !== 'infeasible') expect(plan.code).toBe('no-plan-found');
      else expect(hasPlan(parseProblem(input))).toBe(false);
    }),
    { numRuns: 80 },
  );
  expect(seen.rarerThan(3)).toEqual([]);
});

test('a partial plan is true to the problem without its skips, and has none if a whole plan is found', async () => {
  const seen = tally();
  await fc.assert(
    fc.asyncProperty(mixedBlocks({ partial: true }), async (input) => {
      const plan = await solve(input);
      const whole = await outcomeOf({ ...input, partial: false });
      const skipped = plan.skipped.map(({ container }) => container);
      const requested = new SlotModel(parseProblem(input)).start.filter(isRequested);
      expect(requested.map(({ container }) => container.id)).toEqual(
        expect.arrayContaining(skipped),
      );
      expect(plan.metrics.retrievals + skipped.length).toBe(requested.length);
      if (!whole.code) expect(skipped).toEqual([]);
      expectTrueClaims(expectLegal(input, plan).problem, plan);
      expect(evaluate(input, plan)).toMatchObject({ legal: true, moves: plan.moves });
      seen.note({ whole: !whole.code, inPart: skipped.length > 0 && plan.moves.length > 0 });
    }),
    { numRuns: 250 },
  );
  expect(seen.rarerThan(10)).toEqual([]);
});

test('allowing moves between bays never makes a plan worse', async () => {
  const seen = tally();
  await fc.assert(
    fc.asyncProperty(fc.oneof(mixedBlocks(), mixedBlocks({ scale: 2 })), async (input) => {
      const [inBay, inBlock] = [
        await outcomeOf({ ...input, relocateWithin: 'bay' }),
        await outcomeOf({ ...input, relocateWithin: 'block' }),
      ].map((plan) => (plan.code ? Infinity : costOf(plan, input)));
      expect(inBlock).toBeLessThanOrEqual(inBay + TOLERANCE);
      seen.note({
        rescued: inBlock < inBay && inBay === Infinity,
        cheaper: inBlock < inBay - TOLERANCE && inBay < Infinity,
      });
    }),
    { numRuns: 250 },
  );
  expect(seen.rarerThan(2)).toEqual([]);
});

test('blocks too large for brute force get legal plans, and the same ones again', async () => {
  const seen = tally();
  const line = { scale: 4, positions: [1, 2, 3, 4, 5, 6, 7, 10], partial: true };
  const blocks = fc.oneof(
    mixedBlocks({ scale: 3, partial: true }),
    mixedBlocks(line),
    mixedBlocks({ ...line, cranes: { count: 3, gap: 2 } }),
  );
  await fc.assert(
    fc.asyncProperty(blocks, async (input) => {
      const plan = await solve(input);
      const { problem, moves } = expectLegal(input, plan);
      expect(plan.metrics.lowerBound).toBeLessThan(costOf(plan, problem) + TOLERANCE);
      expect(await solve(input)).toMatchObject({ moves: plan.moves, skipped: plan.skipped });
      seen.note({ ...casesIn(moves, problem), skips: plan.skipped.length > 0 });
    }),
    { numRuns: 60 },
  );
  expect(seen.rarerThan(1)).toEqual([]);
});

/** Legal steps at random, then perhaps an illegal one, with each fault on offer as likely as another. */
function randomSteps(problem, random) {
  const model = new SlotModel(problem);
  const steps = [];
  let yard = model.start;
  while (yard.some(isRequested) && steps.length < 25) {
    const tried = model.stepsIn(yard).map((step) => ({ step, ...model.apply(yard, step) }));
    const legal = tried.filter((made) => !made.fault && model.isInOrder(yard, made));
    if (legal.length === 0 || random.next() < 0.12) {
      const illegal = tried.filter((made) => !legal.includes(made));
      const fault = random.pick([...new Set(illegal.map((made) => made.fault))]);
      return [...steps, random.pick(illegal.filter((made) => made.fault === fault)).step];
    }
    const retrievals = legal.filter(({ landed }) => !landed);
    const made = random.pick(retrievals.length > 0 && random.next() < 0.6 ? retrievals : legal);
    steps.push(made.step);
    yard = made.yard;
  }
  return steps;
}

test('evaluate agrees with the slot model on legal and illegal moves', () => {
  const seen = tally();
  const faults = new Set();
  const blocks = fc.oneof(...[1, 2].map((scale) => mixedBlocks({ scale, cranes: { count: 1 } })));
  fc.assert(
    fc.property(blocks, seeds, (input, seed) => {
      const problem = parseProblem(input);
      const steps = randomSteps(problem, new Random(seed));
      const [evaluation, modelled] = [evaluate(input, steps), replaySlots(problem, steps)];
      if (modelled.fault) {
        expect(evaluation).toMatchObject({ legal: false, violation: { move: modelled.move } });
        faults.add(modelled.fault);
      } else {
        expectSameMoves(evaluation, modelled);
        const { changesBay, relocatesRaised40, landsOn20s } = casesIn(modelled.moves, problem);
        seen.note({ changesBay, relocatesRaised40, landsOn20s });
      }
    }),
    { numRuns: 2000 },
  );
  expect(seen.rarerThan(3)).toEqual([]);
  expect([...faults]).toEqual(
    expect.arrayContaining([
      'another bay',
      'wrong kind of bay',
      'under a raised stack',
      'ground held by an even bay',
      'ground held by an odd bay',
      'not level',
      'untrusted ground',
      'lift from an untrusted stack',
      'another length',
      'hazard',
      'not above a target',
      'out of order',
    ]),
  );
});
