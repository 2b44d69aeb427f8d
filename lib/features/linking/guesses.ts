import { HOUR_MS, MINUTE_MS } from '../../domain/calendar.ts';
import { Refusal } from '../../domain/refusal.ts';
import { Operation } from '../../ledger/operation.ts';
import { guessesSlot } from './items/link-codes.ts';

/** A whole dining room can be behind one address, on the restaurant's wifi. */
const WRONG_GUESSES_PER_HOUR = { member: 10, source: 60 };

/** Returns how to count this guess as a wrong one. */
export async function requireGuessesLeft(
  { transaction, program, now }: Operation,
  guessId: string,
  guessers: { member: string; source?: string },
): Promise<() => void> {
  const limits = (['member', 'source'] as const).flatMap((kind) =>
    guessers[kind] === undefined
      ? []
      : { slot: guessesSlot(program.id, `${kind} ${guessers[kind]}`), most: WRONG_GUESSES_PER_HOUR[kind] },
  );
  const stored = await transaction.getAll(limits.map(({ slot }) => slot));
  const counts = limits.map(({ slot, most }, index) => {
    const { until, wrong } =
      stored[index] && now < stored[index].until ? stored[index] : { until: now + HOUR_MS, wrong: [] };
    const others = wrong.filter((id) => id !== guessId);
    if (others.length < most) return { slot, value: { until, wrong: [...others, guessId] } };
    throw new Refusal(
      'TOO_MANY_GUESSES',
      `Too many wrong link codes. Try again in ${Math.ceil((until - now) / MINUTE_MS)} min`,
    );
  });
  return () => counts.forEach(({ slot, value }) => transaction.put(slot, value));
}
