import { exec } from 'node:child_process';
import { promisify } from 'node:util';
import { addUnlinkedGuest, describeTour } from '../../cli/serve/demo/tour.ts';
import { urlsOf } from '../../lib/interfaces/route-table.ts';
import { request } from '../support/books.ts';
import { Deployment } from '../support/deployment.ts';
import { KEY, PROGRAM } from '../support/settings.ts';
import { typeLinkCode } from '../support/guests.ts';

test("the demo's printed calls give a link code that joins its guest, and a smaller bill", async () => {
  const program = {
    link: { rewardId: 900 },
    rewards: [{ id: 1, title: '50 kr off', cost: 500, discount: { amountCents: 5000 } }],
  };
  const deployment = await Deployment.start({ program, karmaVouchers: { program: PROGRAM } });
  const { config, ledger } = deployment;
  const [rules] = config.programs;
  const tour = { program: rules, searches: [], voucher: await addUnlinkedGuest(ledger, rules) };
  const text = describeTour(tour, {
    config,
    key: KEY,
    urls: urlsOf(config, await deployment.listen()),
    dataFolder: 'demo',
  });

  const answers = [];
  for (const command of text.match(/^ {2}curl .*/gm))
    answers.push(JSON.parse((await promisify(exec)(`${command} -s --noproxy '*'`)).stdout));
  expect(answers[1]).toMatchObject({ ok: true, discountAmountCents: 5000 });
  const member = { kind: 'email', value: /\S+@example.com/.exec(text)[0] };
  expect(
    await typeLinkCode(ledger, request(), { member, by: 'guest', code: answers[0].generatedCode }),
  ).toMatchObject({ member: { balance: 450 } });
});
