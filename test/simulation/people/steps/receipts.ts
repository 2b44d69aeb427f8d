import { checkEverything, listedDoubles, listedReceipts, nameOfListed, requireSame } from '../checks.ts';
import { nameOf } from '../model/bills.ts';
import { hiddenOn } from './counter.ts';

/** A manager is shown no more look-alikes than this at once. */
const MOST_SHOWN = 5;

/** Posts a manager's form, which must ask again exactly when the bill has look-alikes. */
async function creditAsManager(world, claim, path, fields, insists) {
  const { bills, restaurant } = world;
  const overruled = hiddenOn(await restaurant.submit('manager', path, fields), 'overruled');
  const doubts = bills.questionsAbout(claim).length;
  requireSame(
    'The number of look-alikes that the manager is asked about',
    overruled?.split(',').length ?? 0,
    doubts,
  );
  if (doubts > 0) {
    world.note(insists ? 'look-alike overruled' : 'look-alike heeded');
    await checkEverything(world);
    if (!insists) return;
    await restaurant.submit('manager', path, { ...fields, confirmed: 'yes', overruled });
  }
  bills.credit(claim, { isByManager: true });
}

/** Somebody brings the receipt of `bill`, and staff enter it on `member`, who need not be the payer's. */
export async function enterReceipt(world, member, bill, { by, hasId, at = bill.at }) {
  const { bills, restaurant } = world;
  const { amount } = bill;
  const claim = {
    via: 'receipt',
    member,
    number: `R${world.newId()}`,
    amount,
    at,
    id: hasId ? bill.id : undefined,
  };
  if (bills.lookAlikesOf(claim).length > MOST_SHOWN) return undefined;
  const time = new Date(at).toISOString().slice(0, 16);
  const details = `${claim.number} of ${amount} at ${time}, id ${claim.id}, on member ${member.number}`;
  await world.step(`${by} enters a receipt`, details, async () => {
    const path = `members/${member.number}/receipt`;
    const fields = { amount, at: time, receipt: claim.number, purchase: claim.id ?? '' };
    if (by === 'manager')
      return creditAsManager(world, claim, path, { ...fields, confirmed: 'yes' }, world.dice.chance(0.5));
    if (by === 'cashier') await restaurant.submit(by, path, fields);
    else {
      const flags = `--amount-cents ${amount * 100} --receipt ${claim.number} --at ${time}:00Z`;
      await restaurant.command(
        `purchases add --member ${member.number} ${flags}${hasId ? ` --purchase ${bill.id}` : ''}`,
      );
    }
    bills.enterReceipt(claim, by);
  });
  return claim;
}

/** A manager decides on a receipt or a missed award that waits. */
export async function decideBill(world, claim, agrees = world.dice.chance(0.8)) {
  const { bills, restaurant } = world;
  if (!bills.waiting.includes(claim) || bills.lookAlikesOf(claim).length > MOST_SHOWN) return;
  const isReceipt = claim.via === 'receipt';
  await world.step(
    `decide a ${isReceipt ? 'receipt' : 'missed award'}`,
    `${agrees ? 'approve' : 'dismiss'} ${nameOf(claim)}`,
    async () => {
      const row = isReceipt && (await listedReceipts(world)).find(({ number }) => number === claim.number);
      const [path, fields] = isReceipt
        ? ['review/receipts', { receipt: row.number, enteredAt: row.enteredAt }]
        : [`review/missed/${claim.id}`, { amountCents: claim.amount * 100 }];
      if (agrees) return creditAsManager(world, claim, `${path}/approve`, fields, world.dice.chance(0.5));
      await restaurant.submit('manager', `${path}/dismiss`, fields);
      bills.close(claim);
    },
  );
}

const pairOn = ({ receipt, other }) => [receipt, other].map(nameOfListed).sort().join(' and ');

/** Once a job has run, the list must hold every double that no manager has seen, and nothing else. */
export async function checkDoubles(world) {
  const expected = world.bills.doubles.map(({ name }) => name).sort();
  requireSame('The bills that earned twice', (await listedDoubles(world)).map(pairOn).sort(), expected);
  if (expected.length > 0) world.note('jobs left a double on the list');
}

export async function listDoubles(world) {
  await world.step('list doubles', 'by the command', async () => {
    const { doubles } = await world.restaurant.command('purchases doubles list');
    requireSame('The number of doubles printed', doubles.length, world.bills.doubles.length);
    await checkDoubles(world);
  });
}

export async function decideDouble(world) {
  const { bills, dice, restaurant } = world;
  const double = dice.pick(bills.doubles);
  const row = double && (await listedDoubles(world)).find((one) => pairOn(one) === double.name);
  if (!row) return;
  const verb = dice.chance(0.7) ? 'approve' : 'dismiss';
  await world.step('decide a double', `${verb} ${double.name}`, async () => {
    if (dice.chance(0.5)) await restaurant.command(`purchases doubles ${verb} ${row.id}`);
    else await restaurant.submit('manager', `review/doubles/${verb}`, { double: row.id });
    const { member, claim } = double.sides.find((side) => side.claim.number === row.receipt.receiptNumber);
    if (verb === 'approve') bills.takeBack(member, claim);
    else bills.letStand(...double.sides.map((side) => side.claim));
  });
}
