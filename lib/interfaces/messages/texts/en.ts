import type { Day, Instant } from '../../../domain/calendar.ts';
import type { Program, Tier, Reward } from '../../../domain/program.ts';
import { format, points, shared } from '../../../languages/en.ts';
import { letter } from '../../../languages/letter.ts';

interface Gift {
  title: string;
  code: string;
  lastDay?: Day;
}

const showCode = ({ title, code, lastDay }: Gift) =>
  `Show the code ${code} to get ${title}.${lastDay === undefined ? '' : ` It works through ${format.date(lastDay)}.`}`;

export const messages = {
  greeting: (firstName?: string) => (firstName ? `Hello ${firstName},` : 'Hello,'),
  yourCard: (url: string) => `Your card: ${url}`,
  footer: (club: string, url: string) => `You get this as a member of ${club}. To stop these emails: ${url}`,

  welcome: (
    club: string,
    { balance, mustLink, linkTitle }: { balance: number; mustLink: boolean; linkTitle: string },
  ) =>
    letter(
      `Welcome to ${club}`,
      `Thank you for joining ${club}.`,
      balance > 0 && `You have ${points(balance)}.`,
      mustLink &&
        `To earn points when you pay, choose "${linkTitle}" among the rewards at the till, and type its code on your card.`,
    ),
  visit: ({ name, currency, timeZone }: Program, { at, amountCents }: { at: Instant; amountCents: number }) =>
    letter(
      'Was this you?',
      `Someone gave your email when paying ${format.money(amountCents, currency)} on ${format.dateAndTime(at, timeZone)}.`,
      `If it was you, open your ${name} card and say yes. The points from that visit, and from your next ones, then go to your card.`,
    ),
  birthdayPoints: (club: string, points: number) =>
    letter(`Happy birthday from ${club}`, `We have added ${shared.points(points)} to your card.`),
  birthdayReward: (club: string, gift: Gift) =>
    letter(`Happy birthday from ${club}`, 'We have a gift for you.', showCode(gift)),
  stampCard: (prize: Gift) => letter('Your stamp card is full', showCode(prize)),
  tier: (club: string, { name, multiplier }: Tier) =>
    letter(
      `You have reached ${name}`,
      `You are now ${name} in ${club}.`,
      multiplier.numerator > multiplier.denominator &&
        `Your purchases earn ${format.factor(multiplier)} times the points.`,
    ),
  reward: ({ title, cost }: Reward, balance: number) =>
    letter(
      `You have enough points for ${title}`,
      `${title} costs ${points(cost)}, and you have ${format.number(balance)}.`,
    ),
  expiry: ({
    points,
    firstDay,
    lastDay,
    byInactivity,
  }: {
    points: number;
    firstDay: Day;
    lastDay: Day;
    byInactivity: boolean;
  }) =>
    letter(
      `${shared.points(points)} will expire soon`,
      firstDay === lastDay
        ? `You can use them through ${format.date(lastDay)}.`
        : `They expire between ${format.date(firstDay)} and ${format.date(lastDay)}.`,
      byInactivity && 'Any purchase before then keeps all your points.',
    ),

  unsubscribe: {
    title: 'Stop these emails',
    question: (club: string) =>
      `Do you want no more emails from ${club}? Your points stay, and you still get a code when you sign in.`,
    button: 'Stop the emails',
    doneTitle: 'You are unsubscribed',
    done: 'We will send you no more news or notices. Your points stay.',
    wrongTitle: 'This link does not work',
    wrong: 'It may be cut short, or the membership may have been deleted. Try the link in our latest email.',
    faultTitle: 'Something went wrong',
    fault: 'Please try again in a moment.',
  },
};
