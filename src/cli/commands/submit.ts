import type { Command } from 'commander';
import { type OverrideTexts, readOverrides } from '../../formats/overrides';
import { STORED_PROFILE_USED } from '../../formats/profile/profile-schema';
import { loadProblem } from '../../formats/read-problem';
import { formatPlan } from '../../formats/work-list';
import { loadSettings } from '../../platform/settings';
import { reportOf, YardplanError } from '../../yard/errors';
import { ApiClient } from '../api-client';
import { type FileResult, runBatch } from '../batch';
import { ImportFlags, type LoadedProblem } from '../import-flags';
import { addProblemFlags, asUsageError } from '../problem-flags';
import { readInput } from '../read-input';
import type { Remarks } from '../remarks';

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
    const handle = async (file: string, remarks: Remarks): Promise<FileResult> => {
      const content = await readInput(file);
      const texts = overrideTexts();
      const loaded = await loadHere(content, texts, importFlags, api);
      const receipt = await (loaded
        ? api.submit(Buffer.from(JSON.stringify(remarks.add(loaded).problem)), {})
        : api.submit(content, texts).then((answer) => remarks.add(answer)));
      const address = api.addressOf(receipt.id);
      if (!wait)
        return { fields: { id: receipt.id, status: receipt.status }, describe: () => address };
      return collectPlan(api, receipt.id, json ?? false).catch((error: unknown) => {
        const { code, message } = reportOf(error);
        throw new YardplanError(code, `${message} The job is at ${address}`);
      });
    };
    await runBatch({ files, concurrency: JOBS_IN_FLIGHT, json: json ?? false, handle });
  });
}

/**
 * An inventory is imported here, so that its faulty rows are shown before anything is sent. So is a
 * file with a profile, which may be too long for a query. Any other file is left to the server.
 */
async function loadHere(
  content: Uint8Array,
  texts: OverrideTexts,
  importFlags: ImportFlags,
  api: ApiClient,
): Promise<LoadedProblem | undefined> {
  const overrides = readOverrides(texts);
  if (!importFlags.isInventory(content))
    return overrides.profile && loadProblem(content, overrides);
  const profile = overrides.profile ?? (await api.storedProfile());
  const loaded = await importFlags.importForPlanning(content, { ...overrides, profile });
  if (profile === overrides.profile) return loaded;
  return { ...loaded, summary: [STORED_PROFILE_USED, ...(loaded.summary ?? [])] };
}

async function collectPlan(api: ApiClient, id: string, json: boolean): Promise<FileResult> {
  const { status, plan, error } = await api.waitForEnd(id);
  if (error) throw new YardplanError(error.code, error.message);
  if (!plan)
    throw new YardplanError('no-plan-found', 'The job was cancelled before it had a plan.');
  const workList = json ? '' : formatPlan(await api.problemOf(id), plan);
  return { fields: { id, status, plan }, describe: () => `${workList}\nJob ${id} ${status}.` };
}
