import { closeSync, fstatSync, openSync } from 'node:fs';
import { join } from 'node:path';
import type { ConfigInput } from '../../lib/interfaces/configuration.ts';
import { PING } from '../../lib/platform/interface.ts';
import { monthlyBill, type Charge, type Usage } from '../harness/bill.ts';
import { capacityOf, type Capacity } from '../harness/capacity.ts';
import { atMost, printTable, type Result } from '../harness/figures.ts';
import { startRecorder } from '../harness/network.ts';
import type { Rig } from '../harness/rig.ts';
import { synthesize } from '../harness/template.ts';
import { karmaEvent, PROGRAM, SETTINGS, SIX, type Endpoint } from '../harness/workload.ts';

const VISITS = [3_000, 300_000];
const CALLS_PER_VISIT: Record<Endpoint, number> = {
  lookup: 1,
  account: 1,
  rewards: 1,
  award: 1,
  redeem: 0.2,
  enroll: 0.1,
};
const MOST_ROUND_TRIPS = { award: 2, redeem: 2, 'award, replayed': 1, account: 1, lookup: 2, rewards: 1 };

const DEPLOYMENTS: Record<string, ConfigInput> = {
  'the six endpoints': SETTINGS,
  'the six with the console, the card and vouchers': {
    ...SETTINGS,
    console: {},
    card: { program: PROGRAM },
    email: { from: 'club@example.com' },
    karmaVouchers: { program: PROGRAM },
  },
  'the six with a year of daily backups': { ...SETTINGS, aws: { backup: {} } },
};

/** The bill counts the `review` job's runs, and says that it leaves out what they read and write. */
const UNMEASURED: Usage = { readUnits: 0, writeUnits: 0, storedBytes: 0, logBytes: 0 };

type Work = Usage & Capacity & { roundTrips: number };

/** What a warm function does for a request, for the same again, and for a ping. */
async function observe(rig: Rig, name: Endpoint): Promise<Record<'request' | 'replay' | 'ping', Work>> {
  const table = await rig.table({ members: 2, withPhones: true });
  const recorder = await startRecorder(rig.endpoint);
  const log = openSync(join(rig.folder, `${name}.log`), 'w');
  const worker = await rig.worker(name, table, { endpoint: recorder.endpoint, log });
  const workOf = async (invoke: () => Promise<unknown>): Promise<Work> => {
    const loggedBefore = fstatSync(log).size;
    recorder.calls.length = 0;
    await invoke();
    const logBytes = fstatSync(log).size - loggedBefore;
    return { ...capacityOf(recorder.calls), roundTrips: recorder.calls.length, logBytes };
  };

  const firstUserId = name === 'enroll' ? 3 : 1;
  await worker.invoke(PING);
  await worker.succeed(karmaEvent(firstUserId));
  const event = karmaEvent(firstUserId + 1);
  const request = await workOf(() => worker.succeed(event));
  const replay = await workOf(() => worker.succeed(event));
  const ping = await workOf(() => worker.invoke(PING));
  closeSync(log);
  return { request, replay, ping };
}

function checkWork(calls: Map<string, Work>): Result[] {
  printTable(
    'Work per call',
    ['Call', 'Round trips', 'Read units', 'Write units', 'Bytes of each item written', 'Bytes logged'],
    [...calls].map(([name, work]) => [
      name,
      work.roundTrips,
      work.readUnits,
      work.writeUnits,
      work.written.join(', '),
      work.logBytes,
    ]),
  );
  const written = calls.get('award')?.written ?? [];
  return [
    ...Object.entries(MOST_ROUND_TRIPS).map(([name, most]) =>
      atMost(`Round trips of ${name}`, calls.get(name)?.roundTrips ?? NaN, most),
    ),
    atMost('Items that an award writes', written.length, 4),
    atMost('The largest of them', Math.max(...written), 1024, ' bytes'),
  ];
}

const totalOf = (bill: Charge[]) => bill.reduce((total, { usd }) => total + usd, 0).toFixed(2);
const visitsText = (visits: number) => `${visits.toLocaleString('en')} visits`;

function printBills(deployment: string, bills: Charge[][]): void {
  const cells = ({ quantity, usd }: Charge) => [
    quantity.toLocaleString('en', { maximumSignificantDigits: 3 }),
    usd.toFixed(2),
  ];
  const rows = (bills[0] ?? []).map(({ name }) => [
    name,
    ...bills
      .flat()
      .filter((charge) => charge.name === name)
      .flatMap(cells),
  ]);
  printTable(
    `Estimated monthly bill for ${deployment}`,
    ['Charge', ...VISITS.flatMap((visits) => [visitsText(visits), 'USD'])],
    [...rows, ['Total', ...bills.flatMap((bill) => ['', totalOf(bill)])]],
  );
}

export async function cost(rig: Rig): Promise<Result[]> {
  const observed = await Promise.all(SIX.map(async (name) => ({ name, ...(await observe(rig, name)) })));
  const calls = new Map<string, Work>();
  for (const { name, request, replay } of observed) {
    calls.set(name, request);
    if (request.writeUnits > 0) calls.set(`${name}, replayed`, replay);
  }
  const results = checkWork(calls);

  const trafficAt = (visits: number) => ({
    ...Object.fromEntries(
      observed.map(({ name, ...work }) => [name, { ...work, requests: visits * CALLS_PER_VISIT[name] }]),
    ),
    review: { requests: 0, request: UNMEASURED, ping: UNMEASURED },
  });
  for (const [deployment, settings] of Object.entries(DEPLOYMENTS)) {
    const resources = await synthesize(settings, rig.folder);
    const bills = VISITS.map((visits) => monthlyBill(resources, trafficAt(visits)));
    printBills(deployment, bills);
    const measure = `USD a month for ${deployment}, at ${VISITS.map(visitsText).join(' and ')}`;
    results.push({ measure, figure: bills.map(totalOf).join(' and ') });
  }
  return results;
}
