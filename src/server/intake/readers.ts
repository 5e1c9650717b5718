import { type Comparison, parseComparison } from '../../comparison/request';
import { decodeText } from '../../formats/decode-text';
import { parseJson } from '../../formats/json';
import { formatLp } from '../../formats/lp-export';
import type { Overrides } from '../../formats/overrides';
import { loadProblem, readProblem } from '../../formats/read-problem';
import type { ImportOptions } from '../../formats/terminal/import-options';
import { importProblem } from '../../formats/terminal/import-problem';
import { importYard, type TerminalFiles } from '../../formats/terminal/import-yard';
import { type Outcome, outcomeOf } from '../../platform/thread-outcome';
import { admit } from '../../scheduling/admission';
import type { Evaluation } from '../../yard/plan';
import type { Problem } from '../../yard/problem';
import { evaluateRequest } from '../evaluations/evaluation-request';

/** All that turns a body into values. Inputs and results are plain data, so that a thread can do it. */
export const READERS = {
  problem: (body: Uint8Array, overrides: Overrides): ReturnType<typeof loadProblem> =>
    admitted(loadProblem(body, overrides)),
  comparison: (body: Uint8Array): Comparison => parseComparison(jsonOf(body)),
  evaluation: (body: Uint8Array): Evaluation => evaluateRequest(jsonOf(body)),
  lpModel: (body: Uint8Array, overrides: Overrides): string =>
    formatLp(readProblem(body, overrides)),
  yard: importYard,
  async terminalProblem(
    files: TerminalFiles,
    options: ImportOptions,
    overrides: Overrides,
  ): ReturnType<typeof importProblem> {
    return admitted(await importProblem(files, options, overrides));
  },
};

export type Readers = typeof READERS;

export interface Reading {
  name: keyof Readers;
  inputs: unknown[];
}

export function read({ name, inputs }: Reading): Promise<Outcome<unknown>> {
  return outcomeOf(() => (READERS[name] as (...inputs: unknown[]) => unknown)(...inputs));
}

function admitted<Loaded extends { problem: Problem }>(loaded: Loaded): Loaded {
  return { ...loaded, problem: admit(loaded.problem) };
}

function jsonOf(body: Uint8Array): unknown {
  return parseJson(decodeText(body), 'The body');
}
