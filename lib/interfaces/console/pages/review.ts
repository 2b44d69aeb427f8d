import { hidden } from '../../../platform/pages/elements.ts';
import { html, type Content, type Html } from '../../../platform/pages/html.ts';
import { programPath, withQuery, type PageContext, type Screen } from './context.ts';
import { buttonLink, changeForm, facts, unseen } from './controls.ts';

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
  context: PageContext,
  subject: string,
  fields: Record<string, string | number> = {},
) {
  return (path: string, label: string, look?: 'quiet') =>
    changeForm(context, programPath(context.program.id, 'review', path), [
      Object.entries(fields).map(([name, value]) => hidden(name, value)),
      html`<button class="${look}">${label}${unseen(subject)}</button>`,
    ]);
}

export function reviewScreen(
  context: PageContext,
  lists: readonly (ReviewPanel & { name: string })[],
): Screen {
  const texts = context.texts.review;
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
  const content = html`<h1>${texts.title}</h1>
    ${lists.filter((list) => !isEmpty(list)).map(panel)}
    ${empty.length > 0 && html`<div class="panel">${facts(Object.fromEntries(empty))}</div>`}`;
  return { title: texts.title, section: 'review', content };
}
