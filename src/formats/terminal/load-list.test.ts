import { refusalOf } from '../../../test/support/refusal';
import { containing, warningsOf } from '../../../test/support/terminal';
import { importProblem, importYard, solve } from '../..';

const [A, B, C] = ['TSTU0000014', 'TSTU0000020', 'TSTU0000035'];
const SIZE = { stacks: 3, maxTiers: 2 };
const inventory = `container,bay,stack,tier\n${A},1,1,1\n${B},1,2,1\n${C},1,3,1`;

const eqd = (id) => `EQD+CN+${id}+22G1`;
const message = (type, ...body) =>
  [`UNH+1+${type}:D:95B:UN`, ...body, `UNT+${body.length + 2}+1`]
    .map((text) => `${text}'`)
    .join('');
const interchange = (...messages) => `UNB+UNOA:2+LINE+TERM'${messages.join('')}UNZ+1+1'`;
const coprar = (action, ...ids) => message('COPRAR', `BGM+45+1+${action}`, ...ids.map(eqd));

async function read(loadList) {
  const yard = await importYard({ inventory, loadList }, SIZE);
  return {
    priorities: yard.bays[0].stacks.map(([{ priority }]) => priority),
    warnings: warningsOf(yard),
  };
}

describe('EDIFACT', () => {
  const plain = interchange(coprar(9, A, B));
  const translated = (from, to) =>
    [...plain].map((sign) => to[from.indexOf(sign)] ?? sign).join('');

  test.each([
    ['no line breaks', plain],
    ['a line for each segment', `\uFEFF${plain.replaceAll("'", "' \r\n")}`],
    ['lines of one width', plain.replace(/.{17}/g, '$&\n')],
    ['no envelope', coprar(9, A, B)],
    ['a UNA of version 4', `UNA:+.?*'${plain}`],
    ['other separators', `UNA^|,\\ ~\n${translated(":+'", '^|~')}`],
    ['line breaks as terminators', `UNA:+.? \n${translated("'", '\n')}`],
    ['the separators of level B', translated(":+'", '\x1f\x1d\x1c')],
    [
      'released characters',
      interchange(message('COPRAR', 'BGM+45', `FTX+AAA+++?'EQD?+CN?+${C}??`, eqd(A), eqd(B))),
    ],
    ['several messages', interchange(coprar(9, A), coprar(2, A, B))],
    ['several interchanges', `${interchange(coprar(9, A))}\nUNA:+.? '${interchange(coprar(9, B))}`],
    ['UTF-16', Buffer.from(plain, 'utf16le')],
  ])('with %s gives tied containers', async (_name, loadList) => {
    expect(await read(loadList)).toEqual({ priorities: [1, 1, null], warnings: [] });
  });

  test.each([
    [message('MOVINS', 'HAN+DIS', eqd(B), 'HAN+LOA', eqd(A)), 'is not to be loaded'],
    [coprar(9, A) + message('COPRAR', 'BGM+118', eqd(B)), 'is not to be loaded'],
    [coprar(9, A, B) + coprar(3, B), 'takes 1 container off'],
    [coprar(9, B, C) + coprar(5, A), 'takes 2 containers off'],
    [coprar(9, A, ''), 'names no container'],
    [message('COPRAR', 'BGM+45', eqd(A), `EQD+CH+${B}`), 'not a container'],
    [coprar(9, A).replace('UNT+4', 'UNT+5'), 'the message has 4'],
  ])('%s asks for the first alone', async (loadList, warning) => {
    expect(await read(loadList)).toEqual({
      priorities: [1, null, null],
      warnings: containing(warning),
    });
  });

  test.each([
    [interchange(message('BAPLIE', eqd(A))), '"BAPLIE"'],
    [interchange(coprar(9, A), message('CODECO', eqd(B))), '"CODECO"'],
    [message('COPRAR', 'BGM+43', eqd(A)), 'for discharge'],
    [plain.slice(0, plain.indexOf('UNT')), 'no UNT'],
    [plain.slice(0, -1), 'ends within'],
    ['ISA*00*', 'X12'],
  ])('%s is refused', async (loadList, cause) => {
    expect(await refusalOf(() => read(loadList))).toContain(cause);
  });

  test('is no inventory', async () => {
    expect(await refusalOf(() => importYard({ inventory: plain }))).toContain('EDIFACT "COPRAR"');
  });
});

test('bare numbers leave in row order', async () => {
  expect(await read(`${C}\n\n${A}\n`)).toEqual({
    priorities: [2, null, 1],
    warnings: containing('row order'),
  });
});

describe('a container that is in no bay', () => {
  const files = {
    inventory: `container,bay,stack,tier,t-state,seq\n${A},1,1,1,Yard,1\n${B},1,2,1,Departed,2`,
    loadList: `container,seq\n${A},1\n${B},2\n${C},3`,
  };

  test('is an error that names partial', async () => {
    expect(await refusalOf(() => importProblem(files, SIZE))).toMatch(
      /Row 3 .*set partial.*Row 4 /,
    );
  });

  test('is skipped by a partial plan', async () => {
    const { problem, warnings } = await importProblem(files, SIZE, { partial: true });
    const { moves, skipped } = await solve(problem);
    expect(moves.map(({ container }) => container)).toEqual([A]);
    expect(skipped).toEqual([
      { container: B, reason: expect.stringContaining('"Departed"') },
      { container: C, reason: 'It is not in the inventory.' },
    ]);
    expect(warnings.filter(({ file }) => file === 'load-list')).toHaveLength(2);
  });

  test('is skipped too if the inventory gives the priorities', async () => {
    const { problem } = await importProblem({ inventory: files.inventory }, SIZE, {
      partial: true,
    });
    expect(problem.unlocated).toMatchObject([{ container: B }]);
  });
});
