import { byId, type Identifier } from '../../domain/members/identifiers.ts';
import { lineageOf, spendable } from '../../domain/members/member.ts';
import { Refusal } from '../../domain/refusal.ts';
import { momentOf, type Ledger, type Origin } from '../../ledger/ledger.ts';
import { readMember } from '../../ledger/members/find-member.ts';
import { contentOf } from '../../ledger/operation.ts';
import { adjust } from '../../ledger/points/adjust.ts';
import { answerSlot } from '../../store/answers.ts';
import { identitySlot } from '../../store/members.ts';
import { digest } from '../../store/slot.ts';

/** One line of a batch, in which a member is adjusted at most once. */
export interface BatchLine {
  batch: string;
  /** All that the line knows the member by. One that finds nobody is passed over. */
  identifiers: readonly Identifier[];
  points: number;
  reason: string;
}

export interface PlannedAdjustment extends Pick<BatchLine, 'points' | 'reason'> {
  memberId: string;
  memberNumber: number;
  requestId: string;
  secondId: string;
  isBooked: boolean;
}

/** The line's name among requests. Answers are kept under it for ever, so its layout must never change. */
const idIn = (batch: string, identifier: Identifier) => `batch:${digest(batch, contentOf(identifier))}`;

/**
 * Finds the line's member and whether the batch has reached them, and writes nothing. It is remembered by
 * member and by the line's first identifier, so neither a merge nor a contact that moves books it again.
 */
export function planAdjustment(ledger: Ledger, origin: Origin, line: BatchLine): Promise<PlannedAdjustment> {
  const { batch, identifiers, points, reason } = line;
  const moment = momentOf(ledger, origin.programId);
  return ledger.table.read(async (reader) => {
    reader.expect(...identifiers.map((identifier) => identitySlot(origin.programId, identifier)));
    const found = [];
    for (const identifier of identifiers) found.push(await readMember(reader, moment, identifier));
    const [member, ...others] = found.filter((held) => held !== undefined);
    if (!member) throw new Refusal('MEMBER_NOT_FOUND', 'It names no member who is here');
    const other = others.find(({ id }) => id !== member.id);
    if (other)
      throw new Refusal('INVALID_INPUT', `It names both member ${member.number} and member ${other.number}`);

    const secondId = `${idIn(batch, identifiers[0] ?? byId(member.id))}:named`;
    const ids = [secondId, ...lineageOf(member).map(({ id }) => idIn(batch, byId(id)))];
    const answers = await reader.getAll(ids.map((id) => answerSlot(origin.programId, origin.source, id)));
    const booked = (answers.find(Boolean)?.outcome as { points: number } | undefined)?.points;
    if (booked !== undefined && booked !== points) {
      throw new Refusal(
        'REQUEST_ID_REUSED',
        `Member ${member.number} was already adjusted by ${booked} points under ${JSON.stringify(batch)}; give another reference to adjust them again`,
      );
    }
    if (booked === undefined && -points > spendable(member))
      throw new Refusal(
        'INSUFFICIENT_POINTS',
        `Cannot take ${-points} points from a balance of ${member.balance}`,
      );
    const request = { requestId: idIn(batch, byId(member.id)), secondId };
    return {
      ...request,
      memberId: member.id,
      memberNumber: member.number,
      points,
      reason,
      isBooked: booked !== undefined,
    };
  });
}

/** Books a planned line, at most once however many runs race. */
export function bookAdjustment(
  ledger: Ledger,
  origin: Origin & { actor: string },
  { memberId, requestId, secondId, points, reason }: PlannedAdjustment,
): Promise<{ replayed: boolean }> {
  return adjust(ledger, { ...origin, requestId, secondId }, { member: byId(memberId), points, reason });
}
