import { formatDay } from '../../lib/domain/calendar.ts';
import { formatMoney } from '../../lib/domain/money.ts';
import type { Program, Promotion, Reward } from '../../lib/domain/program.ts';
import { editOffers } from '../../lib/features/offers/edit-offers.ts';
import { COST_DAYS, promotionCost } from '../../lib/features/offers/promotion-cost.ts';
import { listPromotions, listRewards } from '../../lib/features/offers/rules/edits.ts';
import {
  requireOffer,
  titleOf,
  type Change,
  type OfferRef,
} from '../../lib/features/offers/rules/offer-changes.ts';
import { costOfPoints } from '../../lib/features/offers/rules/run-cost.ts';
import {
  editRecords,
  editsAtVersion,
  latestEdits,
  type EditRecord,
} from '../../lib/features/offers/versions.ts';
import { filedProgram } from '../../lib/ledger/ledger.ts';
import { CliError } from '../common/errors.ts';
import { natural, replayNote } from '../common/options.ts';
import type { Session } from '../common/session.ts';
import { requireTrueClock } from './clock.ts';
import { compileOffer, readSettings, settingsOf } from './offer-settings.ts';
import { flawsInWords } from './warnings.ts';

export interface OfferOptions {
  reward?: string;
  promotion?: string;
  set?: string;
  reference?: string;
  seen?: number;
}

const timeIn = ({ timeZone }: Program, at: number) => new Date(at).toLocaleString('sv-SE', { timeZone });
const iso = (at: number) => new Date(at).toISOString();

/** A promotion that is being renamed is not compared with its own old name. */
function warningsFor(rule: Promotion | Omit<Reward, 'id'>, program: Program, now: number, oldName?: string) {
  const promotions = program.promotions.filter(({ name }) => name !== oldName);
  const warnings = flawsInWords(rule, { ...program, promotions }, now);
  return { warnings, lines: warnings.map((warning) => `\nWarning: ${warning}`).join('') };
}

function chosen({ reward, promotion }: OfferOptions): { kind: OfferRef['kind']; text: string } {
  if (reward !== undefined) return { kind: 'reward', text: reward };
  if (promotion !== undefined) return { kind: 'promotion', text: promotion };
  throw new CliError('Say which with --reward or --promotion.');
}

function refIn(options: OfferOptions): OfferRef {
  const { kind, text } = chosen(options);
  if (kind === 'promotion') return { kind, name: text };
  if (!/^\d{1,15}$/.test(text))
    throw new CliError('--reward takes an id, as "config offers list" shows them.');
  return { kind, id: natural(text) };
}

async function edit(
  session: Session,
  options: OfferOptions,
  changeFor: (find: (ref: OfferRef) => Reward | Promotion) => Change,
): Promise<void> {
  const { ledger, program, request } = await session.books(options.reference);
  const latest = await latestEdits(ledger, program.id);
  const change = changeFor((ref) => requireOffer(filedProgram(ledger, program.id), latest, ref).rule);
  if (change.action === 'restore')
    await session.confirm(`Undo every change to the offers since version ${change.version}?`);
  await requireTrueClock(await session.target());
  const edited = await editOffers(ledger, request, change, options.seen ?? latest.version);
  const { version, effectiveAt, rewardId, isUnchanged } = edited;
  const added = rewardId === undefined ? '' : `Added reward ${rewardId}. `;
  const effect = `${added}Version ${version} takes effect at ${timeIn(program, effectiveAt)} (${program.timeZone}).`;
  const flawed =
    'rule' in change ? warningsFor(change.rule, program, ledger.now(), options.promotion) : undefined;
  session.print(
    { ...edited, effectiveAt: version === 0 ? undefined : iso(effectiveAt), warnings: flawed?.warnings },
    (isUnchanged ? 'It was already so. Nothing was changed.' : effect) +
      replayNote(edited) +
      (flawed?.lines ?? ''),
  );
}

export function addOffer(session: Session, options: OfferOptions): Promise<void> {
  const { kind, text } = chosen(options);
  return edit(session, options, () => ({ action: 'add', ...compileOffer(kind, readSettings(text)) }));
}

export function changeOffer(session: Session, options: OfferOptions): Promise<void> {
  const ref = refIn(options);
  return edit(session, options, (find) => {
    const { rule } = compileOffer(ref.kind, readSettings(options.set ?? ''), find(ref));
    return { action: 'change', ...ref, rule } as Change;
  });
}

export const switchOffer =
  (action: 'retire' | 'pause' | 'resume') => (session: Session, options: OfferOptions) =>
    edit(session, options, () => ({ action, ...refIn(options) }));

export const restoreVersion = (session: Session, options: OfferOptions & { to: number }) =>
  edit(session, options, () => ({ action: 'restore', version: options.to }));

export async function listOffers(session: Session, { at }: { at?: number }): Promise<void> {
  const { ledger, program } = await session.books();
  const latest = await latestEdits(ledger, program.id);
  const edits = at === undefined ? latest : await editsAtVersion(ledger, program.id, at);
  const filed = filedProgram(ledger, program.id);
  const [rewards, promotions] = [listRewards(filed, edits), listPromotions(filed, edits)];
  const { version, effectiveAt } = edits;
  const asData = (offers: typeof rewards | typeof promotions) =>
    offers.map(({ rule, isFiled, state }) => ({ state, inFile: isFiled, settings: settingsOf(rule) }));
  const lines = [...rewards, ...promotions].map(({ rule, isFiled, state }) => {
    const terms = Object.entries(settingsOf(rule))
      .filter(([key, value]) => value !== undefined && !['id', 'title', 'name'].includes(key))
      .map(([key, value]) => `${key}: ${JSON.stringify(value)}`);
    const name = `${'id' in rule ? `Reward ${rule.id}` : 'Promotion'} "${titleOf(rule)}"`;
    return `${name} (${state}${isFiled ? ', in the file' : ''})\n  ${terms.join(', ')}`;
  });
  session.print(
    {
      version,
      effectiveAt: version === 0 ? undefined : iso(effectiveAt),
      rewards: asData(rewards),
      promotions: asData(promotions),
    },
    [
      version === 0
        ? 'Version 0: the file by itself.'
        : `Version ${version}, in effect from ${timeIn(program, effectiveAt)}.`,
      ...lines,
    ].join('\n'),
  );
}

const whatOf = ({ action, offer, restoredVersion = 0 }: EditRecord) =>
  offer ? `${action} ${offer.kind} "${offer.title}"` : `${action} version ${restoredVersion}`;

export async function listVersions(session: Session, { limit }: { limit: number }): Promise<void> {
  const { ledger, program } = await session.books();
  const { version } = await latestEdits(ledger, program.id);
  const records = await editRecords(ledger, program.id, { version, limit });
  const lines = records.map(
    (record) =>
      `Version ${record.version}, from ${timeIn(program, record.effectiveAt)}, by ${record.by} (${record.source}): ${whatOf(record)}`,
  );
  session.print(
    {
      versions: records.map((record) => ({
        ...record,
        at: iso(record.at),
        effectiveAt: iso(record.effectiveAt),
      })),
    },
    version === 0 ? 'Nothing has been changed yet.' : lines.join('\n'),
  );
}

export async function printCost(session: Session, { promotion: name, set }: OfferOptions): Promise<void> {
  if ((name ?? set) === undefined)
    throw new CliError('Name a promotion with --promotion, or describe one with --set.');
  const { ledger, program } = await session.books();
  const filed = filedProgram(ledger, program.id);
  const base =
    name === undefined
      ? undefined
      : requireOffer(filed, await latestEdits(ledger, program.id), { kind: 'promotion', name }).rule;
  const { rule } = compileOffer('promotion', { name: name ?? '(new)', ...readSettings(set ?? '') }, base);
  const cost = await promotionCost(ledger, program.id, rule as Promotion, { replaces: name });
  const [from, until] = [formatDay(cost.from), formatDay(cost.until)];
  const { run } = cost;
  const money = costOfPoints((run ?? cost).extraPoints, { program, now: ledger.now() });
  const { warnings, lines } = warningsFor(rule, program, ledger.now(), name);
  const inMoney = money
    ? `Spent on ${money.reward}, those points would cost about ${formatMoney(money.cents, program.currency)}.\n`
    : '';
  const ownDays =
    run &&
    `On its ${run.days === 1 ? 'one day' : `${run.days} days`}, it would give about ${run.extraPoints} extra points.\n`;
  const pastDays =
    `On ${cost.days} of the ${COST_DAYS} days from ${from} to ${until}, it would have given ${cost.extraPoints} extra points, ` +
    `on ${cost.purchasesGaining} of ${cost.purchases} purchases. All of those earned ${cost.earnedPoints}.\n`;
  const sample =
    cost.sampleSize === undefined ? '' : `This is an estimate from a sample of ${cost.sampleSize} purchases.`;
  const text = ownDays ? ownDays + inMoney + pastDays : pastDays + inMoney;
  session.print(
    { ...cost, from, until, costCents: money?.cents ?? null, warnings },
    (text + sample).trimEnd() + lines,
  );
}
