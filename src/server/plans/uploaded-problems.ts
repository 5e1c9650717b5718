import { Injectable } from '@nestjs/common';
import { readOverrides } from '../../formats/overrides';
import { isTerminalExport } from '../../formats/terminal/import-problem';
import type { RowNote } from '../../yard/errors';
import type { Problem } from '../../yard/problem';
import { Intake } from '../intake/intake';
import { splitOptions, type Upload } from '../intake/upload';

@Injectable()
export class UploadedProblems {
  constructor(private readonly intake: Intake) {}

  /** In any format. Only an inventory has warnings. */
  async read(upload: Upload): Promise<{ problem: Problem; warnings?: RowNote[] }> {
    const { isForm, files, options } = upload;
    if (!isForm && !isTerminalExport(files.inventory))
      return {
        problem: await this.intake.read('problem', files.inventory, readOverrides(options)),
      };
    const [importOptions, overrides] = splitOptions(upload);
    return this.intake.read('terminalProblem', files, importOptions, readOverrides(overrides));
  }
}
