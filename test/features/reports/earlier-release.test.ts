import { PutItemCommand } from '@aws-sdk/client-dynamodb';
import { marshall } from '@aws-sdk/util-dynamodb';
import { localDay } from '../../../lib/domain/calendar.ts';
import { figures } from '../../../lib/features/reports/figures.ts';
import { memberPage } from '../../../lib/features/reports/member-list.ts';
import { withKarma } from '../../interfaces/karma-events/stand-in.ts';
import { recorded } from '../../stored-data/record.ts';
import { SETTINGS } from '../../stored-data/traffic.ts';
import { cli } from '../../support/cli.ts';
import { PROGRAM } from '../../support/settings.ts';
import { countFromExport, dateOf } from './independent-count.ts';

const DAY = 86_400_000;

test('what b0fe628 booked is counted, also when it booked it after a count had been stored', async () => {
  const { now, items } = recorded('table');
  const deployment = (await withKarma(SETTINGS)).app;
  const client = deployment.newClient();
  const store = (some) =>
    Promise.all(
      some.map((item) =>
        client.send(new PutItemCommand({ TableName: deployment.tableName, Item: marshall(item) })),
      ),
    );
  const times = items.flatMap(({ sk, at }) => (sk.startsWith('ENTRY#') ? at : [])).sort((a, b) => a - b);
  const rolledBackAt = times[Math.floor(times.length / 2)];
  const isLater = ({ sk, at }) => sk.startsWith('ENTRY#') && at > rolledBackAt;
  const until = localDay(now, 'Europe/Stockholm');
  const range = { from: until - 999, until, by: 'month' };

  deployment.now = now + DAY;
  await store(items.filter((item) => !isLater(item)));
  const before = await figures(deployment.ledger, PROGRAM, range);
  await store(items.filter(isLater));
  const { total } = await figures(deployment.ledger, PROGRAM, range);

  const { stdout } = await cli(deployment, 'ledger', 'export', '--program', PROGRAM, '--format', 'jsonl');
  const count = countFromExport(stdout, {});
  const { rewardCostCents, rewardsWithoutValue, ...expected } = count.figures('2000-01-01', dateOf(now));
  expect(total).toMatchObject(expected);
  expect(before.total.visits).toBeGreaterThan(0);
  expect(total.spendCents).not.toBe(before.total.spendCents);

  const { rows } = await memberPage(deployment.ledger, PROGRAM, { lastVisitUntil: until });
  expect(rows.length).toBeGreaterThan(0);
  for (const { member, lastVisit } of rows) {
    expect(member.lastPurchaseAt).toBeUndefined();
    expect(dateOf(lastVisit * DAY)).toBe(count.lastVisit(member.number));
  }
});
