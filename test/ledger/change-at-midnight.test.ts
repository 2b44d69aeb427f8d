import { localDay } from '../../lib/domain/calendar.ts';
import { byUser } from '../../lib/domain/members/identifiers.ts';
import { grantTier } from '../../lib/ledger/members/grant-tier.ts';
import { recordRules } from '../../lib/ledger/rules-in-force.ts';
import { Deployment } from '../support/deployment.ts';
import { PROGRAM } from '../support/settings.ts';

test('a change recorded after midnight ends no tier for a clock that is still before it', async () => {
  const withGoldFrom = (from) => ({
    program: { timeZone: 'UTC', rewards: [], tiers: [{ id: 1, name: 'Gold', from }] },
  });
  const deployment = await Deployment.start(withGoldFrom(5000));
  const midnight = Date.parse('2031-05-02T00:00:00Z');
  deployment.now = midnight - 1000;
  await deployment.karma.enroll(1);
  const grant = { id: 1, until: localDay(deployment.now, 'UTC') };
  await grantTier(deployment.ledger, { programId: PROGRAM, source: 'test' }, { member: byUser(1), grant });

  deployment.redeploy(withGoldFrom(6000));
  deployment.now = midnight;
  await recordRules(deployment.ledger);
  expect(await deployment.karma.account(1)).toMatchObject({ tierName: null });
  deployment.now = midnight - 1;
  expect(await deployment.karma.account(1)).toMatchObject({ tierName: 'Gold' });
});
