import { Injectable } from '@nestjs/common';
import { readOverrides } from '../../formats/overrides';
import { STORED_PROFILE_USED } from '../../formats/profile/profile-schema';
import { isTerminalExport } from '../../formats/terminal/import-problem';
import { Database } from '../../platform/database/database';
import type { RowNote } from '../../yard/errors';
import type { Problem } from '../../yard/problem';
import { Intake } from '../intake/intake';
import { splitOptions, type Upload } from '../intake/upload';
import { readStoredProfile } from '../profile/stored-profile';

export interface UploadedProblem {
  problem: Problem;
  optionWarnings: string[];
  /** Only an inventory has these two. */
  warnings?: RowNote[];
  summary?: string[];
}

@Injectable()
export class UploadedProblems {
  constructor(
    private readonly intake: Intake,
    private readonly database: Database,
  ) {}

  /** In any format. An inventory that comes without a profile is read by the stored one. */
  async read(upload: Upload): Promise<UploadedProblem> {
    const { isForm, files, options } = upload;
    if (!isForm && !isTerminalExport(files.inventory))
      return this.intake.read('problem', files.inventory, readOverrides(options));
    const [importOptions, overrides] = splitOptions(upload);
    const stored = importOptions.profile ? undefined : await readStoredProfile(this.database);
    const imported = await this.intake.read(
      'terminalProblem',
      files,
      { profile: stored, ...importOptions },
      readOverrides(overrides),
    );
    return stored ? { ...imported, summary: [STORED_PROFILE_USED, ...imported.summary] } : imported;
  }
}
