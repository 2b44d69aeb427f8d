import { HOME } from '../interfaces/console/staff-client.ts';

const wordsOf = (markup) =>
  markup
    .replace(/<[^>]*>/g, ' ')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, ' ')
    .trim();

/** The rows of To review that can be decided: each one's list, markup and words, and its first decision's path. */
export async function rowsToReview(manager) {
  const { text: page } = await manager.get(`${HOME}/review`);
  return (page.match(/<li\b.*?<\/li>/gs) ?? []).flatMap((text) => {
    const [, decision, list] = /action="[^"]*\/review\/((\w+)\/[^"]*)"/.exec(text) ?? [];
    return decision ? { list, decision, text, words: wordsOf(text) } : [];
  });
}
