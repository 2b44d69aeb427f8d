import type { TransactWriteItemsInput } from '@aws-sdk/client-dynamodb';
import { editOffers } from '../../lib/features/offers/edit-offers.ts';
import { EDIT_DELAY_MS } from '../../lib/features/offers/edits-cache.ts';
import { interleave, printTimes, ratio, type Contenders, type Result } from '../harness/figures.ts';
import { startRecorder } from '../harness/network.ts';
import { configWith, DELAY_MS, type Rig } from '../harness/rig.ts';
import { baselineMembers, userIds } from '../harness/seed.ts';
import { karmaEvent, PROGRAM } from '../harness/workload.ts';

const BONUS = 7;

/** The floor repeats one real award's transaction, on a table of members like that award's. */
async function startFloor(rig: Rig, members: number) {
  const recorder = await startRecorder(rig.endpoint);
  const ours = await rig.worker('award', await rig.table({ members: 1 }), { endpoint: recorder.endpoint });
  await ours.succeed(karmaEvent(1));
  const commit = recorder.calls.findLast(({ command }) => command === 'TransactWriteItems')
    ?.input as TransactWriteItemsInput;
  const member = commit.TransactItems?.find(({ Put }) => Put?.Item?.sk?.S === 'IDENTITY')?.Put?.Item;
  const table = await rig.table(
    userIds(members).map((userId) => ({ ...member, pk: { S: `user#${userId}` } })),
  );
  return rig.worker('floor', table, { env: { RECORDED_COMMIT: JSON.stringify(commit) } });
}

/** Award with `console.edits` on, under a promotion that a manager has added. */
async function startEdited(rig: Rig, members: number) {
  const table = await rig.table({ members });
  const earlier = { ...rig.ledger(table, configWith('edits')), now: () => Date.now() - 2 * EDIT_DELAY_MS };
  const request = { programId: PROGRAM, source: 'console', actor: 'Manager', requestId: 'promotion' };
  const rule = { name: 'Bonus', bonus: BONUS, minimumCents: 0, firstPurchase: false };
  await editOffers(earlier, request, { action: 'add', kind: 'promotion', rule }, 0);

  const worker = await rig.worker('award', table, { section: 'edits' });
  const { response } = await worker.succeed(karmaEvent(1));
  const { pointsAwarded } = JSON.parse(response.body ?? '') as { pointsAwarded: number };
  if (pointsAwarded % 100 !== BONUS) throw new Error("The manager's promotion is not in force");
  return worker;
}

export async function warmAward(rig: Rig): Promise<Result[]> {
  const rounds = rig.warmRounds(400);
  // One for each call, so that no member is asked for twice.
  const members = rounds.warmUp + rounds.counted;
  const workers = {
    'warm award': await rig.worker('award', await rig.table({ members })),
    'warm award with edits': await startEdited(rig, members),
    baseline: await rig.worker('baseline', await rig.table(baselineMembers(members))),
    floor: await startFloor(rig, members),
  };
  const contenders: Contenders = {};
  for (const [name, worker] of Object.entries(workers))
    contenders[name] = async (round) => (await worker.succeed(karmaEvent(round + 1))).ms;

  const samples = await interleave(contenders, rounds);
  printTimes(`Warm award, ${DELAY_MS} ms of delay`, samples);
  return ['warm award', 'warm award with edits'].flatMap((ours) => [
    ratio(samples, [ours, 'baseline'], 0.65),
    ratio(samples, [ours, 'floor'], 1.1),
  ]);
}
