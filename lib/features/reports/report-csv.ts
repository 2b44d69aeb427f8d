import { csvLines } from '../../platform/spreadsheet/write.ts';
import { MOVEMENTS, type Report } from './rules/report.ts';

const COLUMNS = ['period', 'opening', ...MOVEMENTS, 'closing', 'imported', 'activeMembers'] as const;

/** One line for each period, under the names that the report has as JSON. */
export function reportCsv({ periods }: Report, delimiter?: string): string {
  return csvLines([COLUMNS, ...periods.map((period) => COLUMNS.map((column) => period[column]))], delimiter);
}
