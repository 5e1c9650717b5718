import fc from 'fast-check';
import { smallProblems } from '../../../test/support/arbitraries';
import { bruteForce } from '../../../test/support/brute-force';
import { costOf, EXAMPLES, OPTIMA } from '../../../test/support/worked-examples';
import { evaluate, parseProblem } from '../..';

const step = (bay, from, to) => ({ from: { bay, stack: from }, to: to ? { stack: to } : null });

describe('the worked examples', () => {
  test.each([
    ['A', '6>3 6 2>1 2 5 4 5 6 5 3 4 1 4 3', 140, 2],
    ['A', '6>5 6 2>3 2 5>3 5 4 5 6 5 3 4 3 4 3', 134, 3],
    ['B', '2>3 2>3 2 1>2 1 2 3>1 3 1 3', 73, 4],
    ['E', '1>2 1>2 1 2 2', 143.52, 2],
  ])('%s: %s takes %d s', (name, plan, craneSeconds, relocations) => {
    expect(evaluate(EXAMPLES[name], plan).metrics).toMatchObject({ craneSeconds, relocations });
  });

  // Unrestricted A is beyond a quick brute force.
  const withinReach = OPTIMA.filter(([name, variant]) => name !== 'A' || variant === 'restricted');
  test.each(withinReach)(
    '%s, %s, %s: the best plan replays to %d',
    (name, variant, objective, best) => {
      const problem = { ...EXAMPLES[name], variant, objective };
      expect(costOf(evaluate(problem, bruteForce(parseProblem(problem)).moves), objective)).toBe(
        best,
      );
    },
  );

  test('D: retrieving the ready container at once gives 261.45', () => {
    const first = evaluate({ bays: [{ maxTiers: 3, stacks: [[], [], [], [1]] }] }, '4');
    const rest = {
      bays: [{ maxTiers: 3, stacks: [[3, 6, 4], [2], [5], []] }],
      crane: { start: 'lane' },
    };
    const { cost } = bruteForce(parseProblem({ ...rest, variant: 'unrestricted' }));
    expect(first.metrics.craneSeconds + cost).toBeCloseTo(261.45, 6);
  });
});

describe('timing', () => {
  test('a move has its container, slots and span', () => {
    const stacks = [[], [2, 10], [{ id: 'CSQU3054383', priority: 1 }, { id: 'YRDU0000016' }]];
    const { moves } = evaluate({ bays: [{ id: 'A-01', maxTiers: 4, stacks }] }, '3>1 3 2>3 2 3');
    const slot = (stack, tier) => ({ bay: 'A-01', stack, tier });
    expect(moves.slice(0, 2)).toEqual([
      {
        kind: 'relocation',
        container: 'YRDU0000016',
        crane: 1,
        startsAt: 0,
        endsAt: 61.59,
        from: slot(3, 2),
        to: slot(1, 1),
      },
      {
        kind: 'retrieval',
        container: 'CSQU3054383',
        crane: 1,
        startsAt: 61.59,
        endsAt: 97.47,
        from: slot(3, 1),
        to: null,
      },
    ]);
  });

  test('the trajectory is the time of a crane with all rates 1', () => {
    const crane = {
      trolleyLoaded: 1,
      trolleyEmpty: 1,
      hoistLoaded: 1,
      hoistEmpty: 1,
      truckTier: 1.5,
    };
    const { metrics } = evaluate({ ...EXAMPLES.E, crane }, '1>2 1>2 1 2 2');
    expect(metrics.trajectory).toBe(metrics.craneSeconds);
  });

  test('gantry travel lies between spans, and blocks work side by side', () => {
    const bay = (id, block, position, priority) => ({
      id,
      block,
      position,
      maxTiers: 1,
      stacks: [[priority]],
    });
    const bays = [bay('a', 'A', 1, 1), bay('b', 'A', 5, 2), bay('c', 'B', 1, 3)];
    const { moves, metrics } = evaluate({ bays, crane: 'lee-lee' }, [
      step('a', 1),
      step('b', 1),
      step('c', 1),
    ]);
    expect(moves.map((move) => [move.from.bay, move.startsAt, move.endsAt])).toEqual([
      ['a', 0, 31.2],
      ['c', 0, 31.2],
      ['b', 85.2, 117.6],
    ]);
    expect(metrics).toMatchObject({ craneSeconds: 148.8, makespanSeconds: 117.6 });
  });

  test('agrees with an independent model, on any crane and across bays', () => {
    const problems = fc.oneof(
      smallProblems(),
      smallProblems({ bays: 2, containers: 3, stacks: 3 }),
    );
    fc.assert(
      fc.property(problems, (problem) => {
        const best = bruteForce(parseProblem(problem));
        fc.pre(best !== undefined);
        expect(costOf(evaluate(problem, best.moves), problem.objective)).toBeCloseTo(best.cost, 5);
      }),
    );
  });
});

describe('the first illegal move', () => {
  const bay = { bays: [{ maxTiers: 2, stacks: [[1, 2], [null, 3], [], [null]] }] };
  const block = {
    bays: [
      { maxTiers: 2, stacks: [[2], []] },
      { maxTiers: 2, stacks: [[1], []] },
    ],
  };
  const move = (fields) => [{ from: { stack: 1 }, to: { stack: 3 }, ...fields }];

  test.each([
    [bay, '3', 1, 'Stack 3 of bay "1" is empty'],
    [bay, '5', 1, 'Stack 5 of bay "1" does not exist'],
    [bay, '1>0', 1, 'Stack 0 of bay "1" does not exist'],
    [bay, '1>2', 1, 'Stack 2 of bay "1" is full'],
    [bay, '1>1', 1, 'its own stack'],
    [bay, '1', 1, '"2" may not leave before "1"'],
    [bay, '4', 1, 'has no priority'],
    [bay, '2>3', 1, 'only the unrestricted variant'],
    [bay, '1>3 1>4', 2, 'only the unrestricted variant'],
    [bay, '1>3 1 3', 4, 'container "3" is still in bay'],
    [{ ...bay, variant: 'unrestricted' }, '1>3 1 3 2 2>1', 5, 'ends with its last retrieval'],
    [bay, move({ container: '3' }), 1, 'has "2" on top, not "3"'],
    [bay, move({ from: { stack: 1, tier: 1 } }), 1, 'top at tier 2, not 1'],
    [bay, move({ to: { stack: 3, tier: 2 } }), 1, 'lands on tier 1, not 2'],
    [bay, move({ kind: 'retrieval' }), 1, 'must have no "to"'],
    [bay, move({ crane: 2 }), 1, 'no crane 2'],
    [block, '1', 1, 'must name its bay'],
    [block, [step('3', 1)], 1, 'no bay "3"'],
    [block, [step('1', 1)], 1, '"2" may not leave the block before "1"'],
    [
      block,
      move({ from: { bay: '1', stack: 1 }, to: { bay: '2', stack: 2 } }),
      1,
      'must stay in bay "1"',
    ],
  ])('%#: %j, %j', (problem, plan, number, reason) => {
    expect(evaluate(problem, plan)).toEqual({
      legal: false,
      violation: { move: number, reason: expect.stringContaining(reason) },
    });
  });

  test('order "bay" frees the bays from one another', () => {
    expect(evaluate({ ...block, order: 'bay' }, [step('1', 1), step('2', 1)]).legal).toBe(true);
  });
});
