import { gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { LocalServices } from '../scripts/lib/local-services';
import { apiAt, example, formOf } from './support/api';
import { EXAMPLES } from './support/worked-examples';

const MB = 1024 * 1024;
const filled = (piece, megabytes = 15) => piece.repeat((megabytes * MB) / piece.length);

function workbookOf(sheetData, more = {}) {
  const files = {
    '[Content_Types].xml': '<Types/>',
    'xl/workbook.xml':
      '<workbook xmlns:r="r"><sheets><sheet name="a" sheetId="1" r:id="r1"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels':
      '<Relationships><Relationship Id="r1" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/sheet1.xml"/></Relationships>',
    'xl/worksheets/sheet1.xml': `<worksheet><sheetData>${sheetData}</sheetData></worksheet>`,
    ...more,
  };
  return zipSync(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])),
    { level: 1 },
  );
}

const JSON_BODIES = {
  'over the limit': () => filled(' ', 17),
  'deep lists': () => filled('['),
  'deep objects': () => filled('{"bays":'),
  'millions of bays': () => `{"bays":[${filled('{},')}{}]}`,
  'millions of containers': () => `{"bays":[{"maxTiers":1,"stacks":[[${filled('"",')}0]]}]}`,
  'millions of wrong values': () =>
    `{"bays":[{"maxTiers":1,"stacks":[[]],"closedStacks":[${filled('"",')}0]}]}`,
  'millions of wrong crane starts': () =>
    `{"bays":[{"maxTiers":1,"stacks":[[]]}],"cranes":{"starts":[${filled('0,')}0]}}`,
  'a short body of wrong values': () =>
    `{"containers":[${filled('0,', 0.6)}0],"moves":[${filled('0,', 0.6)}0],"bays":[${filled('0,', 0.6)}0]}`,
};

const TABLES = {
  'millions of rows': () => `container,bay,stack,tier\n${filled('a,1,1,1\n')}`,
  'millions of columns': () => `container,bay,stack,tier${filled(',')}\n`,
  'a sheet that inflates to 300 MB': () => workbookOf(filled('<row/>', 300)),
  'a cell in the far corner': () =>
    workbookOf('<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'),
  'deep XML': () => workbookOf(filled('<row>', 30)),
  'millions of shared strings': () =>
    workbookOf('', { 'xl/sharedStrings.xml': `<sst>${filled('<si><t/></si>', 100)}</sst>` }),
};

let services, server, api;
beforeAll(async () => {
  services = new LocalServices();
  server = await services.server({ NODE_OPTIONS: '--max-old-space-size=512', WORKER_THREADS: '1' });
  api = apiAt(server.url);
  await api.post('/v1/bays', example('stored-bay.json'));
});
afterAll(() => services.close());

/** The thread's memory limit is a last resort: reaching it takes seconds. */
function expectRefusal(path, { status, body }) {
  expect([path, status, body.message]).toEqual([
    path,
    body.code === 'too-large' ? 413 : 400,
    expect.not.stringContaining('of memory'),
  ]);
}

describe('a server with a heap of 512 MB refuses', () => {
  test.each(Object.keys(JSON_BODIES))('%s', async (name) => {
    const body = JSON_BODIES[name]();
    const { id } = await api.planned('/v1/retrievals', example('retrieval.json'));
    for (const path of ['plans', 'bays', 'retrievals', `plans/${id}/confirmations`])
      expectRefusal(path, await api.post(`/v1/${path}`, body));
    expectRefusal('evaluations', await api.post('/v1/evaluations', `{"problem":${body}}`));
  });

  test.each(Object.keys(TABLES))('%s', async (name) => {
    expectRefusal(name, await api.post('/v1/plans', formOf({ inventory: TABLES[name]() })));
  });

  test('a body that inflates to 300 MB, and a form that breaks off', async () => {
    const bomb = gzipSync(Buffer.alloc(300 * MB), { level: 1 });
    expectRefusal('gzip', await api.post('/v1/plans', bomb, { 'content-encoding': 'gzip' }));
    const part =
      '--b\r\nContent-Disposition: form-data; name="inventory"; filename="a"\r\n\r\nabc\r\n';
    for (const [body, type] of [
      [part, '; boundary=b'],
      [part.repeat(100_000), '; boundary=b'],
      [part, ''],
    ])
      expectRefusal(
        'form',
        await api.post('/v1/plans', body, { 'content-type': `multipart/form-data${type}` }),
      );
  });

  test('and lives on', async () => {
    expect((await api.planned('/v1/plans', EXAMPLES.E)).status).toBe('succeeded');
  });
});
