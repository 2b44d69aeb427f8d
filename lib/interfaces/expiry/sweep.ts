import { byId } from '../../domain/members/identifiers.ts';
import { bringUpToDate } from '../../domain/members/up-to-date.ts';
import type { Ledger } from '../../ledger/ledger.ts';
import { operate } from '../../ledger/operation.ts';
import { recordRules } from '../../ledger/rules-in-force.ts';
import { dailyPass, type DailyJob, type Pass } from '../../mechanisms/walk/daily-pass.ts';

export interface Sweep extends Pass {
  expiredPoints: number;
}

/** Books expiry for members whom nothing else has touched. Balances do not depend on it; the books and reports do. */
export async function sweep(ledger: Ledger, shouldStop: () => boolean = () => false): Promise<Sweep> {
  await recordRules(ledger);
  let expiredPoints = 0;
  const job: DailyJob = {
    name: 'SWEEP',
    programs: ledger.programs.filter(({ expiry }) => expiry),
    // Something has run out, or points from before the rule have no date yet.
    isDue: (member, { moment }) =>
      member.balance > 0 && (!member.expiring || bringUpToDate(member, moment).lapsed.length > 0),
    async work(memberId, { moment }) {
      // Opening an account is what books its expiry.
      const origin = { programId: moment.program.id, source: 'expiry' };
      const account = await operate(ledger, origin, (operation) => operation.find(byId(memberId)));
      for (const { points } of account?.posted ?? []) expiredPoints -= points;
    },
  };
  const pass = await dailyPass(ledger, job, shouldStop);
  return { ...pass, expiredPoints };
}
