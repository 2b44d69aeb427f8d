import type { Command } from 'commander';
import { listOlderPurchases } from '../../lib/features/bills/earnings.ts';
import { listOlderPhones } from '../../lib/features/search/phone-endings.ts';
import { action, type Session } from '../common/session.ts';

export function registerReindex(members: Command): void {
  members
    .command('reindex')
    .description(
      'list what earlier releases stored: phones by their last four digits, and purchases by their ids',
    )
    .action(action(runReindex));
}

async function runReindex(session: Session): Promise<void> {
  const { ledger, program } = await session.books();
  const { listed: phones } = await listOlderPhones(ledger, program.id, { whole: true });
  const purchases = await listOlderPurchases(ledger, program.id);
  session.print(
    { phones, purchases },
    `Every phone can be found by its last four digits; ${phones} could not before.\nEvery Karma purchase can be found by its id; ${purchases} could not before.`,
  );
}
