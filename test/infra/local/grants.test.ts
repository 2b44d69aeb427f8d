import { StaffClient } from '../../interfaces/console/staff-client.ts';
import { Deployment, ungranted } from '../../support/deployment.ts';
import { throttle } from '../../support/faults.ts';
import { PROGRAM } from '../../support/settings.ts';

const SETTINGS = { card: { program: PROGRAM }, events: {}, email: { from: 'club@example.com' } };

const USES = {
  'dynamodb:PutItem': {
    name: 'award',
    without: { table: ['BatchGetItem', 'GetItem', 'ConditionCheckItem'] },
    use: ({ karma }) => karma.award(1, 10_000),
    worked: async ({ karma }) => (await karma.account(1)).currentBalance > 100,
  },
  'the karma secret': {
    name: 'enroll',
    without: { secrets: ['toast'] },
    use: ({ karma }) => karma.enroll(2),
    worked: async ({ karma }) => (await karma.account(2)).ok,
  },
  'the parked-awards queue': {
    name: 'award',
    without: { sendsTo: 'karma-events' },
    use(deployment) {
      deployment.intercept = () => Promise.reject(throttle());
      return deployment.karma.award(1, 10_000);
    },
    worked: ({ queued }) => queued.length > 0,
  },
  email: {
    name: 'card',
    without: { sendsEmail: false },
    use: (deployment) => new StaffClient(deployment).post('/card/code', { email: 'guest@example.com' }),
    worked: ({ mails }) => mails.length > 0,
  },
  'the event bus': {
    name: 'events',
    without: { publishesEvents: false },
    async use(deployment) {
      await deployment.invoke('events');
      deployment.now += 600_000;
      await deployment.karma.award(1, 10_000);
      deployment.now += 600_000;
      await deployment.invoke('events');
    },
    worked: ({ events }) => events.length > 0,
  },
};

async function attempt({ name, use, worked }, changes = {}) {
  const deployment = await Deployment.start(SETTINGS);
  await deployment.karma.enroll(1);
  const { spec } = deployment.redeploy(SETTINGS).functions.find(({ spec }) => spec.name === name);
  Object.assign(spec, changes);
  await Promise.allSettled([use(deployment)]);
  return { worked: await worked(deployment), refused: [...new Set(ungranted.splice(0))] };
}

test.each(Object.entries(USES))('a function reaches %s only if its row grants it', async (what, use) => {
  expect(await attempt(use)).toEqual({ worked: true, refused: [] });
  expect(await attempt(use, use.without)).toEqual({
    worked: false,
    refused: [`The route table does not grant ${what} to ${use.name}`],
  });
});
