import type { Command } from 'commander';
import { listOlderPhones } from '../../lib/features/search/phone-endings.ts';
import { action, type Session } from '../common/session.ts';

export function registerReindex(members: Command): void {
  members
    .command('reindex')
    .description('let the console find, by its last four digits, every phone that an earlier release stored')
    .action(action(runReindex));
}

async function runReindex(session: Session): Promise<void> {
  const { ledger, program } = await session.books();
  const { listed: phones } = await listOlderPhones(ledger, program.id, { whole: true });
  session.print({ phones }, `Every phone can be found by its last four digits; ${phones} could not before.`);
}
