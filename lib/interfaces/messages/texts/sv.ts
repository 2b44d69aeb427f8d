import { letter } from '../../../languages/letter.ts';
import { shared, format, points } from '../../../languages/sv.ts';
import type * as en from './en.ts';

const showCode = ({ title, code, lastDay }: Parameters<typeof en.messages.stampCard>[0]) =>
  `Visa koden ${code} för att få ${title}.${lastDay === undefined ? '' : ` Den gäller till och med ${format.date(lastDay)}.`}`;

export const messages: typeof en.messages = {
  greeting: (firstName) => (firstName ? `Hej ${firstName}!` : 'Hej!'),
  yourCard: (url) => `Ditt kort: ${url}`,
  footer: (club, url) => `Du får det här mejlet som medlem i ${club}. Avsluta mejlen: ${url}`,

  welcome: (club, { balance, mustLink, linkTitle }) =>
    letter(
      `Välkommen till ${club}`,
      `Tack för att du gick med i ${club}.`,
      balance > 0 && `Du har ${points(balance)}.`,
      mustLink &&
        `För att få poäng när du betalar väljer du ”${linkTitle}” bland belöningarna i kassan och skriver in koden på ditt kort.`,
    ),
  visit: ({ name, currency, timeZone }, { at, amountCents }) =>
    letter(
      'Var det du?',
      `Någon angav din e-postadress och betalade ${format.money(amountCents, currency)} den ${format.dateAndTime(at, timeZone)}.`,
      `Om det var du, öppna ditt kort hos ${name} och svara ja. Då hamnar poängen från det besöket, och från dina nästa, på ditt kort.`,
    ),
  birthdayPoints: (club, points) =>
    letter(
      `Grattis på födelsedagen önskar ${club}`,
      `Vi har lagt till ${shared.points(points)} på ditt kort.`,
    ),
  birthdayReward: (club, gift) =>
    letter(`Grattis på födelsedagen önskar ${club}`, 'Vi har en present till dig.', showCode(gift)),
  stampCard: (prize) => letter('Ditt stämpelkort är fullt', showCode(prize)),
  tier: (club, { name, multiplier }) =>
    letter(
      `Du har nått ${name}`,
      `Du är nu på nivån ${name} i ${club}.`,
      multiplier.numerator > multiplier.denominator &&
        `Dina köp ger ${format.factor(multiplier)} gånger så många poäng.`,
    ),
  reward: ({ title, cost }, balance) =>
    letter(
      `Dina poäng räcker till ${title}`,
      `${title} kostar ${points(cost)} och du har ${format.number(balance)}.`,
    ),
  expiry: ({ points, firstDay, lastDay, byInactivity }) =>
    letter(
      `${shared.points(points)} går snart ut`,
      firstDay === lastDay
        ? `Du kan använda dem till och med ${format.date(lastDay)}.`
        : `De går ut mellan ${format.date(firstDay)} och ${format.date(lastDay)}.`,
      byInactivity && 'Handlar du innan dess behåller du alla dina poäng.',
    ),

  unsubscribe: {
    title: 'Avsluta mejlen',
    question: (club) =>
      `Vill du inte ha fler mejl från ${club}? Dina poäng finns kvar, och du får fortfarande en kod när du loggar in.`,
    button: 'Avsluta mejlen',
    doneTitle: 'Mejlen är avslutade',
    done: 'Vi skickar inga fler nyheter eller påminnelser. Dina poäng finns kvar.',
    wrongTitle: 'Länken fungerar inte',
    wrong: 'Den kan vara avkortad, eller så har medlemskapet raderats. Prova länken i vårt senaste mejl.',
    faultTitle: 'Något gick fel',
    fault: 'Försök igen om en stund.',
  },
};
