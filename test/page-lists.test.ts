import { describeList, inTurns, readList, toggled } from '../web/stock/container-list';
import { tidied } from '../web/stock/container-number';

const [A, B, C] = ['HLXU8084967', 'DEMU2233573', 'DEMU5013994'];

test.each([
  ['a1\r\n b 2 ,c3;\td4\n', { ids: ['a1', 'b 2', 'c3', 'd4'] }],
  ['DEMU2233573 DEMU 998291-1', { ids: ['DEMU2233573', 'DEMU 998291-1'] }],
  ['DEMU2233573\nDEMU9982911', { ids: ['DEMU2233573', 'DEMU9982911'] }],
  ['Line,Box\n1,DEMU2233573\n2,DEMU9982911', { ids: ['DEMU2233573', 'DEMU9982911'], column: 2 }],
  [
    '1,DEMU2233573,20\n2,DEMU99829,40\n3,DEMU5013994,20',
    { ids: ['DEMU2233573', 'DEMU99829', 'DEMU5013994'], column: 2 },
  ],
  [
    '1,DEMU2233573\n2,DEMU5013994\nodd3',
    { ids: ['DEMU2233573', 'DEMU5013994', 'odd3'], column: 2 },
  ],
  ['typo1\nDEMU2233573', { ids: ['typo1', 'DEMU2233573'] }],
  ['DEMU2233573,DEMU9982911\nDEMU5013994', { ids: ['DEMU2233573', 'DEMU9982911', 'DEMU5013994'] }],
  [`"${A}","RTM"\n"${B}","Rotterdam, ""NL"""`, { ids: [A, B], column: 1 }],
  [`"two\nlines",${A}\nx,${B}\n`, { ids: [A, B], column: 2 }],
  [`"${A}","RTM"`, { ids: [A], column: 1 }],
  [`"${A}","${B}"`, { ids: [A, B] }],
  [`1\t${A}\t45G1`, { ids: [A], column: 2 }],
  [`1,5\t${A}\n2\t${B}`, { ids: [A, B], column: 2 }],
  [`1 ${A} 45G1`, { ids: [A], column: 2 }],
  [`1 HLXU 808496-7 45G1\n2  ${B}  22G1`, { ids: ['HLXU 808496-7', B], column: 2 }],
  ['1 HLXU808496 45G1', { ids: ['HLXU808496'], column: 2 }],
  [`1 ${A} 45G1\n2 DEMU99829 22G1`, { ids: [A, 'DEMU99829'], column: 2 }],
  [`${A}\tDEMU99829`, { ids: [A, 'DEMU99829'], column: 1 }],
  [`${A} DEMU99829`, { ids: [A, 'DEMU99829'] }],
  [`${A}, odd1`, { ids: [A, 'odd1'] }],
  [`${A},DEMU99829\n${B}\n${C}`, { ids: [A, 'DEMU99829', B, C] }],
  [`${A},BKG1234567\n${B},BKG1234568`, { ids: [A, B], column: 1 }],
  [`WANTED\n${A}\n${B}`, { ids: ['WANTED', A, B] }],
  [`Container No.\n${A}`, { ids: [A], column: 1 }],
  ['Port;Container\nRTM;a1\nHAM;', { ids: ['a1', 'HAM'], column: 2 }],
  [`${A},\n${B},\nodd1, odd2`, { ids: [A, B, 'odd1', 'odd2'] }],
  [`Equipment,Behälter\n40HC,${A}`, { ids: [A], column: 2 }],
  [`Container\tTwin\n${A}\t${B}`, { ids: [A], column: 1, leftOut: [B] }],
  [`Booking\tContainernummer\n${B}\t${A}`, { ids: [A], column: 2, leftOut: [B] }],
  [`${A}\t"\t22G1\n${B}\t"\t22G1\n${C}\tx\t22G1`, { ids: [A, B, C], column: 1 }],
  [`${A}\t"fragile\n${B}\tx\n${C}\tdoor 20"`, { ids: [A, B, C], column: 1 }],
  ['box 1\nbox 2', { ids: ['box 1', 'box 2'] }],
  ['5" pipe\n"open', { ids: ['5" pipe', '"open'] }],
  [' \n', { ids: [] }],
])('the pasted list %j loses no container', (text, list) => {
  expect(readList(text)).toEqual(list);
});

test.each([
  [`Seq,Container\n10,${A}\n9,${B}`, [[B], [A]], /order of “Seq”\.$/],
  [`Unit\tPriority\na\t2\nb\t1\nc\t2`, [['b'], ['a', 'c']], /equal numbers leave in any order/],
  [`Container No Load Seq\n${A} 2\n${B} 1`, [[B], [A]], /order of “Load Seq”/],
  [`Sequence;Behälter\n;${A}\n2;${B}\n1;${C}`, [[C], [B], [A]], /1 container with no number/],
  [`Container,Priority\n${A},low\n${B},high`, [[A], [B]], /order of the rows, since no numbers/],
  [`Container Gross Wt Seq Len\n${A} 9 1 40\n${B} 9 2 20`, [[A], [B]], /order of the rows, since/],
  [`Voyage 12\nSeq,Container\n2,${A}\n1,${B}`, [[B], [A]], /order of “Seq”/],
  [`MV ANNA\tVOY123456\nSeq\tContainer\n2\t${A}\n1\t${B}`, [[B], [A]], /order of “Seq”/],
  [`Priority,Container,Load Seq\n1,${A},2\n2,${B},1`, [[B], [A]], /order of “Load Seq”/],
  [`Seq Container Weight\n2 ${A} 22,500\n1 ${B} 12,500`, [[B], [A]], /order of “Seq”/],
  [`Seq,Container\n2,${A}\n1.2,${B}\n1.1,${C}`, [[C], [B], [A]], /order of “Seq”\.$/],
  [`2,${A}\n1,${B}`, [A, B], /order of the rows$/],
])('%j is put in order, and the hint says how', (text, turns, hint) => {
  const list = readList(text);
  expect([inTurns(list), list.ids]).toEqual([turns, turns.flat()]);
  expect(describeList(list, true)).toMatch(hint);
  expect(describeList(list, false)).not.toContain('order');
});

test('picking a container keeps the turns of the others', () => {
  const list = readList('Seq,Container\n2,a\n1,b\n2,c');
  expect(inTurns(readList(toggled(list, 'd,"e"')))).toEqual([['b'], ['a', 'c'], ['d,"e"']]);
  expect(toggled(list, 'A')).toBe('b\nc');
});

test('only an ISO number is tidied', () => {
  expect([' tghu 123456-0', 'my box-1 '].map(tidied)).toEqual(['TGHU1234560', 'my box-1']);
});
