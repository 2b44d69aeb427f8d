import { formatDay, localDay } from '../../../domain/calendar.ts';
import type { Identifier } from '../../../domain/members/identifiers.ts';
import { fullName } from '../../../domain/members/member.ts';
import type { Newcomer } from '../../../domain/members/opening.ts';
import type { Program } from '../../../domain/program.ts';
import type { Row } from '../../../platform/spreadsheet/sheet.ts';
import { RowError } from '../rows/row-error.ts';
import { dataRows, type MemberFile } from './member-file.ts';

const ROWS_SHOWN = 5;

export interface RowAsRead {
  line: number;
  readAs: string;
}

/** The first rows in words, so that a garbled name or a wrong column is seen. Totals give undefined. */
export async function firstRows(
  file: MemberFile,
  describe: (row: Row) => string | undefined,
): Promise<RowAsRead[]> {
  const rows: RowAsRead[] = [];
  for await (const row of dataRows(file)) {
    try {
      rows.push({ line: row.line, readAs: describe(row) ?? 'a total' });
    } catch (error) {
      if (!(error instanceof RowError)) throw error;
      rows.push({ line: row.line, readAs: 'cannot be read' });
    }
    if (rows.length === ROWS_SHOWN) break;
  }
  return rows;
}

export const describeIdentifiers = ({ identifiers }: { identifiers: readonly Identifier[] }) =>
  identifiers.map(({ kind, value }) => (kind === 'card' || kind === 'user' ? `${kind} ${value}` : value));

export function describeNewcomer(newcomer: Newcomer, { tiers, timeZone }: Program): string {
  const { lifetime, stamps, joinedAt, birthday, expiries: [expiry] = [], consents } = newcomer;
  const grant = newcomer.tier ?? newcomer.grantedTier;
  const inWords = { day: 'numeric', month: 'long', timeZone: 'UTC' } as const;
  return [
    fullName(newcomer),
    ...describeIdentifiers(newcomer),
    `${newcomer.points} points`,
    lifetime !== undefined && `lifetime ${lifetime}`,
    stamps !== undefined && `${stamps} stamps`,
    tiers.find(({ id }) => id === grant?.id)?.name,
    joinedAt !== undefined && `joined ${formatDay(localDay(joinedAt, timeZone))}`,
    expiry && `expires ${formatDay(expiry.lastDay)}`,
    birthday &&
      `birthday ${new Date(Date.UTC(2000, birthday.month - 1, birthday.day)).toLocaleDateString('en-GB', inWords)}`,
    consents?.marketing && `marketing ${consents.marketing.given ? 'yes' : 'no'}`,
    newcomer.isSuspended && 'suspended',
  ]
    .filter(Boolean)
    .join(', ');
}
