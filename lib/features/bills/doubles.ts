import type { Instant } from '../../domain/calendar.ts';
import { byId } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import { Refusal } from '../../domain/refusal.ts';
import { Account } from '../../ledger/account.ts';
import { shareCreditedBy } from '../../ledger/points/purchases.ts';
import { refundPurchase } from '../../ledger/points/refund.ts';
import type { ApprovableKind } from '../../mechanisms/review/kind.ts';
import { entrySlot } from '../../store/entries.ts';
import { Reader } from '../../store/reader.ts';
import { earningKey, earningOf, earningsOn, type Earning, type EarningAddress } from './earnings.ts';
import { DOUBLE_RECORD, doubleId, type StoredDouble } from './items.ts';
import type { LookAlike } from './look-alikes.ts';
import { matchOf, type PaidBill } from './match.ts';

export interface ListedDouble {
  id: string;
  foundAt: Instant;
  /** Who has the receipt's points. */
  member: Member;
  receipt: PaidBill;
  /** What approving it takes back, unless some of it has expired. */
  points: number;
  other: LookAlike;
}

export interface TakenBack {
  memberNumber: number;
  /** A repeat gets the same figure and takes nothing more. */
  points: number;
  balance: number;
}

const entryOf = (programId: number, { memberId, seq }: EarningAddress) =>
  entrySlot({ programId, memberId, seq });

/** The pair as it stands now, or nothing if it is no longer a double. */
async function standingOf(
  reader: Reader,
  stored: StoredDouble,
  member: Member,
  otherHolder: Member | undefined,
): Promise<{ receipt: Earning; other: LookAlike } | undefined> {
  const { programId } = member;
  const [own, others] = await reader.getAll([
    entryOf(programId, stored.receipt),
    entryOf(programId, stored.other),
  ]);
  const receipt = await earningOf(reader, member, own);
  if (!receipt || receipt.record.whollyRefunded || !others) return undefined;
  const { purchaseId } = receipt.bill;
  const byItsId = async () =>
    (purchaseId === undefined ? [] : await earningsOn(reader, programId, purchaseId)).find(
      ({ record }) => earningKey(record) === earningKey(others),
    );
  const held = otherHolder && (await earningOf(reader, otherHolder, others));
  const other = held ?? (await byItsId());
  const isOneMember = held !== undefined && otherHolder?.id === member.id;
  const match = other && matchOf(receipt.bill, other.bill, { isOneMember });
  if (!match || (other.bill.via === 'receipt' && other.record.whollyRefunded)) return undefined;
  const otherMember = isOneMember ? undefined : (otherHolder?.number ?? other.record.memberNumber);
  return {
    receipt,
    other: { ...other.bill, match, key: earningKey(others), record: other.record, otherMember },
  };
}

/** Approving takes the receipt's points back, as a refund of it does. */
export const DOUBLES: ApprovableKind<StoredDouble, ListedDouble, TakenBack> = {
  record: DOUBLE_RECORD,
  refusals: {
    unknown: () => new Refusal('PURCHASE_NOT_FOUND', 'No bill that earned twice has that id'),
    tooLateToDismiss: { state: 'takenBack', because: () => "The receipt's points were already taken back" },
  },
  wasDismissed: () => 'Somebody has decided that those are two bills',
  membersOf: ({ receipt, other }) => [receipt.holderId, other.holderId],

  async describe(stored, { reader, members }) {
    const member = members.get(stored.receipt.holderId);
    const standing = member && (await standingOf(reader, stored, member, members.get(stored.other.holderId)));
    if (!standing) return undefined;
    const { bill, record } = standing.receipt;
    const points = record.points - record.refundedPoints;
    return { id: stored.id, foundAt: stored.foundAt, member, receipt: bill, points, other: standing.other };
  },

  async onApprove(operation, { item: stored, close }) {
    const account = await operation.open(byId(stored.receipt.holderId));
    const outcome = (points = 0) => ({
      memberNumber: account.member.number,
      points,
      balance: account.member.balance,
    });
    if (stored.state !== 'open') return outcome(stored.points);
    const otherHolder = await operation.find(byId(stored.other.holderId));
    const standing = await standingOf(
      operation.transaction.aside(),
      stored,
      account.member,
      otherHolder?.member,
    );
    if (!standing) {
      close('moot');
      return outcome();
    }
    const { source, id, ...record } = standing.receipt.record;
    const entry = await refundPurchase(account, { source, id }, {}, shareCreditedBy(record));
    const points = Math.abs(entry?.points ?? 0);
    close('takenBack', { points });
    return outcome(points);
  },
};

/** Records that a person has seen these beside the bill that `entry` credited, so that nobody is asked again. */
export function recordOverruled(
  { member, operation }: Account,
  entry: EarningAddress,
  lookAlikes: readonly LookAlike[],
): void {
  const { transaction, program, origin, now } = operation;
  const sideOf = ({ memberId, seq }: EarningAddress) => ({ memberId, seq, holderId: memberId });
  for (const { record } of lookAlikes) {
    if (!record) continue;
    const id = doubleId(entry, record);
    transaction.put(DOUBLE_RECORD.slot(program.id, id), {
      ...{ id, memberId: member.id, receipt: sideOf(entry), other: sideOf(record), foundAt: now },
      ...{ state: 'dismissed', closedAt: now, closedBy: origin.actor },
    });
  }
}
