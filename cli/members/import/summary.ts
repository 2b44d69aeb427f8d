import { readingOf, rejectionsOf, type Tally } from '../../../lib/features/import/outcome.ts';

const REJECTIONS_SHOWN = 50;
const DELIMITER_NAMES: Record<string, string> = { ',': 'commas', ';': 'semicolons', '\t': 'tabs' };

export const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;
const asText = (lines: unknown[]) => lines.filter(Boolean).join('\n');

export function describeReading({ readAs, columns, firstRows }: ReturnType<typeof readingOf>): string {
  const { delimiter = '', encoding = '', sheet, otherSheets } = readAs;
  const form =
    sheet === undefined
      ? `${encoding} text separated by ${DELIMITER_NAMES[delimiter] ?? delimiter}`
      : `the worksheet "${sheet}"`;
  return asText([
    `Read ${form}, with the header on line ${readAs.headerLine}.`,
    otherSheets.length > 0 && `Worksheets not read: ${otherSheets.join(', ')}. Read each with --sheet.`,
    `Columns used: ${columns.used.map(({ header, field }) => `${header} (${field})`).join(', ')}`,
    `Columns ignored: ${columns.ignored.join(', ') || 'none'}`,
    firstRows.length > 0 && 'The first rows, as read:',
    ...firstRows.map((row) => `  ${row.line}: ${row.readAs}`),
  ]);
}

/** What a run did, between the rows that it passed over and what to do about them. */
export function describeRun(
  summary: ReturnType<typeof rejectionsOf> & { totalLines: number[] },
  done: (string | false)[],
): string {
  const { errors, dryRun, rejectsFile, totalLines } = summary;
  const unshown = errors.length - REJECTIONS_SHOWN;
  return asText([
    totalLines.length > 0 && `Skipped as totals: line ${totalLines.join(', ')}`,
    errors.length > 0 && `${dryRun ? 'Would reject' : 'Rejected'} ${counted(errors.length, 'row')}.`,
    ...errors.slice(0, REJECTIONS_SHOWN).map(({ line, reason }) => `  Line ${line}: ${reason}.`),
    unshown > 0 && `  …and ${unshown} more.`,
    ...done,
    rejectsFile && `Mend the rejected rows in ${rejectsFile}, and run the same command on that file.`,
    dryRun && 'This was a dry run: the ledger was not changed.',
  ]);
}

type Summary = ReturnType<typeof rejectionsOf> & ReturnType<typeof readingOf> & Tally & { notices: string[] };

export function describeOutcome(summary: Summary, { update = false }: { update?: boolean }): string {
  const { dryRun, imported, alreadyPresent, erasedSince } = summary;
  const hasPoints = summary.columns.used.some(({ field }) => field === 'points');
  return describeRun(summary, [
    ...summary.notices.map((notice) => `Notice: ${notice}`),
    !hasPoints && imported > 0 && 'There is no points column, so members start at 0.',
    `${dryRun ? 'Would import' : 'Imported'} ${counted(imported, 'member')} with ${counted(summary.points, 'point')}.`,
    update && `${dryRun ? 'Would update' : 'Updated'} ${counted(summary.updated, 'member')}.`,
    alreadyPresent > 0 &&
      `Already here, and left as they are: ${alreadyPresent}` +
        (erasedSince > 0 ? `, of whom ${erasedSince} erased.` : '.') +
        (update ? '' : ' Pass --update to add details that they lack.'),
  ]);
}
