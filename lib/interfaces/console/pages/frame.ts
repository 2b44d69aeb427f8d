import { hasRole, type Staff } from '../../../access/staff/roles.ts';
import { MAX_TYPED_LENGTH } from '../../../domain/members/identifiers.ts';
import type { HttpResponse } from '../../../platform/http/messages.ts';
import { problemSummary } from '../../../platform/pages/controls.ts';
import { hidden } from '../../../platform/pages/elements.ts';
import { html, type Content, type Html } from '../../../platform/pages/html.ts';
import { languageSwitch } from '../../../platform/pages/language.ts';
import { page, type Page } from '../../../platform/pages/page.ts';
import { CONSOLE_PATH, programPath, type PageContext, type Screen } from './context.ts';
import { unseen } from './controls.ts';
import { CONSOLE_STYLES } from './styles.ts';
import { TABS, type Tab } from './tabs.ts';
import type { Wording } from './wording.ts';

export const LANGUAGE_PATH = `${CONSOLE_PATH}/language`;

export function searchBox(
  { program, form, problems, texts }: PageContext,
  { isMain, takesScans, memberNumber }: { isMain?: boolean } & Pick<Screen, 'takesScans' | 'memberNumber'>,
): Html {
  const { label, button } = texts.search;
  return html`<form class="search" role="search" method="post" action="${programPath(program.id, 'search')}">
    <label class="${!isMain && 'unseen'}" for="q">${label}</label>
    <input
      id="q"
      name="q"
      type="search"
      value="${form.q}"
      maxlength="${MAX_TYPED_LENGTH}"
      autocomplete="off"
      autocapitalize="none"
      autocorrect="off"
      spellcheck="false"
      required
      ${takesScans && 'autofocus'}
      ${!isMain && html`placeholder="${label}"`}
      ${problems?.some(({ field }) => field === 'q') && html`aria-invalid="true" aria-describedby="problem"`}
    />
    ${memberNumber !== undefined && hidden('member', memberNumber)}
    <button class="${!isMain && 'quiet'}">${button}</button>
  </form>`;
}

export function signOutButton({ texts }: Wording, { name, role }: Staff): Html {
  return html`<form class="leave" method="post" action="${CONSOLE_PATH}/sign-out">
    <span class="small whoami"
      ><bdi>${name}</bdi><br /><span class="muted">${texts.frame.roles[role]}</span></span
    >
    <button class="quiet slim">${texts.frame.signOut}</button>
  </form>`;
}

/** How many items wait for a manager. */
export interface Waiting {
  count: number;
  isMore: boolean;
}

function masthead(context: PageContext, current: Screen['section'] = 'counter', waiting?: Waiting): Html {
  const {
    staff,
    program,
    texts: { frame },
  } = context;
  const badge =
    waiting &&
    waiting.count > 0 &&
    html` <span class="badge warn">${waiting.count}${waiting.isMore && '+'}${unseen(frame.waiting)}</span>`;
  const tab = ({ section, path }: Tab) =>
    html`<a
      href="${path ? programPath(program.id, path) : programPath(program.id)}"
      ${section === current && html`aria-current="page"`}
      >${frame.tabs[section]}${section === 'review' && badge}</a
    >`;
  const tabs = TABS.filter(({ isShown }) => isShown?.(context) ?? true);
  return html`<header class="masthead">
    <div class="wide">
      <a class="brand" href="${programPath(program.id)}">${program.name}</a>
      ${hasRole(staff, 'manager') && html`<nav aria-label="${frame.navigation}">${tabs.map(tab)}</nav>`}
      ${signOutButton(context, staff)}
    </div>
  </header>`;
}

function footer({ language, texts, canSwitch }: PageContext, back: string): Html {
  return html`<footer class="wide row small">
    ${languageSwitch(language, { action: LANGUAGE_PATH, back })}
    ${canSwitch && html`<a href="${CONSOLE_PATH}">${texts.frame.programs}</a>`}
  </footer>`;
}

export const doneNotice = (message: string | undefined): Content =>
  message && html`<p class="notice good" role="status">${message}</p>`;

export type Extras = Pick<Page, 'status' | 'cookies'>;

export function framed(
  context: PageContext,
  screen: Screen,
  { waiting, ...extras }: Extras & { waiting?: Waiting } = {},
): HttpResponse {
  const {
    program,
    done,
    language,
    texts: { frame },
  } = context;
  const body = html`<a class="skip button" href="#content">${frame.skip}</a>
    ${masthead(context, screen.section, waiting)}
    <main class="wide stack">
      ${screen.section === undefined && searchBox(context, screen)}
      <div class="stack" id="content" tabindex="-1">
        ${program.status === 'paused' && html`<p class="notice warn">${frame.paused}</p>`}
        ${context.isResumed && html`<p class="notice warn" role="status">${frame.resumed}</p>`}
        ${!screen.showsOutcome && [doneNotice(done), problemSummary(context)]} ${screen.content}
      </div>
    </main>
    ${footer(context, screen.address ?? context.address)}`;
  const styles = CONSOLE_STYLES + (screen.styles ?? '');
  return page({
    title: `${screen.title} · ${program.name}`,
    body,
    styles,
    script: screen.script,
    language,
    ...extras,
  });
}

/** A page outside any program. */
export function bare(
  { language }: Wording,
  title: string,
  content: Content,
  extras: Extras = {},
): HttpResponse {
  const body = html`<main class="narrow stack lone">
    <h1>${title}</h1>
    ${content}
  </main>`;
  return page({ title: `${title} · Tillpoints`, body, styles: CONSOLE_STYLES, language, ...extras });
}
