import { Option, type Command } from 'commander';
import { ANYWAY_HELP } from '../common/look-alikes.ts';
import { date, natural } from '../common/options.ts';
import { action, Session } from '../common/session.ts';
import { approveMerge, dismissMerge, listMerges } from './merges.ts';
import { approveMissed, dismissMissed, listMissed } from './missed.ts';
import { runReconcile } from './reconcile.ts';
import { approveRefunds, dismissRefunds, listRefunds } from './refunds.ts';

const naturals = (text: string, before: number[] = []) => [...before, natural(text)];

export function registerKarma(root: Command): void {
  const karma = root.command('karma').description('missed awards, refunds and merge suggestions from Karma');

  karma
    .command('reconcile')
    .description("look for missed awards and refunds in Karma's list of purchases")
    .option('--from <date>', "the first day, in the program's time zone (default: the day before --to)", date)
    .option('--to <date>', 'the last day (default: today)', date)
    .option('--location <id>', "a Karma location; repeat it for more (default: the program's)", naturals)
    .addOption(new Option('--mode <mode>', 'instead of karmaEvents.mode').choices(['report', 'credit']))
    .addOption(
      new Option('--refunds <mode>', 'instead of karmaEvents.refunds').choices(['off', 'report', 'apply']),
    )
    .action(action(runReconcile));

  const missed = karma.command('missed').description('list, approve and dismiss missed awards');
  missed.command('list').description('the missed awards that wait, oldest first').action(action(listMissed));
  missed
    .command('approve')
    .description('credit missed awards')
    .argument('[purchase...]', "Karma's purchase ids", naturals)
    .option('--all', 'every one listed that has nothing to check first')
    .addOption(new Option('--dismissed', 'even if it was dismissed').conflicts('all'))
    .addOption(new Option('--anyway', ANYWAY_HELP).conflicts('all'))
    .action((ids: number[] | undefined, options: object, command: Command) =>
      approveMissed(new Session(command), options, ids ?? []),
    );
  missed
    .command('dismiss')
    .description('take missed awards off the list without crediting them')
    .argument('<purchase...>', "Karma's purchase ids", naturals)
    .action((ids: number[], _options: object, command: Command) => dismissMissed(new Session(command), ids));

  const refunds = karma.command('refunds').description('list, approve and dismiss refunds found at Karma');
  refunds
    .command('list')
    .description('the refunds that wait, oldest purchase first')
    .action(action(listRefunds));
  refunds
    .command('approve')
    .description('take back the points for what was refunded')
    .argument('[purchase...]', "Karma's purchase ids", naturals)
    .option('--all', 'every one listed')
    .addOption(new Option('--dismissed', 'even what was dismissed').conflicts('all'))
    .action((ids: number[] | undefined, options: object, command: Command) =>
      approveRefunds(new Session(command), options, ids ?? []),
    );
  refunds
    .command('dismiss')
    .description('take refunds off the list and let the guests keep their points')
    .argument('<purchase...>', "Karma's purchase ids", naturals)
    .action((ids: number[], _options: object, command: Command) => dismissRefunds(new Session(command), ids));

  const merges = karma.command('merges').description('list, approve and dismiss merge suggestions');
  merges.command('list').description('pairs of members who may be one guest').action(action(listMerges));
  merges
    .command('approve')
    .description("make the two one member, with the card's number and one signup bonus")
    .argument('<id>', "the suggestion's id")
    .action(action((session, _options, id) => approveMerge(session, id)));
  merges
    .command('dismiss')
    .description('keep two members apart')
    .argument('<id>', "the suggestion's id")
    .action(action((session, _options, id) => dismissMerge(session, id)));
}
