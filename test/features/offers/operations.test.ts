import { editsVersionSlot } from '../../../lib/features/offers/items.ts';
import { editRecords, editsAtVersion } from '../../../lib/features/offers/versions.ts';
import { loseReplies } from '../../support/faults.ts';
import { COFFEE, program, PROGRAM } from '../../support/settings.ts';
import { office, startWithEdits, WITH_EDITS } from './office.ts';

const CAKE = { title: 'Cake', cost: 50 };
const HAPPY_HOUR = { name: 'Happy hour', multiplier: 2 };
let deployment, manager;
beforeEach(async () => {
  deployment = await startWithEdits({ program: { promotions: [HAPPY_HOUR] } });
  manager = office(deployment);
});

const catalogue = async () =>
  (await deployment.karma.rewards()).rewards
    .map(({ title, pointsCost }) => `${title} ${pointsCost}`)
    .slice(3);
const refused = (editing, reason) => expect(editing).rejects.toMatchObject({ reason });

test('a double tap, a lost reply and a late repeat make one version', async () => {
  const tap = () => manager.add(CAKE, { requestId: 'tap', seen: 0 });
  const [first, second] = await Promise.all([tap(), tap()]);
  expect([first.replayed, second.replayed].sort()).toEqual([false, true]);
  deployment.intercept = loseReplies(1);
  await manager.live(manager.add({ title: 'Tea', cost: 20 }));
  deployment.intercept = undefined;
  expect(await tap()).toEqual({ ...first, replayed: true });
  expect(await catalogue()).toEqual(['Cake 50', 'Tea 20']);
  expect(await manager.change(first.rewardId, CAKE)).toMatchObject({ version: 2, isUnchanged: true });
});

test('two managers keep each other’s changes, and the second on one offer is refused', async () => {
  const added = await Promise.all(
    ['Cake', 'Tea', 'Bun'].map((title) => manager.add({ title, cost: 50 }, { seen: 0 })),
  );
  expect(new Set(added.map(({ rewardId }) => rewardId)).size).toBe(3);
  const [cake, tea] = added.map(({ rewardId }) => rewardId);
  const outcomes = await Promise.allSettled(
    [60, 70].map((cost) => manager.change(cake, { ...CAKE, cost }, { seen: 3 })),
  );
  expect(outcomes.map(({ reason }) => reason?.reason).sort()).toEqual(['overtaken', undefined]);
  await refused(manager.turn('retire', cake, { seen: 3 }), 'overtaken');
  await refused(manager.restore(0, { seen: 3 }), 'overtaken');
  await manager.live(manager.turn('retire', tea, { seen: 3 }));
  expect((await catalogue()).sort()).toEqual(['Bun 50', `Cake ${outcomes[0].reason ? 70 : 60}`]);
});

test('the instant is counted from the attempt that commits, and never runs backwards', async () => {
  const startedAt = deployment.now;
  deployment.intercept = (call, send) => {
    if (call.command !== 'TransactWriteItems') return send();
    deployment.intercept = undefined;
    deployment.now += 5_500;
    throw Object.assign(new Error('Slow down'), { name: 'ThrottlingException' });
  };
  const { effectiveAt } = await manager.add(CAKE);
  expect(effectiveAt).toBe(startedAt + 66_000);
  deployment.now = startedAt;
  expect(await manager.turn('pause', COFFEE)).toMatchObject({ effectiveAt });
});

test('any version can be brought back, each has its author, and no id is given twice', async () => {
  const { rewardId } = await manager.add(CAKE, { actor: 'day shift' });
  await manager.change(rewardId, { ...CAKE, cost: 80 }, { actor: 'night shift' });
  await manager.live(manager.restore(0));
  expect(await catalogue()).toEqual([]);
  expect((await manager.add({ title: 'Tea', cost: 20 })).rewardId).toBe(rewardId + 1);
  await manager.live(manager.restore(1));
  expect(await catalogue()).toEqual(['Cake 50']);
  await refused(manager.restore(99), 'noSuchVersion');
  const records = await editRecords(deployment.ledger, PROGRAM, { version: 3, limit: 10 });
  expect(records).toMatchObject([
    { version: 3, action: 'restore', restoredVersion: 0 },
    { version: 2, action: 'change', by: 'night shift' },
    { version: 1, action: 'add', by: 'day shift', offer: { kind: 'reward', title: 'Cake' } },
  ]);
});

test('the file’s offers can only be paused, and names and tiers are checked', async () => {
  await refused(manager.change(COFFEE, CAKE), 'filed');
  await refused(manager.turn('retire', 'Happy hour'), 'filed');
  await refused(manager.add(HAPPY_HOUR), 'nameTaken');
  await refused(manager.add({ ...CAKE, minTier: 9 }), 'noSuchTier');
  await refused(manager.turn('retire', 7), 'noSuchOffer');
  await manager.add({ name: 'Easter', bonus: 5 });
  await refused(manager.change('Easter', HAPPY_HOUR), 'nameTaken');
  await refused(manager.turn('pause', 'Easter'), 'notFiled');
  await manager.turn('retire', 'Easter');
  await manager.add({ name: 'Easter', bonus: 9 });
  expect((await manager.latest()).promotions).toMatchObject([{ rule: { bonus: 9 }, isRetired: false }]);
});

test('a deploy undoes no edit, and never opens a reward whose tier it removed', async () => {
  const { rewardId } = await manager.add(CAKE);
  await manager.add({ title: 'Gold only', cost: 1, minTier: 2 });
  await manager.live(manager.turn('pause', COFFEE));
  const titles = async (rewards) => {
    deployment.redeploy({ ...WITH_EDITS, program: { tiers: [], rewards } });
    return (await deployment.karma.rewards()).rewards.map(({ title }) => title);
  };
  const filed = [
    { id: COFFEE, title: 'Espresso', cost: 1 },
    { id: 104, title: 'Soup', cost: 1 },
  ];
  expect(await titles(filed)).toEqual(['Soup', 'Cake']);
  expect(await titles([{ id: rewardId, title: 'Filed cake', cost: 1 }])).toEqual(['Filed cake']);
});

test('the count is limited with the file’s, and a retired one makes room', async () => {
  const rewards = Array.from({ length: 99 }, (_, id) => ({ id, title: `Filed ${id}`, cost: 1 }));
  deployment.redeploy({ ...WITH_EDITS, programs: [program({ rewards })] });
  const { rewardId } = await manager.add(CAKE);
  await refused(manager.add(CAKE), 'tooMany');
  await manager.turn('retire', rewardId);
  await manager.add(CAKE);
  await refused(manager.turn('resume', rewardId), 'tooMany');
});

test('the size is limited, and retired offers give way first', async () => {
  const large = (mark) => ({
    ...CAKE,
    discount: { freeItem: Array.from({ length: 400 }, (_, index) => `${index}`.padEnd(100, mark)) },
  });
  const { rewardId } = await manager.add(large('a'));
  const second = await manager.add(large('b'));
  await refused(manager.add(large('c')), 'tooLarge');
  await manager.turn('retire', rewardId);
  await manager.add(large('c'));
  for (const mark of 'defghijk') await manager.change(second.rewardId, large(mark));
  expect((await manager.latest()).rewards.map(({ rule }) => rule.id)).toEqual([rewardId + 1, rewardId + 2]);
  await manager.live(manager.restore(1));
  expect((await deployment.karma.rewards()).rewards.at(-1).rewardId).toBe(rewardId);
});

test('the next edit mends a table that was restored with part of one', async () => {
  await manager.add(CAKE);
  await deployment.ledger.table.transact(async (transaction) => {
    const first = await transaction.get(editsVersionSlot(PROGRAM, 1));
    transaction.delete(editsVersionSlot(PROGRAM, 1));
    transaction.put(editsVersionSlot(PROGRAM, 2), { ...first, version: 2, rewards: [] });
  });
  await manager.add({ title: 'Tea', cost: 20 });
  for (const version of [1, 2])
    expect((await editsAtVersion(deployment.ledger, PROGRAM, version)).rewards).toHaveLength(version);
});
