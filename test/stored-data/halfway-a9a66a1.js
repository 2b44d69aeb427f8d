// Leaves each job of release a9a66a1 halfway, with a deadline or a failing call. It knows that release's items.
import { randomInt } from 'node:crypto';
import { HOME } from '../interfaces/console/staff-client.ts';
import { LATER_SETTINGS } from './later-settings.ts';
import { joinOnCard } from './later-visits.ts';
import { MINUTE } from './open.ts';

const putsOf = ({ input }) =>
  [input, ...(input.TransactItems ?? []).map(({ Put }) => Put)].flatMap((put) => put?.Item ?? []);

/** Does `action`, and calls `stop` once `times` writes have held an item whose JSON matches. */
async function interrupt(deployment, { after, times = 1, stop }, action) {
  let left = times;
  deployment.intercept = async (call, send) => {
    const output = await send();
    if (putsOf(call).some((item) => after.test(JSON.stringify(item))) && --left === 0) stop();
    return output;
  };
  await action();
  deployment.intercept = undefined;
  expect({ after, isStopped: left <= 0 }).toEqual({ after, isStopped: true });
}

/** Runs a scheduled function whose time is up after some writes. */
const runOutOfTime = (deployment, name, after, times) =>
  interrupt(deployment, { after, times, stop: () => deployment.clock.skip(60 * MINUTE) }, () =>
    deployment.invoke(name),
  );

/** Six members for each daily job, whose day is 5 October. */
async function importDue({ run }) {
  const rows = [1, 2, 3, 4, 5, 6].flatMap((n) => [
    `Lapsing ${n},,LAPSE${n},${10 + n},2026-10-04,,no`,
    `Warned ${n},warned${n}@example.com,WARN${n},${20 + n},2026-10-19,,no`,
    `Born ${n},born${n}@example.com,BORN${n},0,,1990-10-05,yes`,
  ]);
  const csv = ['Name,Email,Card,Points,Expiring After,Birthday,Marketing Consent', ...rows].join('\n');
  await run('members', 'import', { csv });
}

/** One step of the listing covers 50 members of a shard, so 50 are put ahead of one whose phone 0.1 stored. */
async function phoneEndings({ deployment, tabs, run, karma, held }) {
  const { memberNumber } = await run('members', 'show', '--user', 1);
  const inShard = (bound) => randomInt(bound / 32) * 32 + (memberNumber % 32);
  deployment.random = (bound) => (bound === 900_000 ? inShard(bound) : randomInt(bound === 32 ? 2 : bound));
  tabs.redeploy(LATER_SETTINGS);
  for (let userId = 1_001; userId <= 1_050; userId++) await karma.enroll(userId);
  deployment.random = undefined;
  tabs.redeploy(LATER_SETTINGS);
  expect((await held.Nora.search('0605')).words).not.toContain('Søren');
}

/** One location stops between two refunds, as Karma fails. The other runs out of time before its awards. */
async function reconciliation({ deployment, tabs }) {
  deployment.at('2026-10-04T19:00:00Z');
  for (const [id, locationId] of [
    [301, 100],
    [302, 100],
    [303, 100],
    [304, 101],
  ]) {
    const paid = tabs.pay(29, id * 100, { id, locationId });
    await paid.award();
    paid.refund();
    deployment.now += MINUTE;
  }
  for (const [id, locationId] of [
    [311, 100],
    [312, 101],
  ])
    tabs.pay(28, id * 100, { id, locationId });
  deployment.at('2026-10-05T02:30:00Z');
  deployment.intercept = async (call, send) => {
    const output = await send();
    const written = JSON.stringify(putsOf(call));
    if (/"afterPurchaseId":\D*301/.test(written)) tabs.api.script.push({ status: 403 });
    if (/PASS#101/.test(written) && /"awards"/.test(written)) deployment.clock.skip(60 * MINUTE);
    return output;
  };
  await expect(deployment.invoke('karma-reconcile')).rejects.toThrow();
  deployment.intercept = undefined;
}

/** The table fails after a report has stored some shards' counts. */
function countInPart({ deployment, held }, path, after) {
  const stop = () => (deployment.intercept = () => Promise.reject(new Error('The table is out of reach')));
  return interrupt(deployment, { after, times: 2, stop }, () => held.Nora.get(`${HOME}/${path}`));
}

export async function leaveJobsHalfway(scene) {
  const { deployment } = scene;
  deployment.at('2026-10-04T18:00:00Z');
  await importDue(scene);
  await phoneEndings(scene);
  await reconciliation(scene);

  deployment.at('2026-10-05T07:30:00Z');
  await runOutOfTime(deployment, 'messages', /expiry\/\d+/, 2);
  deployment.now += MINUTE;
  await runOutOfTime(deployment, 'sweep', /"sk":[^,]*ENTRY#/, 2);
  await runOutOfTime(deployment, 'birthdays', /"sk":[^,]*ENTRY#/, 2);
  for (const name of ['Wilma', 'Xerxes', 'Ylva', 'Zack']) {
    deployment.now += MINUTE;
    await joinOnCard(scene, name);
  }
  deployment.now += MINUTE;
  await runOutOfTime(deployment, 'messages', /PERSONAL#OUTBOX/, 1);

  // The bus refuses its first call, which leaves entries to retry, and the run then ends early.
  const { bus } = deployment;
  let calls = 0;
  deployment.bus = {
    publish: async (events) => (calls++ === 0 ? events.map(() => false) : bus.publish(events)),
  };
  await expect(runOutOfTime(deployment, 'events', /FOLLOWER#events/, 4)).rejects.toThrow('undone');
  Object.assign(deployment, { bus, intercept: undefined });

  await countInPart(scene, 'report', /#TOTALS#/);
  await countInPart(scene, 'figures', /#ACTIVITY#/);
}
