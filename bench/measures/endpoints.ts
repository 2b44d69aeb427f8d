import { randomUUID } from 'node:crypto';
import { listMembers } from '../../lib/mechanisms/walk/members.ts';
import { interleave, printTimes, ratio, type Contenders, type Result } from '../harness/figures.ts';
import { DELAY_MS, type Rig } from '../harness/rig.ts';
import type { Invocation } from '../harness/worker-process.ts';
import { inquireEvent, karmaEvent, PROGRAM, voucherEvent } from '../harness/workload.ts';

export async function endpoints(rig: Rig): Promise<Result[]> {
  const rounds = rig.warmRounds(200);
  const members = rounds.warmUp + rounds.counted;
  const table = await rig.table({ members, withPhones: true });
  const numbers: number[] = [];
  for await (const page of listMembers(rig.ledger(table), PROGRAM))
    numbers.push(...page.map(({ number }) => number));

  const contenders: Contenders = {};
  for (const name of ['lookup', 'enroll', 'account', 'rewards']) {
    const worker = await rig.worker(name, table);
    const firstUserId = name === 'enroll' ? members + 1 : 1;
    contenders[name] = async (round) => (await worker.succeed(karmaEvent(firstUserId + round))).ms;
  }
  const cards = {
    'Toast INQUIRE, a known card': () => numbers[0],
    'Toast INQUIRE, a new card': (round: number) => numbers[round],
  };
  for (const [name, cardFor] of Object.entries(cards)) {
    const worker = await rig.worker('toast', table, { section: 'toast' });
    contenders[name] = async (round) => (await worker.succeed(inquireEvent(cardFor(round) ?? 0))).ms;
  }

  const samples = await interleave(contenders, rounds);
  printTimes(`Other calls, ${DELAY_MS} ms of delay`, samples);
  return Object.keys(cards).map((name) => ratio(samples, [name, 'account'], 2));
}

const CART = {
  totalCents: 20_000,
  items: [4711, 4712, 4713, 4714].map((inventoryItemId) => ({
    inventoryItemId,
    quantity: 1,
    priceCents: 5_000,
  })),
};

const answerIn = ({ response }: Invocation) => JSON.parse(response.body ?? '') as Record<string, unknown>;

/** Each code that redeem issues is then checked and committed. */
export async function vouchers(rig: Rig): Promise<Result[]> {
  const rounds = rig.warmRounds(200);
  const table = await rig.table({ members: rounds.warmUp + rounds.counted });
  const redeemer = await rig.worker('redeem', table, { section: 'vouchers' });
  const provider = await rig.worker('karma-vouchers', table, { section: 'vouchers' });
  const codes: unknown[] = [];
  const checkouts: object[] = [];

  const redeem = async (round = 0) => {
    const call = await redeemer.succeed(karmaEvent(round + 1));
    codes.push(answerIn(call).generatedCode);
    return call.ms;
  };
  const check = async () => {
    const call = await provider.succeed(voucherEvent('check', { code: codes.shift(), cart: CART }));
    const { providerRef, discountAmountCents } = answerIn(call);
    checkouts.push({ providerRef, amountCents: discountAmountCents, transactionId: randomUUID() });
    return call.ms;
  };
  const commit = async () => (await provider.succeed(voucherEvent('commit', checkouts.shift() ?? {}))).ms;
  // The order rotates, so a code and a checkout must be waiting from the start.
  for (const step of [redeem, redeem, check]) await step();

  const samples = await interleave({ redeem, 'voucher check': check, 'voucher commit': commit }, rounds);
  printTimes(`Vouchers, ${DELAY_MS} ms of delay`, samples);
  return ['voucher check', 'voucher commit'].map((name) => ratio(samples, [name, 'redeem'], 1.5));
}
