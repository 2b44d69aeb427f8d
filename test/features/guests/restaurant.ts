import { byNumber, byUser } from '../../../lib/domain/members/identifiers.ts';
import { findMember } from '../../../lib/ledger/members/find-member.ts';
import { guestBrowser } from '../../interfaces/card/guest-browser.ts';
import { HOME, StaffClient } from '../../interfaces/console/staff-client.ts';
import { withKarma } from '../../interfaces/karma-events/stand-in.ts';
import { books } from '../../support/books.ts';
import { cli } from '../../support/cli.ts';
import { PROGRAM } from '../../support/settings.ts';

export const REVIEW = `${HOME}/review`;
export const LINK = 900;
export const LUNCH = 70;
export const HOUR = 3_600_000;
export const byEmail = (value) => ({ kind: 'email', value });

/** A restaurant with every way in for a guest, at 1 point a krona and a signup bonus of 100. */
export async function restaurant({ program = {}, ...sections } = {}) {
  const settings = {
    card: { program: PROGRAM },
    console: {},
    messages: {},
    email: { from: 'club@example.com' },
    ...sections,
    program: {
      tiers: [],
      link: { rewardId: LINK },
      rewards: [{ id: LUNCH, title: 'Lunch', cost: 300 }],
      ...program,
    },
  };
  const tabs = await withKarma(settings);
  const { app } = tabs;
  const find = (identifier) => findMember(app.ledger, PROGRAM, identifier);
  const pathOf = ({ number }) => `${HOME}/members/${number}`;
  return {
    ...books(app),
    app,
    tabs,
    karma: app.karma,
    cashier: await StaffClient.as(app, 'Bar', 'cashier'),
    manager: await StaffClient.as(app, 'Office', 'manager'),
    ofEmail: (email) => find(byEmail(email)),
    ofNumber: (number) => find(byNumber(number)),
    pathOfUser: async (userId) => pathOf(await find(byUser(userId))),
    codeOf: async (userId) => (await app.karma.redeem(userId, LINK)).generatedCode,
    run: (...args) => cli(app, ...args.map(String), '--yes'),
    json: async (...args) => (await cli(app, ...args.map(String), '--yes', '--json')).json(),

    /** Enrols a Karma user, who pays these amounts. */
    async payer(userId, ...amountsCents) {
      await app.karma.enroll(userId);
      for (const cents of amountsCents) await app.karma.award(userId, cents);
    },

    /** The user pays a tab on which they gave this address. */
    async payTab(userId, cents, userEmail, userName = 'Payer Person') {
      const paid = tabs.pay(userId, cents);
      await tabs.deliver(tabs.seat(userId, { userEmail, userName }, paid.purchase.tabId));
      await paid.award();
      await tabs.deliver(paid.event);
    },

    /** A guest who joins on the card page. */
    async webGuest(email, fields) {
      const browser = guestBrowser(app);
      const card = await browser.join(email, fields);
      const member = await find(byEmail(email));
      return { browser, card, number: member.number, path: pathOf(member) };
    },
  };
}

/** Answers the "Was this you?" on the card as it is now, and returns the page that follows. */
export async function answer(browser, reply) {
  const [form] = /<form[^>]*action="\/card\/visit".*?<\/form>/.exec((await browser.get()).text);
  const hidden = [...form.matchAll(/type="hidden" name="(\w+)" value="([^"]*)"/g)].map((found) =>
    found.slice(1),
  );
  return browser.post('visit', { ...Object.fromEntries(hidden), answer: reply });
}
