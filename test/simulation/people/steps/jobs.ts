import { Disagreement } from '../../referee.ts';
import { storedAs, storedCodesOf } from '../checks.ts';
import { GIFT_POINTS } from '../restaurant.ts';
import { checkDoubles } from './receipts.ts';
import { recover } from './till.ts';

const HOUR_MS = 3_600_000;
const DAY_MS = 24 * HOUR_MS;
const NIGHT_HOUR = 4;

export async function wait(world, hours) {
  world.app.now += hours * HOUR_MS;
  if (hours >= 24) await world.restaurant.beginShift();
}

/** Each night's pass looks at the days since the last one, and at that one's last day again. */
async function reconcile(world) {
  const tonight = Math.floor((world.now - NIGHT_HOUR * HOUR_MS) / DAY_MS);
  if (world.lastNight === tonight) return;
  // A run waits its turn until the one before it is an hour old.
  if (!(await world.app.invoke('karma-reconcile')).finished) return;
  const [from, until] = [((world.lastNight ?? tonight) - 1) * DAY_MS, tonight * DAY_MS];
  for (const bill of world.paid.filter(({ at }) => from <= at && at < until)) recover(world, bill);
  world.lastNight = tonight;
}

/** The model is told who got a gift. It only knows that a gift needs a birthday, and that nobody gets two. */
async function giveGifts(world) {
  await world.app.invoke('birthdays');
  for (const member of world.members.all.filter(({ hadGift }) => !hadGift)) {
    if ((await storedAs(world, member)).birthdayGiftYear === undefined) continue;
    if (!member.hasBirthday) throw new Disagreement(`Member ${member.number} got a gift with no birthday`);
    world.note('birthday gift');
    member.hadGift = true;
    member.lines.push({ kind: 'gift', points: world.policy.givesReward ? 0 : GIFT_POINTS });
    const codes = world.policy.givesReward ? await storedCodesOf(world, member) : [];
    const code = codes.find((one) => !member.codes.some((held) => held.code === one));
    if (code) member.codes.push({ code });
  }
}

export function runJobs(world) {
  return world.step('run the jobs', 'reconcile, birthdays, messages, review', async () => {
    await reconcile(world);
    await giveGifts(world);
    await world.app.invoke('messages');
    await world.app.invoke('review');
    await checkDoubles(world);
  });
}
