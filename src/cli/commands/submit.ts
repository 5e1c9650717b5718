import type { Command } from 'commander';
import { type OverrideTexts, readOverrides } from '../../formats/overrides';
import { formatPlan } from '../../formats/work-list';
import { loadSettings } from '../../platform/settings';
import { reportOf, type RowNote, YardplanError } from '../../yard/errors';
import { ApiClient } from '../api-client';
import { type FileResult, runBatch } from '../batch';
import { ImportFlags } from '../import-flags';
import { addProblemFlags, asUsageError } from '../problem-flags';
import { readInput } from '../read-input';

/** Enough to keep many workers busy. */
const JOBS_IN_FLIGHT = 64;

interface SubmitFlags {
  server?: ApiClient;
  wait: boolean;
  json?: true;
}

export function addSubmit(program: Command): void {
  const command = program
    .command('submit')
    .description('plan files through a server, which keeps the plans')
    .argument('<file...>', 'problem files, or - for standard input')
    .option(
      '--server <url>',
      'the server (default: YARDPLAN_URL, or else HOST and PORT)',
      asUsageError((url) => new ApiClient(url)),
    )
    .option('--no-wait', "print each job's address instead of waiting for its plan")
    .option('--json', 'print one line per file: { file, id, status, plan } or { file, error }')
    .addHelpText('after', '\nExample:\n  yardplan submit --server http://127.0.0.1:3000 bay.json');
  const overrideTexts = addProblemFlags(command);
  const importFlags = new ImportFlags(command);

  command.action(async (files: string[], { server, wait, json }: SubmitFlags) => {
    const api = server ?? new ApiClient(loadSettings().serverUrl);
    const handle = async (file: string): Promise<FileResult> => {
      const { body, query, warnings } = await requestOf(file, overrideTexts(), importFlags);
      const receipt = await api.submit(body, query);
      const address = api.addressOf(receipt.id);
      if (!wait) return { fields: receipt, warnings, describe: () => address };
      const result = await collectPlan(api, receipt.id, json ?? false).catch((error: unknown) => {
        const { code, message } = reportOf(error);
        throw new YardplanError(code, `${message} The job is at ${address}`);
      });
      return { ...result, warnings };
    };
    await runBatch({ files, concurrency: JOBS_IN_FLIGHT, json: json ?? false, handle });
  });
}

/** An inventory is imported here, so that its faulty rows are shown before anything is sent. */
async function requestOf(
  file: string,
  overrides: OverrideTexts,
  importFlags: ImportFlags,
): Promise<{ body: Uint8Array<ArrayBuffer>; query: OverrideTexts; warnings: RowNote[] }> {
  const content = await readInput(file);
  if (!importFlags.isInventory(content)) return { body: content, query: overrides, warnings: [] };
  const { problem, warnings } = await importFlags.importForPlanning(
    content,
    readOverrides(overrides),
  );
  return { body: Buffer.from(JSON.stringify(problem)), query: {}, warnings };
}

async function collectPlan(api: ApiClient, id: string, json: boolean): Promise<FileResult> {
  const { status, plan, error } = await api.waitForEnd(id);
  if (error) throw new YardplanError(error.code, error.message);
  if (!plan)
    throw new YardplanError('no-plan-found', 'The job was cancelled before it had a plan.');
  const workList = json ? '' : formatPlan(await api.problemOf(id), plan);
  return { fields: { id, status, plan }, describe: () => `${workList}\nJob ${id} ${status}.` };
}
