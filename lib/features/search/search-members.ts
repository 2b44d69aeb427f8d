import type { Member } from '../../domain/members/member.ts';
import { matchesName, nameWords, spellingsOf } from '../../domain/members/names.ts';
import { momentOf, type Ledger } from '../../ledger/ledger.ts';
import { readMembers } from '../../ledger/members/find-member.ts';
import { namesStartingWith } from '../../store/names.ts';

/** How many names are looked at for each spelling of each word of a query. */
const CANDIDATES_PER_WORD = 500;

/** Members whose name has a word starting with each word of the query, whatever the case, accents and letters such as ø. */
export async function searchByName(
  ledger: Ledger,
  programId: number,
  query: string,
  limit: number,
): Promise<Member[]> {
  const moment = momentOf(ledger, programId);
  const words = nameWords(query);
  return ledger.table.read(async (reader) => {
    // Each word is tried, because a common first name alone could fill its share of candidates.
    const candidates = await Promise.all(
      words
        .flatMap(spellingsOf)
        .map((start) => namesStartingWith(reader, programId, start, CANDIDATES_PER_WORD)),
    );
    const matches = candidates.flat().filter((name) => matchesName(name.words, words));
    const ids = [...new Set(matches.map(({ memberId }) => memberId))].slice(0, limit);
    return [...(await readMembers(reader, moment, ids)).values()];
  });
}
