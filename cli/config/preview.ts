import type { DayRange } from '../../lib/domain/calendar.ts';
import { preview, type Issued, type Preview } from '../../lib/features/preview/preview.ts';
import { loadConfig } from '../../lib/interfaces/configuration.ts';
import { CliError } from '../common/errors.ts';
import type { Session } from '../common/session.ts';
import { textTable } from '../common/text-table.ts';

const signed = (number: number, text = String(number)) => (number > 0 ? `+${text}` : text);

function describePreview(result: Preview, file: string): string {
  const { recorded, current, proposed, difference } = result;
  const row = (name: keyof Issued) => [name, recorded[name], proposed[name], signed(difference[name])];
  const percent = (100 * difference.total) / recorded.total;
  return [
    `Replayed ${result.purchases} purchases under the rules in ${file}. Nothing was changed.\n`,
    textTable([
      ['points issued', 'recorded', 'proposed', 'difference'],
      ...(['signups', 'purchases', 'refunds', 'total'] as const).map(row),
    ]) + (recorded.total > 0 ? ` (${signed(percent, percent.toFixed(1))}%)\n` : '\n'),
    `Purchases that would earn differently: ${result.purchasesChanged}`,
    `Members who would have had more: ${result.membersGaining}; less: ${result.membersLosing}`,
    current.total !== recorded.total &&
      `Today's rules would have issued ${current.total} on the same history. ` +
        `Against them, the difference is ${signed(proposed.total - current.total)}.`,
  ]
    .filter(Boolean)
    .join('\n');
}

export async function printPreview(session: Session, range: DayRange, file: string): Promise<void> {
  const { programs, usesEdits = false } = loadConfig(file);
  const { ledger, program } = await session.books();
  const proposed = programs.find(({ id }) => id === program.id);
  if (!proposed)
    throw new CliError(
      `${file} has no program ${program.id}, so there are no rules to try on its purchases.`,
    );
  const result = await preview(ledger, proposed, range, { keepsEdits: usesEdits });
  session.print(result, describePreview(result, file));
}
