import type { Member } from '../../../domain/members/member.ts';
import { problemSummary } from '../../../platform/pages/controls.ts';
import { hidden } from '../../../platform/pages/elements.ts';
import { html, type Content, type Html } from '../../../platform/pages/html.ts';
import { programPath, withQuery, type PageContext, type Screen } from './context.ts';
import { buttonLink, changeForm, facts, unseen } from './controls.ts';
import { dotted, nameOf } from './format.ts';
import { doneNotice } from './frame.ts';

/**
 * For the page that follows a decision. Without script, a browser forgets how far the page was scrolled, so any row
 * can come to lie under the finger. All rows therefore ignore taps for three seconds, and look the part.
 */
const AFTER_DECISION_STYLES = `
.list .change button, .list .button, .sheet .change .danger { animation: rest 3s; }
@keyframes rest { from, 90% { opacity: 0.4; } from, to { pointer-events: none; } }
.decided { min-height: 4.5rem; scroll-margin-block: 4rem; }
.decided:focus { outline: 0; }
@media (max-width: 40rem) { .decided { min-height: 10rem; } }
`;

/** What a row is drawn from. `place` counts the rows above it in its list. */
export type RowContext = PageContext & { place: number };

/** Whose an item is, and what it is. A guest who has been erased is undefined. */
export interface Subject {
  guests: (Member | undefined)[];
  thing: string;
}

/** The item that was decided a moment ago. */
interface Decided {
  place: number;
  subject?: Subject;
  said: string;
}

export interface ReviewPanel {
  title: string;
  about: string;
  rows: Html[];
  /** The cursor of the next page. */
  next?: string;
}

export function reviewRow(row: {
  headline: Content;
  detail: Content;
  doubts?: readonly string[];
  actions: Content;
}): Html {
  return html`<li class="row apart">
    <div class="stack tight who">
      <p>${row.headline}</p>
      <p class="muted small">${row.detail}</p>
      ${row.doubts?.map((doubt) => html`<p class="notice warn small">${doubt}</p>`)}
    </div>
    <div class="row">${row.actions}</div>
  </li>`;
}

/** Makes the buttons of one row. Each posts `fields` to a path below review/, and names `subject` to a screen reader. */
export function decisionsOn(
  context: RowContext,
  subject: string,
  fields: Record<string, string | number> = {},
) {
  const cursors = new URLSearchParams(context.query as Record<string, string>).toString();
  const sent = { ...fields, place: context.place, ...(cursors && { cursors }) };
  return (path: string, label: string, look?: 'quiet') =>
    changeForm(context, programPath(context.program.id, 'review', path), [
      Object.entries(sent).map(([name, value]) => hidden(name, value)),
      html`<button class="${look}">${label}${unseen(subject)}</button>`,
    ]);
}

function inWords(context: PageContext, { guests, thing }: Subject): string {
  // After a merge, both of an item's guests are the same member.
  const distinct = new Map(guests.map((guest) => [guest?.id, guest]));
  const names = [...distinct.values()].map((guest) =>
    guest ? nameOf(context, guest) : context.texts.review.erased,
  );
  return dotted(names.join(', '), thing);
}

/** The notice has the focus, which scrolls the page to it and gives a second Enter nothing to press. */
function withNotice(context: PageContext, rows: Html[], { place, subject, said }: Decided): Html[] {
  const notice = html`<li>
    <div class="notice good decided stack tight" role="status" tabindex="-1" autofocus>
      ${subject && html`<strong><bdi>${inWords(context, subject)}</bdi></strong>`}
      <p>${said}</p>
    </div>
  </li>`;
  return [...rows.slice(0, place), notice, ...rows.slice(place)];
}

/** `refused` is the item that `context.problems` are about. */
export function reviewScreen(
  context: PageContext,
  panels: readonly (ReviewPanel & { name: string; decided?: Decided })[],
  refused?: Subject,
): Screen {
  const texts = context.texts.review;
  const lists = panels.map(({ decided, ...list }) =>
    decided ? { ...list, rows: withNotice(context, list.rows, decided) } : list,
  );
  const hasNotice = panels.some(({ decided }) => decided);
  const problems = context.problems?.map(({ message }) => ({
    message: refused ? `${inWords(context, refused)}: ${message}` : message,
  }));
  const isEmpty = ({ rows, next }: ReviewPanel) => rows.length === 0 && !next;
  const panel = ({ name, title, about, rows, next }: (typeof lists)[number]) =>
    html`<section class="panel stack">
      <div class="stack tight">
        <h2>${title}</h2>
        <p class="muted">${about}</p>
      </div>
      ${
        rows.length > 0 &&
        html`<ul class="list">
          ${rows}
        </ul>`
      }
      ${next && html`<p>${buttonLink(withQuery(programPath(context.program.id, 'review'), { [name]: next }), [texts.more, unseen(title)])}</p>`}
    </section>`;
  const empty = lists.filter(isEmpty).map(({ title }) => [title, texts.none] as const);
  const content = html`${!hasNotice && doneNotice(context.done)} ${problemSummary({ ...context, problems })}
    <h1>${texts.title}</h1>
    ${lists.filter((list) => !isEmpty(list)).map(panel)}
    ${empty.length > 0 && html`<div class="panel">${facts(Object.fromEntries(empty))}</div>`}`;
  const styles = hasNotice || problems ? AFTER_DECISION_STYLES : undefined;
  return { title: texts.title, section: 'review', content, styles, showsOutcome: true };
}

/** The second question before an approval that has look-alikes. */
export function askAgainScreen(
  context: PageContext,
  subject: Subject | undefined,
  question: Content,
): Screen {
  const title = context.texts.bills.question;
  const content = html`<section class="panel stack sheet">
    <h1>${title}</h1>
    ${
      subject &&
      html`<p>
        <strong><bdi>${inWords(context, subject)}</bdi></strong>
      </p>`
    }
    ${question}
  </section>`;
  return { title, section: 'review', content, styles: AFTER_DECISION_STYLES };
}
