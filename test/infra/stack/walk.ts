import { StaffClient } from '../../interfaces/console/staff-client.ts';
import { books } from '../../support/books.ts';
import { customersClient } from '../../support/customers-client.ts';
import { codeSentTo, withMailDown } from '../../support/mailbox.ts';
import { pointsClient } from '../../support/points-client.ts';
import { CHEFS_TABLE, DISCOUNT, PROGRAM } from '../../support/settings.ts';
import { checkOf, toastTill } from '../../support/toast-till.ts';
import { cartOf, voucherTill } from '../../support/voucher-till.ts';

/** Makes every function work, and write if it may. A new interface adds its step here. */
export async function walkEveryInterface({ app, deliver, pay }) {
  const { karma } = app;
  const runJobs = async (...names) => {
    app.now += 600_000;
    for (const name of names) await app.invoke(name);
  };
  await runJobs('messages', 'events');

  const { memberId } = await karma.enroll(7);
  await karma.lookup('card', memberId);
  await karma.award(7, 900_000);
  await karma.account(7);
  await karma.rewards();
  await karma.redeem(7, CHEFS_TABLE);
  const { number } = (await app.items()).find((item) => item.karmaUsers);

  const { generatedCode } = await karma.redeem(7, DISCOUNT);
  await (await voucherTill(app).checkout(generatedCode, cartOf([1, 20_000]))).commit();

  await deliver(pay(7, 25_000).event);
  await toastTill(app).accrue(String(number), checkOf(50));
  await customersClient(app).enroll('customer@example.com');
  await pointsClient(app, { appId: 'webshop' }).requestOtp('shopper@example.com', { card_id: PROGRAM });

  const browser = new StaffClient(app);
  const email = 'guest@example.com';
  await browser.post('/card/code', { email });
  await browser.post('/card/sign-in', { email, code: codeSentTo(app, email) });

  const manager = await StaffClient.as(app, 'Manager', 'manager');
  const member = `/console/${PROGRAM}/members/${number}`;
  await manager.get(member);
  await manager.submit(`${member}/adjust`, { points: '5', reason: 'Goodwill' });

  await books(app).link(7, {
    email: 'member@example.com',
    consents: { marketing: true },
    birthday: { month: 3, day: 1 },
  });
  await runJobs('messages', 'events');
  const { pathname, search } = new URL(/https:\S+unsubscribe\S*/.exec(app.mails.at(-1).text)[0]);
  await browser.post(pathname + search);

  await manager.submit(`${member}/details`, { email: 'second@example.com' });

  // The console's own try at the notice fails, so the job sends it.
  await karma.enroll(8);
  const { url } = await manager.submit(`/console/${PROGRAM}/sign-up`, {
    email: 'card@example.com',
    agrees: 'yes',
  });
  const { generatedCode: code } = await karma.redeem(8, app.ledger.programs[0].link.rewardId);
  await withMailDown(app, () => manager.connect(url, code));
  await runJobs('review');
  await browser.post(/\/not-me\S+/.exec(app.mails.at(-1).text)[0]);

  app.now += 86_400_000;
  await runJobs('karma-reconcile');
  app.at('2028-03-01T12:00:00Z');
  await runJobs('birthdays', 'sweep');
  // Only now are the entries old enough for their counts to be stored.
  await runJobs('review');
}
