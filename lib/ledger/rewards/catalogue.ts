import type { Moment, Reward } from '../../domain/program.ts';
import { isOnOffer } from '../../domain/rewards/eligibility.ts';
import type { Reader } from '../../store/reader.ts';
import { stockSlot } from '../../store/redemptions.ts';
import type { Key } from '../../store/slot.ts';
import { momentOf, type Ledger, type LedgerMoment } from '../ledger.ts';
import { withEditsRead } from '../rules-in-force.ts';

export interface Offer {
  reward: Reward;
  /** Absent when the reward is unlimited. */
  stockLeft?: number;
}

export function offerOf(reward: Reward, counted: { taken: number } | undefined): Offer {
  if (reward.stock === undefined) return { reward };
  return { reward, stockLeft: Math.max(0, reward.stock - (counted?.taken ?? 0)) };
}

export function stockKeys(programId: number, rewards: readonly Reward[]): Key[] {
  return rewards.filter(({ stock }) => stock !== undefined).map(({ id }) => stockSlot(programId, id));
}

/** The stock that redeeming these may need. With edits, any of them may have a limit that is not known here yet. */
export function stockKeysFor(
  { programs, edits }: Ledger,
  programId: number,
  rewardIds: readonly number[],
): Key[] {
  if (edits) return rewardIds.map((id) => stockSlot(programId, id));
  const rewards = programs.find(({ id }) => id === programId)?.rewards ?? [];
  return stockKeys(
    programId,
    rewards.filter(({ id }) => rewardIds.includes(id)),
  );
}

const onOffer = (moment: Moment) => moment.program.rewards.filter((reward) => isOnOffer(reward, moment));

/** Today's rewards in configured order, with live stock. Reads nothing if none is limited. */
async function readOffers(reader: Reader, moment: Moment): Promise<Offer[]> {
  const programId = moment.program.id;
  const current = onOffer(moment);
  reader.expect(...stockKeys(programId, current));
  const offers: Offer[] = [];
  for (const reward of current) {
    const counted =
      reward.stock === undefined ? undefined : await reader.get(stockSlot(programId, reward.id));
    offers.push(offerOf(reward, counted));
  }
  return offers;
}

export async function listOffers(ledger: Ledger, programId: number): Promise<Offer[]> {
  const moment = momentOf(ledger, programId);
  return ledger.table.read((reader) => readOffersInForce(reader, moment));
}

/** The keys that `readOffersInForce` reads, so that they can ride along with an earlier read. */
export const keysForOffers = (moment: Moment) => stockKeys(moment.program.id, onOffer(moment));

export async function readOffersInForce(reader: Reader, moment: LedgerMoment): Promise<Offer[]> {
  reader.expect(...keysForOffers(moment));
  return readOffers(reader, await withEditsRead(reader, moment));
}
