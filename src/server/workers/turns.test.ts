import { Turns } from './turns';

test('threads go to entries in order, and one that gives up takes no thread with it', async () => {
  const turns = new Turns(2, 5);
  const [a, b, c, d, e] = Array.from({ length: 5 }, () => turns.join());
  const taken = (...waiting) => Promise.all(waiting.map((turn) => turn.take()));
  expect(await taken(a, b, c, d, e)).toEqual([true, true, false, false, false]);
  c.end();
  expect(await taken(d, e)).toEqual([false, false]);
  b.end();
  b.end();
  expect(await taken(d, e)).toEqual([true, false]);
});
