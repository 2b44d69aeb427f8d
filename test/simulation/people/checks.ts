import { isDeepStrictEqual } from 'node:util';
import { byNumber, byUser, emailIdentifier } from '../../../lib/domain/members/identifiers.ts';
import { DOUBLES } from '../../../lib/features/bills/doubles.ts';
import { MERGE_SUGGESTIONS } from '../../../lib/features/linking/merge-suggestions.ts';
import { WAITING_RECEIPTS } from '../../../lib/features/receipts/waiting-receipts.ts';
import { MISSED_AWARDS } from '../../../lib/features/recovery/missed-awards.ts';
import { audit } from '../../../lib/ledger/audit/audit.ts';
import { findMember } from '../../../lib/ledger/members/find-member.ts';
import { withoutHints } from '../../../lib/ledger/members/hints.ts';
import { mailingAddressOf } from '../../../lib/ledger/members/opt-outs.ts';
import { unusedCodesOf } from '../../../lib/ledger/rewards/redemptions.ts';
import { listWaiting } from '../../../lib/mechanisms/review/list.ts';
import { loadMember } from '../../../lib/store/members.ts';
import { PROGRAM } from '../../support/settings.ts';
import { Disagreement, show } from '../referee.ts';
import { nameOf } from './model/bills.ts';
import { balanceOf } from './model/members.ts';

const MARKETING = /^(Happy birthday|You have enough points)/;
const SIGN_IN_CODE = /^\d{6} is your code/;

export function requireSame(what, found, expected) {
  if (!isDeepStrictEqual(found, expected))
    throw new Disagreement(`${what}: the product has ${show(found)}, but the model has ${show(expected)}`);
}

export const storedAs = ({ app }, { number }) => findMember(app.ledger, PROGRAM, byNumber(number));

export const storedCodesOf = async (world, member) =>
  (await unusedCodesOf(world.app.ledger, await storedAs(world, member))).map(({ code }) => code).sort();

const listed =
  (kind) =>
  async ({ app }) =>
    (await listWaiting(kind, app.ledger, PROGRAM)).rows;
export const listedMerges = listed(MERGE_SUGGESTIONS);
export const listedReceipts = listed(WAITING_RECEIPTS);
export const listedDoubles = listed(DOUBLES);

export const nameOfListed = ({ receiptNumber, number, purchaseId, amountCents }) =>
  nameOf({ number: receiptNumber ?? number, id: purchaseId, amount: amountCents / 100 });

/** The address that marketing for this member would go to today, if any. */
export async function marketingAddressOf(reader, stored) {
  const address = stored.consents?.marketing?.given && (await mailingAddressOf(reader, stored));
  return address?.takesMarketing ? address.email : undefined;
}

/** A Karma user or an address has one member, so if each member has the model's, the same people are joined. */
async function checkMember({ consents }, reader, member) {
  const [[user], [address]] = [member.users, member.proved];
  const handle = member.number ? byNumber(member.number) : user ? byUser(user) : emailIdentifier(address);
  const stored = await loadMember(reader, PROGRAM, handle);
  if (!stored) throw new Disagreement(`No member has ${handle.value}`);
  member.number ??= stored.number;
  const found = {
    number: stored.number,
    users: stored.karmaUsers.map(({ id }) => id).sort(),
    proved: (await withoutHints(reader, stored)).emails.sort(),
    balance: stored.balance,
    isSuspended: stored.status === 'suspended',
  };
  requireSame(`Member ${member.number}`, found, {
    number: member.number,
    users: member.users.toSorted(),
    proved: member.proved.toSorted(),
    balance: balanceOf(member),
    isSuspended: Boolean(member.isSuspended),
  });
  const to = await marketingAddressOf(reader, stored);
  if (to && (consents.saysNo(to) || !member.proved.includes(to)))
    throw new Disagreement(`Marketing would go to ${to}, which has said no or is a hint`);
}

function checkMails(world) {
  for (const mail of world.app.mails.splice(0)) {
    const { to, subject } = mail;
    if (SIGN_IN_CODE.test(subject)) continue;
    if (!world.members.ofAddress(to))
      throw new Disagreement(`"${subject}" was mailed to ${to}, which nobody proved`);
    if (MARKETING.test(subject)) {
      if (world.consents.saysNo(to))
        throw new Disagreement(`"${subject}" was mailed to ${to}, which has said no`);
      world.note('marketing mailed');
    }
    const link = mail.headers?.['List-Unsubscribe'];
    if (link) world.unsubscribeLinks.set(to, link.slice(1, -1));
  }
}

/** What waits for a manager, each with the look-alikes that the manager is shown beside it. */
async function checkWaiting(world) {
  const { bills } = world;
  const rows = [...(await listedReceipts(world)), ...(await listed(MISSED_AWARDS)(world))];
  // The list shows no more than five.
  const line = (name, { number }, others) =>
    `${name} for ${number}: ${others.length < 5 ? others.sort() : 'many'}`;
  const expected = bills.waiting.map((claim) =>
    line(
      nameOf(claim),
      bills.holderOf(claim),
      bills.lookAlikesOf(claim).map(({ other }) => nameOf(other)),
    ),
  );
  const found = rows.map((row) => line(nameOfListed(row), row.member, row.lookAlikes.map(nameOfListed)));
  requireSame('The bills that wait', found.sort(), expected.sort());
}

export async function checkEverything(world) {
  const crash = world.app.logs
    .splice(0)
    .find(({ level, fault }) => level === 'error' && fault !== 'Unavailable');
  if (crash) throw new Disagreement(`The product logged ${show(crash)}`);
  world.app.calls.length = 0;
  await world.app.ledger.table.read((reader) =>
    Promise.all(world.members.all.map((member) => checkMember(world, reader, member))),
  );
  checkMails(world);
  await checkWaiting(world);
}

export async function checkAudit({ app }) {
  requireSame("The audit's differences", (await audit(app.ledger)).differences, []);
}
