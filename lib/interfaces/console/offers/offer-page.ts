import type { PromotionCost } from '../../../features/offers/promotion-cost.ts';
import { titleOf, type OfferRef } from '../../../features/offers/rules/offer-changes.ts';
import { costOfPoints } from '../../../features/offers/rules/run-cost.ts';
import { hidden, startingPoint } from '../../../platform/pages/elements.ts';
import type { Fields } from '../../../platform/pages/forms.ts';
import { html, type Content, type Html } from '../../../platform/pages/html.ts';
import type { PageContext, Screen } from '../pages/context.ts';
import { buttonLink, changeForm, confirmForm } from '../pages/controls.ts';
import { money } from '../pages/format.ts';
import { FORM_STYLES, promotionFields, rewardFields } from './form-fields.ts';
import { badgesOf, offersPath, termsOf, textsOf, type Offer } from './words.ts';

export interface OfferView {
  kind: OfferRef['kind'];
  /** Absent for one that is being added. */
  offer?: Offer;
  /** The version that `offer` is from, and the one that `values` started from. */
  version: number;
  seen: number;
  values: Fields;
  cost?: PromotionCost;
  /** Why the offer in `values` would do nothing. */
  flaws?: string[];
}

function worthOf(context: PageContext, points: number): string {
  const texts = textsOf(context).cost;
  const cost = costOfPoints(points, context);
  return cost ? texts.worth(money(context, cost.cents), cost.reward) : texts.noWorth;
}

function costNotice(context: PageContext, cost: PromotionCost): Html {
  const texts = textsOf(context).cost;
  const { extraPoints, purchases, purchasesGaining, earnedPoints, days, sampleSize, run } = cost;
  const points = (run ?? cost).extraPoints;
  const headline = [run ? texts.run(points) : texts.total(points), points > 0 && worthOf(context, points)];
  const details = [
    points > 0 &&
      (run ? texts.basis(run.basedOnDays) : days > 0 && texts.perDay(Math.round(extraPoints / days), days)),
    texts.purchases(purchasesGaining, purchases, earnedPoints),
  ];
  const small = [sampleSize !== undefined && texts.sample(sampleSize), purchases > 0 && texts.limits];
  return html`<div class="notice stack tight" role="status">
    <h2>${run ? texts.runTitle(run.days) : texts.title}</h2>
    <p><strong>${purchases === 0 ? texts.nothing : headline.filter(Boolean).join(' ')}</strong></p>
    ${purchases > 0 && html`<p>${details.filter(Boolean).join(' ')}</p>`}
    <p class="muted small">
      ${[...small, context.form.requestId && texts.notSaved].filter(Boolean).join(' ')}
    </p>
  </div>`;
}

/** The address that an offer's forms are sent to, and the fields that say which offer and version they are about. */
function targetOf(context: PageContext, { kind, offer }: OfferView, version: number) {
  const rule = offer?.rule;
  return {
    path: rule && 'id' in rule ? offersPath(context, kind, rule.id) : offersPath(context, kind),
    fields: [startingPoint('seen', version), rule && 'name' in rule && hidden('was', rule.name)],
  };
}

function editForm(context: PageContext, view: OfferView): Html {
  const texts = textsOf(context);
  const { kind, values, seen } = view;
  const { path, fields } = targetOf(context, view, seen);
  return changeForm(context, path, [
    fields,
    kind === 'reward' ? rewardFields(context, values) : promotionFields(context, values),
    html`<p class="muted small">${texts.delay}</p>`,
    html`<div class="row">
      <button>${texts.save}</button>
      ${kind === 'promotion' && html`<button class="quiet" name="estimate" value="yes">${texts.cost.button}</button>`}
      ${buttonLink(offersPath(context), context.texts.frame.back)}
    </div>`,
  ]);
}

function switchForm(
  context: PageContext,
  view: OfferView,
  { rule, isFiled, state }: Offer,
  isAlone: boolean,
): Html {
  const { switches, about } = textsOf(context);
  const { stampCard, birthday } = context.program;
  const { path, fields } = targetOf(context, view, view.version);
  const isOff = state === 'paused' || state === 'retired';
  const action = isOff ? 'resume' : isFiled ? 'pause' : 'retire';
  const isPrize = 'id' in rule && [stampCard?.reward, birthday?.reward].includes(rule.id);
  const notes = [isFiled && about.filed, 'id' in rule && about.codes, isPrize && about.prize].filter(Boolean);
  return changeForm(context, `${path}/switch`, [
    fields,
    hidden('action', action),
    notes.length > 0 && html`<p class="muted small">${notes.join(' ')}</p>`,
    html`<div class="row">
      <button class="${!isOff && 'danger'}">${switches[action]}</button>
      ${isAlone && buttonLink(offersPath(context), context.texts.frame.back)}
    </div>`,
  ]);
}

function summaryOf(context: PageContext, offer: Offer): Content {
  const { about } = textsOf(context);
  const { rule, state } = offer;
  return html`<p class="muted">${termsOf(context, rule)} ${badgesOf(context, offer)}</p>
    ${state === 'tierGone' && html`<p class="notice warn">${about.tierGone}</p>`}
    ${'id' in rule && !rule.discount && html`<p class="muted small">${about.noDiscount}</p>`}`;
}

export function offerScreen(context: PageContext, view: OfferView): Screen {
  const { kind, offer, cost, flaws } = view;
  const title = offer ? titleOf(offer.rule) : textsOf(context).add[kind];
  const isEditable = !offer || (!offer.isFiled && offer.state !== 'retired');
  const content = html`<section class="panel stack sheet">
    <div class="stack tight">
      <h1><bdi>${title}</bdi></h1>
      ${offer && summaryOf(context, offer)}
    </div>
    ${flaws?.map((flaw) => html`<p class="notice warn">${flaw}</p>`)} ${cost && costNotice(context, cost)}
    ${isEditable && editForm(context, view)}
    ${offer && html`<div class="${isEditable && 'ending'}">${switchForm(context, view, offer, !isEditable)}</div>`}
  </section>`;
  return { title, section: 'offers', content, styles: FORM_STYLES };
}

/** It is a question and no refusal, because a stock of 0 or an item that staff hand over can be meant. */
export function flawedOfferScreen(context: PageContext, title: string, flaws: string[]): Screen {
  const ask = {
    warning: `${flaws.join(' ')} ${textsOf(context).cost.notSaved}`,
    button: textsOf(context).saveAnyway,
  };
  const content = html`<section class="panel stack sheet">
    <h1><bdi>${title}</bdi></h1>
    ${confirmForm(context, ask)}
  </section>`;
  return { title, section: 'offers', content };
}
