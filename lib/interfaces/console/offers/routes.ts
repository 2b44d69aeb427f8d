import { editOffers } from '../../../features/offers/edit-offers.ts';
import { promotionCost } from '../../../features/offers/promotion-cost.ts';
import {
  findOffer,
  RefusedEdit,
  titleOf,
  type Change,
  type NewRule,
  type OfferRef,
} from '../../../features/offers/rules/offer-changes.ts';
import { editRecords, editsAtVersion, latestEdits } from '../../../features/offers/versions.ts';
import { filedProgram } from '../../../ledger/ledger.ts';
import { withLongDeadline } from '../../../platform/pages/download.ts';
import { type Fields, Mistake } from '../../../platform/pages/forms.ts';
import { NoSuchPage, requestOf, type Redirect, type Route, type StaffCall } from '../call.ts';
import type { Screen } from '../pages/context.ts';
import { isConfirmed } from '../pages/controls.ts';
import { overlaid, valuesOf } from './form-values.ts';
import { historyScreen, offersScreen, versionScreen } from './list-pages.ts';
import { flawedOfferScreen, offerScreen, type OfferView } from './offer-page.ts';
import { exactTime, flawsIn, offersPath, textsOf } from './words.ts';

const VERSIONS_PER_PAGE = 25;
/**
 * The field that a refusal is about. `seen` is a hidden field: a problem there
 * makes `showOffer` merge in the other manager's change.
 */
const FIELDS_AT_FAULT: Partial<Record<RefusedEdit['reason'], string>> = {
  nameTaken: 'name',
  overtaken: 'seen',
};

type Kind = OfferRef['kind'];

/** The file's schema is large, so the console starts without it. */
const typedRules = () => import('./typed-rules.ts');

const filedOf = ({ ledger, program }: StaffCall) => filedProgram(ledger, program.id);
const latestOf = ({ ledger, program }: StaffCall) => latestEdits(ledger, program.id);
const versionIn = (text = '') => (/^\d{1,9}$/.test(text) ? Number(text) : undefined);

/** Nothing for an offer that is being added. */
function refOf({ ids: [id], form, query }: StaffCall, kind: Kind): OfferRef | undefined {
  if (kind === 'reward') return id === undefined ? undefined : { kind, id };
  const name = form.was ?? query.name;
  return name === undefined ? undefined : { kind, name };
}

async function edit(call: StaffCall, change: Change): Promise<Redirect> {
  const texts = textsOf(call);
  try {
    const edited = await editOffers(call.ledger, requestOf(call), change, versionIn(call.form.seen) ?? 0);
    const done = edited.isUnchanged
      ? texts.unchanged
      : texts.takesEffect(exactTime(call, edited.effectiveAt));
    return { to: offersPath(call), done };
  } catch (error) {
    if (!(error instanceof RefusedEdit)) throw error;
    throw new Mistake(texts.refusals[error.reason], FIELDS_AT_FAULT[error.reason]);
  }
}

const showOffers = async (call: StaffCall) => offersScreen(call, filedOf(call), await latestOf(call));

async function showOffer(
  call: StaffCall,
  kind: Kind,
  estimate?: Pick<OfferView, 'cost' | 'flaws'>,
): Promise<Screen> {
  const { ledger, program, form, problems } = call;
  const [filed, latest, ref] = [filedOf(call), await latestOf(call), refOf(call, kind)];
  const offer = ref && findOffer(filed, latest, ref);
  if (ref && !offer) {
    if (problems) return offersScreen(call, filed, latest);
    throw new NoSuchPage();
  }
  const { version } = latest;
  const stored: Fields = offer ? valuesOf(call, offer.rule) : { multiplier: '2' };
  const wasTyped = form.requestId !== undefined && form.action === undefined;
  if (!wasTyped) {
    const rule = offer?.rule;
    const cost =
      rule && 'name' in rule ? await promotionCost(withLongDeadline(call), program.id, rule) : undefined;
    const flaws = rule && flawsIn(call, rule);
    return offerScreen(call, { kind, offer, version, seen: version, values: stored, cost, flaws });
  }
  const seen = versionIn(form.seen) ?? 0;
  if (!ref || !problems?.some(({ field }) => field === 'seen'))
    return offerScreen(call, { kind, offer, version, seen, values: form, ...estimate });
  const before = findOffer(filed, await editsAtVersion(ledger, program.id, seen), ref);
  const values = overlaid(form, before ? valuesOf(call, before.rule) : {}, stored);
  return offerScreen(call, { kind, offer, version, seen: version, values });
}

/** Asks only about a flaw that is new, since the offer's page already shows those that it was saved with. */
async function askIfFlawed(call: StaffCall, { kind, rule }: NewRule): Promise<Screen | undefined> {
  const flaws = isConfirmed(call) ? [] : flawsIn(call, rule);
  if (flaws.length === 0) return undefined;
  const ref = refOf(call, kind);
  const saved = ref && findOffer(filedOf(call), await latestOf(call), ref);
  const known = saved ? flawsIn(call, saved.rule) : [];
  return flaws.some((flaw) => !known.includes(flaw))
    ? flawedOfferScreen(call, titleOf(rule), flaws)
    : undefined;
}

async function saveReward(call: StaffCall): Promise<Redirect | Screen> {
  const [id] = call.ids;
  const reward = { kind: 'reward', rule: (await typedRules()).rewardIn(call) } as const;
  return (
    (await askIfFlawed(call, reward)) ??
    edit(call, id === undefined ? { action: 'add', ...reward } : { action: 'change', id, ...reward })
  );
}

async function savePromotion(call: StaffCall): Promise<Redirect | Screen> {
  const { was: name, estimate } = call.form;
  const promotion = { kind: 'promotion', rule: (await typedRules()).promotionIn(call) } as const;
  if (estimate) {
    const cost = await promotionCost(withLongDeadline(call), call.program.id, promotion.rule, {
      replaces: name,
    });
    return showOffer(call, 'promotion', { cost, flaws: flawsIn(call, promotion.rule) });
  }
  return (
    (await askIfFlawed(call, promotion)) ??
    edit(
      call,
      name === undefined ? { action: 'add', ...promotion } : { action: 'change', name, ...promotion },
    )
  );
}

function switchOffer(call: StaffCall, kind: Kind): Promise<Redirect> {
  const ref = refOf(call, kind);
  const action = (['retire', 'pause', 'resume'] as const).find((one) => one === call.form.action);
  if (!ref || !action) throw new NoSuchPage();
  return edit(call, { action, ...ref });
}

async function showHistory(call: StaffCall): Promise<Screen> {
  const latest = (await latestOf(call)).version;
  const version = Math.min(latest, versionIn(call.query.from) ?? latest);
  return historyScreen(
    call,
    await editRecords(call.ledger, call.program.id, { version, limit: VERSIONS_PER_PAGE }),
    latest,
  );
}

async function showVersion(call: StaffCall): Promise<Screen> {
  const { ledger, program, ids } = call;
  const [version = 0] = ids;
  const latest = (await latestOf(call)).version;
  if (version > latest) throw new NoSuchPage();
  const [edits, [record]] = await Promise.all([
    editsAtVersion(ledger, program.id, version),
    editRecords(ledger, program.id, { version, limit: 1 }),
  ]);
  return versionScreen(call, filedOf(call), { edits, record, latest });
}

function route(path: string, show: Route['show'], submit?: Route['submit']): Route {
  const ifOn =
    <Result>(handle: (call: StaffCall) => Result) =>
    (call: StaffCall) => {
      if (!call.settings.edits) throw new NoSuchPage();
      return handle(call);
    };
  return { path, role: 'manager', show: ifOn(show), submit: submit && ifOn(submit) };
}

const showReward = (call: StaffCall) => showOffer(call, 'reward');
const showPromotion = (call: StaffCall) => showOffer(call, 'promotion');

export const OFFER_ROUTES: Route[] = [
  route('offers', showOffers),
  route('offers/reward', showReward, saveReward),
  route('offers/reward/#', showReward, saveReward),
  route('offers/reward/#/switch', showReward, (call) => switchOffer(call, 'reward')),
  route('offers/promotion', showPromotion, savePromotion),
  route('offers/promotion/switch', showPromotion, (call) => switchOffer(call, 'promotion')),
  route('offers/versions', showHistory),
  route('offers/versions/#', showVersion, (call) =>
    edit(call, { action: 'restore', version: call.ids[0] ?? 0 }),
  ),
];
