import { formatDay } from '../../../lib/domain/calendar.ts';
import { nextExpiry } from '../../../lib/domain/points/expiry.ts';
import { tierOf } from '../../../lib/domain/points/tiers.ts';
import { momentOf } from '../../../lib/ledger/ledger.ts';
import { readMembers } from '../../../lib/ledger/members/find-member.ts';
import { recordRules } from '../../../lib/ledger/rules-in-force.ts';
import { PROGRAM } from '../../support/settings.ts';
import { NEVER } from '../model/dates.ts';
import { Disagreement, show } from '../referee.ts';
import { action } from './operator.ts';

/** What the product shows of each member. The worlds number their tiers from the lowest up. */
async function readStandings(ledger, ids) {
  const moment = momentOf(ledger, PROGRAM);
  const members = await ledger.table.read((reader) => readMembers(reader, moment, ids));
  return ids.map((id) => {
    const member = members.get(id);
    const expiry = nextExpiry(member);
    const tier = tierOf(moment.program, member)?.id ?? 0;
    return { id, balance: member.balance, tier, firstExpiry: expiry ? formatDay(expiry.lastDay) : NEVER };
  });
}

function standingIn(model, id) {
  const member = model.member(`id:${id}`);
  const [balance, tier] = [model.balance(member), model.tier(member)?.id ?? 0];
  return { id, balance, tier, firstExpiry: member.held[0]?.lastDay ?? NEVER };
}

/** Both sides are the product's own, so this holds even where the model shares a mistake with it. */
function requireNoneLower(before, after) {
  for (const [index, was] of before.entries()) {
    const lowered = ['balance', 'tier'].find((field) => after[index][field] < was[field]);
    if (lowered)
      throw new Disagreement(`The release lowered a ${lowered}: ${show(was)} became ${show(after[index])}`);
  }
}

/**
 * What to do just `before` and just `after` new settings are deployed, all at the one instant `at`. Every
 * member is read under the old settings, under the new ones, and again once the change is on record.
 */
export function aroundRelease({ members }, at) {
  const ids = members.filter(({ status }) => status !== 'erased').map(({ id }) => id);
  let first;
  const read = async (ledger) => {
    const standings = await readStandings(ledger, ids);
    requireNoneLower((first ??= standings), standings);
    return { standings };
  };
  const step = (label, act, expect) => ({ ...action({}, act, expect), label, clockStandsAt: at });
  const reading = (label) =>
    step(label, read, (model) => ({ standings: ids.map((id) => standingIn(model, id)) }));
  const record = (ledger) => recordRules(ledger).then(() => ({}));
  return {
    before: [reading('The reading before the release')],
    after: [
      reading('The reading after the release'),
      step('The record of the release', record, () => ({})),
      reading('The reading after the record'),
    ],
  };
}
