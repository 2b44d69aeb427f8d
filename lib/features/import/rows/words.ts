import type { Tier } from '../../../domain/program.ts';
import { isNothing } from '../../../platform/spreadsheet/cells.ts';
import { keyOf, keysIn } from '../file/columns.ts';
import { RowError, ImportError } from './row-error.ts';

const YES = keysIn(
  'yes, y, true, t, 1, x, on, ✓, ✔, ja, j, sant, sann, sand, kyllä, k, tosi, wahr, oui, o, vrai',
);
const NO = keysIn(
  'no, n, false, f, 0, off, nej, nei, falskt, usann, falsk, ei, e, epätosi, nein, falsch, non, faux',
);
const ACTIVE =
  keysIn(`active, activated, enabled, open, ok, valid, member, enrolled, registered, guest, candidate, new,
  pending, aktiv, aktivt, medlem, aktiivinen, voimassa, mitglied, actif, membre`);
const BLOCKED =
  keysIn(`suspended, blocked, banned, disabled, deactivated, inactive, locked, closed, cancelled, canceled,
  deleted, excluded, frozen, lost, stolen, terminated, spärrad, spärrat, blockerad, avstängd, avslutad, inaktiv, inaktivt,
  sperret, blokkert, spærret, blokeret, estetty, suljettu, passiivinen, ei aktiivinen, gesperrt, deaktiviert, gekündigt,
  bloqué, bloquée, suspendu, suspendue, désactivé, désactivée, inactif`);
const SUBSCRIBED =
  keysIn(`subscribed, opted in, opt in, accepted, granted, given, allowed, confirmed, active, godkänt,
  prenumererar, påmeldt, tilmeldt, sallittu, angemeldet, abonniert, erteilt, abonné, inscrit, accepté`);
const UNSUBSCRIBED =
  keysIn(`unsubscribed, opted out, opt out, declined, denied, withdrawn, revoked, suppressed, inactive,
  avregistrerad, avmeldt, afmeldt, kielletty, abgemeldet, widerrufen, désabonné, désinscrit, refusé`);
const UNASKED = keysIn(
  'not subscribed, never subscribed, non subscribed, pending, bounced, cleaned, invalid, transactional',
);

function answerIn(cell: string, yes: string[], no: string[]): boolean | undefined {
  const key = keyOf(cell.replace(/[.,]0+$/, ''));
  if (YES.includes(key) || yes.includes(key)) return true;
  if (NO.includes(key) || no.includes(key)) return false;
  if (isNothing(cell)) return undefined;
  throw new RowError('is neither yes nor no');
}

/** Under a header such as Blocked. */
export const readBlocked = (cell: string) => answerIn(cell, BLOCKED, ACTIVE);
/** Under a header such as Active or Status. */
export const readActive = (cell: string) => answerIn(cell, ACTIVE, BLOCKED);
/** Undefined for a guest who has not answered. */
export const readConsent = (cell: string) =>
  UNASKED.includes(keyOf(cell)) ? undefined : answerIn(cell, SUBSCRIBED, UNSUBSCRIBED);
export const readOptOut = (cell: string) => answerIn(cell, UNSUBSCRIBED, SUBSCRIBED);

const METALS = [
  'bronze, brons, bronse, pronssi',
  'silver, sølv, hopea, silber, argent',
  'gold, guld, gull, kulta, or',
  'platinum, platina, platin, platine',
].map(keysIn);
/** What other programs call the level that everybody starts at. */
const NO_TIER =
  keysIn(`bronze, base, basic, standard, regular, default, starter, member, no tier, bas, basis, medlem,
  perus, jäsen, mitglied, membre`);

/** The same for "Gold", "Gold member" and "Guld". */
function tierKey(name: string): string {
  const key = keyOf(name).replace(
    /^(vip|tier|level)(?=.)|(?<=.)(member|tier|level|status|medlem|niva|kund)$/g,
    '',
  );
  return METALS.find((names) => names.includes(key))?.[0] ?? key;
}

/** Reads a tier's name or id. `pairs` are each `THEIRS=OURS` or `THEIRS=none`. */
export function tierReader(
  tiers: readonly Tier[],
  pairs: readonly string[] = [],
): (cell: string) => Tier | undefined {
  const find = (text: string) =>
    tiers.find(({ name }) => keyOf(name) === keyOf(text)) ??
    tiers.find(({ id, name }) => String(id) === text.trim() || tierKey(name) === tierKey(text));
  const names = tiers.map(({ name }) => name).join(', ');
  const renamed = new Map(
    pairs
      .flatMap((list) => list.split(/,(?=[^,]+=)/))
      .map((pair) => {
        const [, theirs, ours = ''] = /^(.+)=(.+)$/s.exec(pair) ?? [];
        if (theirs && (find(ours) ?? keyOf(ours) === 'none')) return [keyOf(theirs), find(ours)];
        throw new ImportError(
          `--tier ${pair}: write THEIRS=OURS, where OURS is one of ${names && `${names}, `}none.`,
        );
      }),
  );
  return (cell) => {
    if (renamed.has(keyOf(cell))) return renamed.get(keyOf(cell));
    const tier = find(cell);
    if (tier ?? (tiers.length === 0 || isNothing(cell) || NO_TIER.includes(tierKey(cell)))) return tier;
    throw new RowError(
      `is not a tier here (${names}); say which it is with --tier "THEIRS=OURS", or "THEIRS=none"`,
    );
  };
}
