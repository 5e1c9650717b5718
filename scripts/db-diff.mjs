// Prints the SQL that takes the migrations to schema.prisma, and exits with 2 if there is any.
// It is `prisma migrate diff` on Prisma's WebAssembly engine, so that nothing is downloaded.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PrismaPg } from '@prisma/adapter-pg';
import { bindMigrationAwareSqlAdapterFactory, ColumnTypeEnum } from '@prisma/driver-adapter-utils';
import * as bindings from '@prisma/schema-engine-wasm/schema_engine_bg';
import { Pool, types } from 'pg';
import { migrate } from '../dist/platform/database/migrate.js';
import { startEmbeddedPostgres } from '../dist/platform/embedded-postgres/start.js';

const { CHAR, TEXT } = types.builtins;
const NAME_ARRAY = 1003;
const TEXT_ARRAY = 1009;

async function loadEngine() {
  globalThis.PRISMA_WASM_PANIC_REGISTRY = { set_message: console.error };
  const wasm = new URL('schema_engine_bg.wasm', import.meta.resolve('@prisma/schema-engine-wasm'));
  const { instance } = await WebAssembly.instantiate(readFileSync(wasm), {
    './schema_engine_bg.js': bindings,
  });
  bindings.__wbg_set_wasm(instance.exports);
  instance.exports.__wbindgen_start();
  return bindings.SchemaEngine;
}

/** Prisma's adapter cannot read the catalog types "char" and name[], so it is shown text. */
async function catalogAdapter(pool) {
  const disguise = (type) => ({ [CHAR]: TEXT, [NAME_ARRAY]: TEXT_ARRAY })[type] ?? type;
  const trueTypesOfRows = new WeakMap();
  const query = pool.query.bind(pool);
  pool.query = async (request) => {
    const getTypeParser = (type, format) => request.types.getTypeParser(disguise(type), format);
    const result = await query({ ...request, types: { getTypeParser } });
    trueTypesOfRows.set(
      result.rows,
      result.fields.map((field) => field.dataTypeID),
    );
    for (const field of result.fields) field.dataTypeID = disguise(field.dataTypeID);
    return result;
  };

  const factory = new PrismaPg(pool);
  const adapter = await factory.connect();
  const queryRaw = adapter.queryRaw.bind(adapter);
  adapter.queryRaw = async (request) => {
    const result = await queryRaw(request);
    const trueTypes = trueTypesOfRows.get(result.rows);
    const columnTypes = result.columnTypes.map((type, column) =>
      trueTypes[column] === CHAR ? ColumnTypeEnum.Character : type,
    );
    return { ...result, columnTypes };
  };
  factory.connect = async () => adapter;
  return bindMigrationAwareSqlAdapterFactory(factory);
}

const path = join(import.meta.dirname, '../prisma/schema.prisma');
const files = [{ path, content: readFileSync(path, 'utf8') }];
const dataDir = mkdtempSync(join(tmpdir(), 'yardplan-diff-'));
const postgres = await startEmbeddedPostgres(dataDir);
const pool = new Pool({ connectionString: postgres.url }).on('error', () => {});
try {
  await migrate(postgres.url);
  const datamodels = [[path, files[0].content]];
  const engine = await (
    await loadEngine()
  ).new({ datamodels }, () => {}, await catalogAdapter(pool));
  const { stdout, exitCode } = await engine.diff({
    from: { tag: 'schemaDatasource', files, configDir: '.' },
    to: { tag: 'schemaDatamodel', files },
    filters: { externalTables: [], externalEnums: [] },
    script: true,
    exitCode: true,
  });
  console.log(stdout);
  process.exitCode = exitCode;
} finally {
  await pool.end();
  await postgres.stop();
  rmSync(dataDir, { recursive: true });
}
