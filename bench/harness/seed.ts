import pMap from 'p-map';
import { randomInt } from 'node:crypto';
import type {
  BatchGetCommandInput,
  DynamoDBDocumentClient,
  TransactWriteCommandInput,
} from '@aws-sdk/lib-dynamodb';
import { marshall } from '@aws-sdk/util-dynamodb';
import { BatchWriteItemCommand, type AttributeValue } from '@aws-sdk/client-dynamodb';
import { byUser } from '../../lib/domain/members/identifiers.ts';
import { karmaPurchase } from '../../lib/domain/points/purchase.ts';
import { HOOKS } from '../../lib/features/index.ts';
import { enroll } from '../../lib/ledger/members/join.ts';
import { updateProfile } from '../../lib/ledger/members/profile.ts';
import { award } from '../../lib/ledger/points/award.ts';
import type { Config } from '../../lib/platform/config/config.ts';
import type { DynamoDBClient } from '../../lib/store/client.ts';
import { keyText, type Key } from '../../lib/store/slot.ts';
import { Table } from '../../lib/store/table.ts';
import { phoneOf, PROGRAM } from './workload.ts';

export type Attributes = Record<string, AttributeValue>;

export interface Population {
  /** Karma users 1 to this. */
  members: number;
  withPhones?: boolean;
  /** How many entries a user's history has, where it is more than the signup. */
  histories?: Map<number, number>;
}

const DAY_MS = 86_400_000;
/** Members join evenly over this many days, up to yesterday, so that reports find their entries settled. */
const DAYS = 90;

/** The items that the real ledger writes for a population, gathered in memory so as to load them in bulk. */
export async function itemsFor(
  config: Config,
  { members, withPhones, histories }: Population,
): Promise<Attributes[]> {
  const items = new Map<string, Key>();
  const send = ({ input }: { input: Partial<BatchGetCommandInput & TransactWriteCommandInput> }) => {
    for (const { Put } of input.TransactItems ?? [])
      if (Put) items.set(keyText(Put.Item as Key), Put.Item as Key);
    const found = input.RequestItems?.memory?.Keys?.map((key) => items.get(keyText(key as Key)));
    return Promise.resolve({ Responses: { memory: found?.filter(Boolean) } });
  };
  const table = new Table({ send } as unknown as DynamoDBDocumentClient, 'memory');
  let now = Date.now() - (DAYS + 1) * DAY_MS;
  const ledger = {
    table,
    programs: config.programs,
    now: () => now,
    random: (bound: number) => randomInt(bound),
    hooks: HOOKS,
  };
  const origin = { programId: PROGRAM, source: 'karma' };

  for (let userId = 1; userId <= members; userId++) {
    const member = byUser(userId);
    now += Math.floor((DAYS * DAY_MS) / members);
    await enroll(ledger, origin, { userId, locationId: 100 });
    if (withPhones)
      await updateProfile(ledger, origin, member, {
        identifiers: [{ kind: 'phone', value: phoneOf(userId) }],
      });
    for (let seq = 2; seq <= (histories?.get(userId) ?? 1); seq++) {
      const sale = { member, purchase: karmaPurchase(userId * 100_000 + seq), amountCents: 100, items: {} };
      await award(ledger, { ...origin, requestId: `${userId}/${seq}` }, sale);
    }
  }
  return [...items.values()].map((item) => marshall(item, { removeUndefinedValues: true }));
}

export async function load(client: DynamoDBClient, tableName: string, items: Attributes[]): Promise<void> {
  const size = 25;
  const batches = Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
  const write = async (batch: Attributes[]) => {
    const RequestItems = { [tableName]: batch.map((Item) => ({ PutRequest: { Item } })) };
    const { UnprocessedItems = {} } = await client.send(new BatchWriteItemCommand({ RequestItems }));
    if (UnprocessedItems[tableName]?.length) throw new Error('DynamoDB Local left items unwritten');
  };
  await pMap(batches, write, { concurrency: 4 });
}

export const userIds = (members: number) => Array.from({ length: members }, (_, index) => index + 1);

export const baselineMembers = (members: number) =>
  userIds(members).map((userId) =>
    marshall({ pk: `member#${userId}`, sk: 'profile', balance: 0, earned: 0 }),
  );
