import { Option, type Command } from 'commander';
import type { AdjustFileOptions } from '../lib/features/import/adjust-from-file.ts';
import { adjust } from '../lib/ledger/points/adjust.ts';
import { CliError } from './common/errors.ts';
import {
  integer,
  memberIn,
  REFERENCE_HELP,
  replayNote,
  withMemberOptions,
  type MemberOptions,
} from './common/options.ts';
import { action, type Session } from './common/session.ts';
import { withFileOptions } from './members/import/options.ts';

interface AdjustOptions extends MemberOptions, AdjustFileOptions {
  file?: string;
}

export function registerAdjust(root: Command): void {
  const adjusting = withMemberOptions(root.command('adjust'))
    .description('add points, or with a negative number take them')
    .option('--points <n>', 'the change', integer)
    .option('--reason <text>', 'why; kept with the entry')
    .option('--reference <id>', REFERENCE_HELP)
    .addOption(
      new Option(
        '--file <file>',
        'many members from a CSV or xlsx file, each once for a reference or reason',
      ).conflicts(['user', 'phone', 'email', 'card', 'member']),
    );
  withFileOptions(adjusting.optionsGroup('With --file:')).action(action(runAdjust));
}

async function runAdjust(session: Session, options: AdjustOptions): Promise<void> {
  const { file, points, reason } = options;
  if (file !== undefined) return (await import('./adjust-file.ts')).runAdjustFile(session, options, file);
  const { dryRun, map, sheet, rejects, round } = options;
  const [stray] =
    Object.entries({ 'dry-run': dryRun, map, sheet, rejects, round }).find(([, given]) => given) ?? [];
  if (stray) throw new CliError(`--${stray} needs --file. Nothing was changed.`);
  if (points === undefined || reason === undefined)
    throw new CliError(`Give ${points === undefined ? '--points' : '--reason'}, or a --file of adjustments.`);
  const { ledger, program, request } = await session.books(options.reference);
  const member = memberIn(options, program);
  if (points < 0) await session.confirm(`Take ${-points} points from this member?`);
  const result = await adjust(ledger, request, { member, points, reason });
  session.print(
    result,
    `${replayNote(result)}Adjusted member ${result.memberNumber} by ${points} points. The balance became ${result.balance}.`,
  );
}
