import { ProgressBar } from './progress-bar';

test('on a terminal it shows progress, and leaves only what was printed', () => {
  const { isTTY } = process.stderr;
  let written = '';
  const write = jest
    .spyOn(process.stderr, 'write')
    .mockImplementation((text) => Boolean((written += text)));
  process.stderr.isTTY = true;
  try {
    const bar = new ProgressBar(2, 'files');
    bar.advance();
    bar.interrupt(() => process.stderr.write('a result\n'));
    bar.stop();
  } finally {
    write.mockRestore();
    process.stderr.isTTY = isTTY;
  }
  expect(written).toMatch(/█{15}░{15} 1\/2 files/);
  const screen = written.split('\n').map((line) => line.split('\r\x1b[K').at(-1));
  expect(screen).toEqual(['a result', '']);
});
