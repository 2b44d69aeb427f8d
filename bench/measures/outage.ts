import { setTimeout as sleep } from 'node:timers/promises';
import { audit } from '../../lib/ledger/audit/audit.ts';
import { listMembers } from '../../lib/mechanisms/walk/members.ts';
import { none, type Result } from '../harness/figures.ts';
import { startRelay } from '../harness/network.ts';
import { QueueStandIn } from '../harness/queue.ts';
import { DELAY_MS, type Rig } from '../harness/rig.ts';
import { ofType, synthesize } from '../harness/template.ts';
import type { Worker } from '../harness/worker-process.ts';
import { karmaEvent, PROGRAM, SETTINGS } from '../harness/workload.ts';

const AWARDS_A_SECOND = 5;
/** Of traffic before the outage, and after it. */
const HEALTHY_SECONDS = 3;
const GIVE_UP_MS = 180_000;

/** The queue of parked awards as the stack deploys it, and how many batches Lambda runs from it at once. */
async function deployedQueue(rig: Rig) {
  const resources = await synthesize(SETTINGS, rig.folder);
  const [source] = ofType(resources, 'AWS::Lambda::EventSourceMapping');
  const deployed = source && resources[source.EventSourceArn['Fn::GetAtt'][0]]?.Properties;
  if (!deployed) throw new Error('The template has no queue that a function reads');
  const queue = await QueueStandIn.start({
    delaySeconds: deployed.DelaySeconds,
    hiddenSeconds: deployed.VisibilityTimeout,
    batchSize: source.BatchSize,
  });
  return { queue, consumers: source.ScalingConfig.MaximumConcurrency };
}

/** One award for each member, at a steady pace whatever becomes of the earlier ones. Returns how many Karma gave up on. */
async function sendAwards(worker: Worker, members: number): Promise<number> {
  const calls = Array.from({ length: members }, async (_, index) => {
    await sleep((index * 1000) / AWARDS_A_SECOND);
    return worker.callAsKarma(karmaEvent(index + 1));
  });
  return (await Promise.all(calls)).filter(({ response }) => response.statusCode !== 200).length;
}

export async function outage(rig: Rig): Promise<Result[]> {
  const downSeconds = rig.size(60, 12);
  const members = (downSeconds + 2 * HEALTHY_SECONDS) * AWARDS_A_SECOND;
  const { queue, consumers } = await deployedQueue(rig);
  const table = await rig.table({ members });
  const relay = await startRelay(rig.endpoint, DELAY_MS);
  const env = { AWS_ENDPOINT_URL_SQS: queue.endpoint, QUEUE_URL: queue.endpoint };
  const start = () => rig.worker('award', table, { endpoint: relay.endpoint, env });
  const drained = new AbortController();
  const workers = await Promise.all(Array.from({ length: consumers }, start));
  const feeding = workers.map((worker) => queue.feed(worker, drained.signal));

  const sending = sendAwards(await start(), members);
  await sleep(HEALTHY_SECONDS * 1000);
  relay.isDown = true;
  await sleep(downSeconds * 1000);
  relay.isDown = false;
  const backAt = performance.now();
  const givenUp = await sending;
  while (queue.waiting > 0 && performance.now() - backAt < GIVE_UP_MS) await sleep(100);
  const drainSeconds = (performance.now() - backAt) / 1000;
  drained.abort();
  await Promise.all(feeding);
  if (givenUp === 0) throw new Error('The outage stopped no award, so it shows nothing');

  const purchases: number[] = [];
  for await (const page of listMembers(rig.ledger(table), PROGRAM))
    purchases.push(...page.map((member) => member.purchases));
  const down = `The table down for ${downSeconds} s`;
  return [
    none(`${down}: awards lost, of ${members}`, members - purchases.filter((count) => count > 0).length),
    none(`${down}: awards credited twice`, purchases.filter((count) => count > 1).length),
    none(`${down}: differences in the audit`, (await audit(rig.ledger(table))).differences.length),
    { measure: `${down}: awards that Karma gave up on`, figure: String(givenUp) },
    {
      measure: `${down}: from its return until the queue is empty, after ${queue.sent} messages`,
      figure: queue.waiting > 0 ? `${queue.waiting} were never settled` : `${drainSeconds.toFixed(0)} s`,
    },
  ];
}
