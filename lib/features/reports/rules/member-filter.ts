import { isWithin, type Day } from '../../../domain/calendar.ts';
import { canEarnAtKarma, type Member } from '../../../domain/members/member.ts';
import { tierOf } from '../../../domain/points/tiers.ts';
import type { Program } from '../../../domain/program.ts';

export const CONSENT_ANSWERS = ['yes', 'no', 'unanswered'] as const;

/** A member must fit all that is given. */
export interface MemberFilter {
  tier?: number | 'none';
  /** To news and offers. */
  consent?: (typeof CONSENT_ANSWERS)[number];
  isLinked?: boolean;
  /** The last visit lies within these days, both included. */
  lastVisitFrom?: Day;
  lastVisitUntil?: Day;
  neverVisited?: boolean;
}

export function consentAnswerOf({ consents }: Member): (typeof CONSENT_ANSWERS)[number] {
  return consents?.marketing ? (consents.marketing.given ? 'yes' : 'no') : 'unanswered';
}

export function fitsDetails(
  member: Member,
  program: Program,
  { tier, consent, isLinked }: MemberFilter,
): boolean {
  return (
    (tier === undefined || tier === (tierOf(program, member)?.id ?? 'none')) &&
    (consent === undefined || consent === consentAnswerOf(member)) &&
    (isLinked === undefined || isLinked === canEarnAtKarma(member))
  );
}

export const asksLastVisit = ({ lastVisitFrom, lastVisitUntil, neverVisited = false }: MemberFilter) =>
  neverVisited || lastVisitFrom !== undefined || lastVisitUntil !== undefined;

export function fitsLastVisit(lastVisit: Day | undefined, filter: MemberFilter): boolean {
  if (filter.neverVisited) return lastVisit === undefined;
  return (
    lastVisit !== undefined &&
    isWithin(lastVisit, { from: filter.lastVisitFrom, until: filter.lastVisitUntil })
  );
}
