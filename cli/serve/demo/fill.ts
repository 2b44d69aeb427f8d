import pMap from 'p-map';
import * as z from 'zod/mini';
import { byUser } from '../../../lib/domain/members/identifiers.ts';
import type { Program } from '../../../lib/domain/program.ts';
import type { Ledger } from '../../../lib/ledger/ledger.ts';
import { findMember } from '../../../lib/ledger/members/find-member.ts';
import { operateOnce } from '../../../lib/ledger/operation.ts';
import { unusedCodesOf } from '../../../lib/ledger/rewards/redemptions.ts';
import { answerSlot } from '../../../lib/store/answers.ts';
import { GUESTS } from './guests.ts';
import { Story } from './story.ts';

export const DEMO_DATA_FOLDER = '.tillpoints/demo';
/** Keeps made-up members apart even where --data or --dynamodb names a database that has others. */
export const DEMO_TABLE = 'tillpoints-demo';

const SOURCE = 'demo';
const GUESTS_AT_ONCE = { concurrency: 6 };

/** The time at which this was first called with this name. */
async function milestone(ledger: Ledger, programId: number, name: 'begun' | 'filled'): Promise<number> {
  const { at } = await operateOnce(
    ledger,
    { programId, source: SOURCE, requestId: name },
    { content: [name], outcome: z.object({ at: z.int() }), work: ({ now }) => Promise.resolve({ at: now }) },
  );
  return at;
}

/**
 * Fills the program once. If it is cut short, the next call finishes it. Run it before
 * anything is served: a report takes old days as final, and an expiry sweep moves members' clocks to today.
 */
export async function fillDemo(ledger: Ledger, program: Program, onStart: () => void): Promise<void> {
  if (await ledger.table.read((reader) => reader.get(answerSlot(program.id, SOURCE, 'filled')))) return;
  onStart();
  const endsAt = await milestone(ledger, program.id, 'begun');
  // A program that is paused today was not while its history was made.
  const stage = { ledger, program: { ...program, status: 'active' as const }, endsAt };
  await pMap(GUESTS, (guest) => new Story(stage, guest).play(), GUESTS_AT_ONCE);
  await milestone(ledger, program.id, 'filled');
}

/** A name, a phone and, while one is left, an unused code that the console's search will find. */
export async function searchesToTry(ledger: Ledger, program: Program): Promise<string[]> {
  let searches: string[] = [];
  for (const { userId } of GUESTS) {
    const member = await findMember(ledger, program.id, byUser(userId));
    if (member?.status !== 'active') continue;
    const [unused] = await unusedCodesOf(ledger, member);
    const own = [member.firstName, member.phones[0], unused?.code].filter((text) => text !== undefined);
    if (unused) return own;
    if (searches.length === 0) searches = own;
  }
  return searches;
}
