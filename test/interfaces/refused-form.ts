export const MARKUP = `"><b>&amp;`;

const unescaped = (markup) => markup?.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
const attribute = (tag, name) => unescaped(new RegExp(`\\s${name}="([^"]*)"`).exec(tag)?.[1]);
const textWithId = (text, id) =>
  unescaped(
    new RegExp(`<(\\w+)[^>]* id="${id}"[^>]*>(.*?)</\\1>`, 's')
      .exec(text)?.[2]
      .replace(/<[^>]*>/g, '')
      .trim(),
  );

const controlsIn = (text) =>
  [...text.matchAll(/<input\s[^>]*>|<select\s.*?<\/select>/gs)]
    .map(([tag]) => tag)
    .filter((tag) => attribute(tag, 'type') !== 'hidden');

/** What a browser would send from the page's visible controls. */
export function typedOn({ text }) {
  const sent = controlsIn(text).filter(
    (tag) => !/type="(radio|checkbox)"/.test(tag) || /\schecked\s/.test(tag),
  );
  const valueOf = (tag) =>
    attribute(tag.startsWith('<select') ? (/<option[^>]*selected/.exec(tag)?.[0] ?? '') : tag, 'value');
  return Object.fromEntries(sent.map((tag) => [attribute(tag, 'name'), valueOf(tag)]));
}

/**
 * Checks that exactly the fields in `wrong` are marked, each with a message that holds the given words and is
 * also in the summary, that the first of them has the focus, and that `typed` is still in the form.
 */
export function expectRefused(page, { status = 422, typed = {}, wrong = {}, summary = '' }) {
  const { text } = page;
  expect(page.status).toBe(status);
  const marked = controlsIn(text).filter((tag) => attribute(tag, 'aria-invalid') === 'true');
  const messages = Object.fromEntries(
    marked.map((tag) => [
      attribute(tag, 'name'),
      textWithId(text, attribute(tag, 'aria-describedby').split(' ')[0]),
    ]),
  );
  expect(messages).toEqual(
    Object.fromEntries(Object.entries(wrong).map(([name, words]) => [name, expect.stringContaining(words)])),
  );
  for (const message of [summary, ...Object.values(messages)])
    expect(textWithId(text, 'problem')).toContain(message);
  if (marked.length > 0)
    expect(controlsIn(text).filter((tag) => /\sautofocus\b/.test(tag))).toEqual([marked[0]]);
  expect(typedOn(page)).toMatchObject(typed);
  expect(text).not.toContain(MARKUP);
}
