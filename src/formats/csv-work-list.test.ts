import { refusalOf } from '../../test/support/refusal';
import { MIXED_BLOCK, MIXED_PLAN } from '../../test/support/mixed-block';
import { formatCsv, parseProblem, solve } from '..';

const bay = (block, id, container) => ({
  block,
  id,
  maxTiers: 1,
  stacks: [[{ id: container, priority: 1 }]],
});
const problem = parseProblem({
  bays: [bay('A', '-1', '=1+1'), bay('B', 'x,"y"', '@ø')],
  crane: 'lee-lee',
});

test('lists all cranes or one, and ids stay text', async () => {
  const plan = await solve(problem);
  const header =
    '\uFEFFblock,crane,sequence,starts_at_s,ends_at_s,kind,container,bay,from_stack,from_tier,to_stack,to_tier,from_position,to_position,to_bay\r\n';
  const [first, second] = [
    `A,1,1,0.00,31.20,retrieval,'=1+1,'-1,1,1,,,,,\r\n`,
    `B,1,1,0.00,31.20,retrieval,'@ø,"x,""y""",1,1,,,,,\r\n`,
  ];
  expect(formatCsv(problem, plan)).toBe(header + first + second);
  expect(formatCsv(problem, plan, { block: 'B', crane: 1 })).toBe(header + second);
  expect(await refusalOf(() => formatCsv(problem, plan, { block: 'C' }))).toContain(
    'must be "A" or "B"',
  );
  expect(await refusalOf(() => formatCsv(problem, plan, { crane: 2 }))).toContain('from 1 to 1');
});

test('gives the bay that a relocation goes to', () => {
  const rows = formatCsv(parseProblem(MIXED_BLOCK), MIXED_PLAN).split('\r\n');
  expect(rows.slice(1, 3)).toEqual([
    'A,1,1,0.00,100.00,relocation,FORTY,A-02,1,2,2,1,,,A-06',
    'A,1,2,200.00,300.00,retrieval,FIRST,A-01,1,1,,,,,',
  ]);
});
