import { PutCommand } from '@aws-sdk/lib-dynamodb';
import { byUser } from '../../lib/domain/members/identifiers.ts';
import { spellingsOf } from '../../lib/domain/members/names.ts';
import { listOlderPhones, searchByPhoneEnding } from '../../lib/features/search/phone-endings.ts';
import { searchByName } from '../../lib/features/search/search-members.ts';
import { join } from '../../lib/ledger/members/join.ts';
import { erase } from '../../lib/ledger/members/privacy.ts';
import { updateProfile, removeIdentifiers } from '../../lib/ledger/members/profile.ts';
import { cli } from '../support/cli.ts';
import { Deployment } from '../support/deployment.ts';
import { PROGRAM } from '../support/settings.ts';

const ORIGIN = { programId: PROGRAM, source: 'test' };
let deployment;
let lastUser = 0;
beforeAll(async () => void (deployment = await Deployment.start()));

async function member(profile) {
  await deployment.karma.enroll(++lastUser);
  await updateProfile(deployment.ledger, ORIGIN, byUser(lastUser), profile);
  return byUser(lastUser);
}

describe('by name', () => {
  const NAMES = [
    'Søren',
    'Soren',
    'Łukasz',
    'Strauß',
    'Đặng',
    'Yılmaz',
    'Ægir',
    'Þórður',
    'Kołodziejczykowski',
  ];
  beforeAll(async () => {
    for (const firstName of NAMES) await member({ firstName });
  });

  test.each([
    ['Soren', 'Soren Søren'],
    ['søren', 'Soren Søren'],
    ['Lukasz', 'Łukasz'],
    ['lu', 'Łukasz'],
    ['Strauss', 'Strauß'],
    ['straus', 'Strauß'],
    ['Dang', 'Đặng'],
    ['YILMAZ', 'Yılmaz'],
    ['aegir', 'Ægir'],
    ['Thordur', 'Þórður'],
    ['kolodziejczykowski', 'Kołodziejczykowski'],
    ['kolodziejczykowska', ''],
  ])('%s finds "%s"', async (query, expected) => {
    const found = await searchByName(deployment.ledger, PROGRAM, query, 20);
    expect(
      found
        .map(({ firstName }) => firstName)
        .sort()
        .join(' '),
    ).toBe(expected);
  });

  test('words are stored as they always were, and a long one costs few queries', async () => {
    expect((await deployment.items()).map(({ pk }) => pk)).toContain(`${PROGRAM}#NAME#sø`);
    expect(spellingsOf('d'.repeat(40)).length).toBeLessThanOrEqual(18);
  });
});

describe('by the last four digits of a phone', () => {
  const phone = (value) => ({ kind: 'phone', value });
  const found = async (digits) =>
    (await searchByPhoneEnding(deployment.ledger, PROGRAM, digits, 20)).flatMap(({ phones }) => phones);

  async function storeAsBefore(deployment) {
    const client = deployment.newClient();
    for (const { listPk, listSk, ...Item } of await deployment.items()) {
      if (Item.pk.includes('#PHONE#'))
        await client.send(new PutCommand({ TableName: deployment.tableName, Item }));
    }
  }

  test('follows the phone, and leaves nothing after an erasure', async () => {
    const first = await member({ identifiers: [phone('+46701740605')] });
    const second = await member({ identifiers: [phone('+12025550605')] });
    expect(await found('0605')).toEqual(['+12025550605', '+46701740605']);
    await removeIdentifiers(deployment.ledger, ORIGIN, first, [phone('+46701740605')]);
    await erase(deployment.ledger, ORIGIN, second);
    expect(await found('0605')).toEqual([]);
    expect(JSON.stringify(await deployment.items())).not.toContain('ENDING#');
  });

  test('lists a long shard in steps, each going on from the last', async () => {
    const crowded = await Deployment.start();
    const origin = { ...ORIGIN, actor: 'test' };
    for (let count = 0; count < 51; count++) {
      // Member numbers 32 apart share a shard.
      const random = (bound) => (bound === 900_000 ? 32 * count : crowded.ledger.random(bound));
      await join({ ...crowded.ledger, random }, origin, phone(`+4670${100 + count}0612`));
    }
    await storeAsBefore(crowded);
    expect(await listOlderPhones(crowded.ledger, PROGRAM)).toEqual({ listed: 50, isDone: false });
    expect(await listOlderPhones(crowded.ledger, PROGRAM)).toEqual({ listed: 1, isDone: true });
    expect(await searchByPhoneEnding(crowded.ledger, PROGRAM, '0612', 60)).toHaveLength(51);
  });

  test('reaches phones that were stored unlisted, by itself once and by the command again', async () => {
    await member({ identifiers: [phone('+46701740611')] });
    await storeAsBefore(deployment);
    expect(await found('0611')).toEqual([]);
    expect(await listOlderPhones(deployment.ledger, PROGRAM)).toEqual({ listed: 1, isDone: true });
    expect(await found('0611')).toEqual(['+46701740611']);
    expect(await deployment.callsDuring(() => listOlderPhones(deployment.ledger, PROGRAM))).toHaveLength(1);

    await storeAsBefore(deployment);
    expect((await cli(deployment, 'members', 'reindex', '--json')).json()).toEqual({
      phones: 1,
      purchases: 0,
    });
    expect(await found('0611')).toEqual(['+46701740611']);
  });
});
