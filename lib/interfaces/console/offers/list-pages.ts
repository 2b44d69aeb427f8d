import type { Program } from '../../../domain/program.ts';
import { listPromotions, listRewards, type Edits } from '../../../features/offers/rules/edits.ts';
import { titleOf } from '../../../features/offers/rules/offer-changes.ts';
import type { EditRecord } from '../../../features/offers/versions.ts';
import { hidden } from '../../../platform/pages/elements.ts';
import { html, type Content, type Html } from '../../../platform/pages/html.ts';
import { withQuery, type PageContext, type Screen } from '../pages/context.ts';
import { buttonLink, changeForm, submitOrBack } from '../pages/controls.ts';
import { dotted, when, wordFor } from '../pages/format.ts';
import {
  badgesOf,
  describeEdit,
  exactTime,
  offersPath,
  pathOf,
  termsOf,
  textsOf,
  type Offer,
} from './words.ts';

const twoLines = (first: Content, second: string) =>
  html`<div>
    <p>${first}</p>
    <p class="muted small">${second}</p>
  </div>`;

function offerList(context: PageContext, offers: Offer[], { hasLinks }: { hasLinks: boolean }): Html {
  const row = (offer: Offer) => {
    const { rule, state } = offer;
    const lines = twoLines(
      html`<strong><bdi>${titleOf(rule)}</bdi></strong> ${badgesOf(context, offer)}`,
      termsOf(context, rule),
    );
    return html`<li>
      ${hasLinks && state !== 'replaced' ? html`<a href="${pathOf(context, rule)}">${lines}</a>` : lines}
    </li>`;
  };
  if (offers.length === 0) return html`<p class="muted">${textsOf(context).none}</p>`;
  return html`<ul class="${hasLinks ? 'choices' : 'list'}">
    ${offers.map(row)}
  </ul>`;
}

function panels(context: PageContext, filed: Program, edits: Edits, options: { hasLinks: boolean }): Html {
  const texts = textsOf(context);
  const panel = (kind: 'reward' | 'promotion', offers: Offer[]) => {
    const isGone = ({ state }: Offer) => state === 'retired' || state === 'replaced';
    const gone = options.hasLinks ? offers.filter(isGone).reverse() : [];
    return html`<section class="panel stack">
      <div class="row apart">
        <h2>${texts[`${kind}s`]}</h2>
        ${options.hasLinks && buttonLink(offersPath(context, kind), texts.add[kind], 'slim')}
      </div>
      ${offerList(
        context,
        offers.filter((offer) => !isGone(offer)),
        options,
      )}
      ${
        gone.length > 0 &&
        html`<details>
          <summary>${texts.retiredOnes}</summary>
          ${offerList(context, gone, options)}
        </details>`
      }
    </section>`;
  };
  return html`<div class="columns">
    ${panel('reward', listRewards(filed, edits))} ${panel('promotion', listPromotions(filed, edits))}
  </div>`;
}

export function offersScreen(context: PageContext, filed: Program, latest: Edits): Screen {
  const { title, history, pending } = textsOf(context);
  const isPending = latest.effectiveAt > context.now && context.done === undefined;
  const content = html`<div class="row apart">
      <h1>${title}</h1>
      ${buttonLink(offersPath(context, 'versions'), history.title, 'quiet slim')}
    </div>
    ${isPending && html`<p class="notice warn">${pending(exactTime(context, latest.effectiveAt))}</p>`}
    ${panels(context, filed, latest, { hasLinks: true })}`;
  return { title, section: 'offers', content };
}

function whoOf(context: PageContext, { by, source, effectiveAt }: EditRecord): string {
  return dotted(
    by,
    source !== 'console' && wordFor(context.texts.history.sources, source),
    when(context, effectiveAt),
  );
}

export function historyScreen(context: PageContext, records: EditRecord[], latest: number): Screen {
  const texts = textsOf(context).history;
  const row = (record?: EditRecord) => {
    const version = record?.version ?? 0;
    const what = html`<strong><bdi>${describeEdit(context, record)}</bdi></strong>
      ${version === latest && html`<span class="badge good">${texts.latest}</span>`}`;
    const lines = twoLines(what, dotted(texts.version(version), record && whoOf(context, record)));
    return html`<li><a href="${offersPath(context, 'versions', version)}">${lines}</a></li>`;
  };
  const next = (records.at(-1)?.version ?? 1) - 1;
  const content = html`<section class="panel stack sheet">
    <h1>${texts.title}</h1>
    <ul class="choices">
      ${records.map((record) => row(record))} ${next === 0 && row()}
    </ul>
    <div class="row">
      ${next > 0 && buttonLink(withQuery(offersPath(context, 'versions'), { from: String(next) }), texts.older)}
      ${buttonLink(offersPath(context), context.texts.frame.back)}
    </div>
  </section>`;
  return { title: texts.title, section: 'offers', content };
}

export function versionScreen(
  context: PageContext,
  filed: Program,
  { edits, record, latest }: { edits: Edits; record?: EditRecord; latest: number },
): Screen {
  const texts = textsOf(context).history;
  const title = texts.version(edits.version);
  const back = offersPath(context, 'versions');
  const restore = changeForm(context, offersPath(context, 'versions', edits.version), [
    hidden('seen', latest),
    html`<p>${texts.restoreEffect}</p>`,
    submitOrBack(context, texts.restore, back),
  ]);
  const content = html`<div class="stack tight">
      <h1>${title}</h1>
      <p class="muted">${dotted(describeEdit(context, record), record && whoOf(context, record))}</p>
    </div>
    ${panels(context, filed, edits, { hasLinks: false })}
    ${edits.version === latest ? html`<p>${buttonLink(back, context.texts.frame.back)}</p>` : restore}`;
  return { title, section: 'offers', content };
}
