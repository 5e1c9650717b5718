import { existsSync, mkdtempSync, renameSync, rmSync } from 'node:fs';

/** Makes a missing folder appear whole or not at all, even if processes race or one is killed. */
export function createFolderWhole(folder: string, fill: (draft: string) => void): void {
  if (existsSync(folder)) return;
  const draft = mkdtempSync(`${folder}.draft-`);
  try {
    fill(draft);
    renameSync(draft, folder);
  } catch (error) {
    rmSync(draft, { recursive: true, force: true });
    if (!existsSync(folder)) throw error;
  }
}
