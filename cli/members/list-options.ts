import { Option, type Command } from 'commander';
import { CONSENT_ANSWERS } from '../../lib/features/reports/rules/member-filter.ts';
import { date, withOutput } from '../common/options.ts';
import { lazily } from '../common/session.ts';

export function registerList(members: Command): void {
  withOutput(members.command('list'))
    .description('list members as CSV, which imports again, or as JSON Lines')
    .option('--tier <tier>', 'only those in this tier, by its id or name, or "none"')
    .option('--last-visit-from <date>', 'only those whose last visit was on this day or later', date)
    .option('--last-visit-until <date>', 'only those whose last visit was on this day or earlier', date)
    .addOption(
      new Option('--never-visited', 'only those with no visit').conflicts([
        'lastVisitFrom',
        'lastVisitUntil',
      ]),
    )
    .addOption(
      new Option('--consent <answer>', 'only those with this answer to news and offers').choices(
        CONSENT_ANSWERS,
      ),
    )
    .addOption(
      new Option('--linked <answer>', 'only those who are, or are not, linked to Karma').choices([
        'yes',
        'no',
      ]),
    )
    .action(lazily(async () => (await import('./list.ts')).exportMembers));
}
