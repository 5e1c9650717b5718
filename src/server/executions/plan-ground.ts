import type { Transaction } from '../../platform/database/database';
import { overlappingPositions } from '../../yard/ground';
import { baysChangedBy, yardMoveOf } from '../../yard/moves';
import type { Move } from '../../yard/plan';

/** Where a bay stands. */
export interface Site {
  id: string;
  block: string | null;
  position: number;
}

type JobSite = Site & { isOddEven: boolean };

/** Which bays a plan's moves depend on: those that they change, and those that share their ground. */
export class PlanGround {
  private readonly byId: ReadonlyMap<string, JobSite>;
  private readonly idsAround = new Map<string, string[]>();

  private constructor(private readonly sites: readonly JobSite[]) {
    this.byId = new Map(sites.map((site) => [site.id, site]));
  }

  static async read(database: Transaction, jobId: string): Promise<PlanGround> {
    return new PlanGround(
      await database.$queryRaw<JobSite[]>`
        SELECT bay_id AS id, block, (content ->> 'position')::float8 AS position,
          coalesce('odd-even' IN (options ->> 'bayNumbering', content ->> 'bayNumbering'), false) AS "isOddEven"
        FROM job_bays JOIN jobs ON jobs.id = job_id WHERE job_id = ${jobId}::uuid`,
    );
  }

  /** Of the plan's own bays. */
  baysBehind(move: Move): string[] {
    return baysChangedBy(yardMoveOf(move)).flatMap((id) => {
      const ids =
        this.idsAround.get(id) ??
        this.sites.filter((site) => this.dependsOn(id, site)).map((site) => site.id);
      this.idsAround.set(id, ids);
      return ids;
    });
  }

  /** Whether moves in one of the plan's bays depend on what stands at the site. */
  dependsOn(bayId: string, { id, block, position }: Site): boolean {
    const bay = this.byId.get(bayId);
    if (id === bayId) return true;
    if (!bay?.isOddEven || bay.block !== block) return false;
    return overlappingPositions(bay.position).includes(position);
  }
}
