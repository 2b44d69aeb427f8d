import type { Staff } from '../../../access/staff/roles.ts';
import type { Program } from '../../../domain/program.ts';
import type { Config } from '../../../platform/config/config.ts';
import type { Fields, FormState } from '../../../platform/pages/forms.ts';
import type { Html } from '../../../platform/pages/html.ts';
import type { ConsoleSettings } from '../config.ts';
import type { Wording } from './wording.ts';

export const CONSOLE_PATH = '/console';

/** What every signed-in page is drawn from. */
export interface PageContext extends Wording, FormState {
  staff: Staff;
  program: Program;
  config: Config;
  settings: ConsoleSettings;
  /** Whether the key works in other programs too. */
  canSwitch: boolean;
  now: number;
  /** This page's own path. */
  path: string;
  /** Where the language switch and the browser's Back button find this page again. */
  address: string;
  query: Fields;
  /** `form` holds what was posted before a sign-in cut it off. It has not been acted on. */
  isResumed?: boolean;
  /** What the last form achieved. */
  done?: string;
}

export type Section = keyof Wording['texts']['frame']['tabs'];

export interface Screen {
  title: string;
  /** The tab that it belongs to. With none it is a page of the counter's, under the search box. */
  section?: Section;
  content: Html;
  /** The content presents `PageContext.done` and `PageContext.problems` itself. */
  showsOutcome?: boolean;
  /** The search box has the focus, so that a scanner's next scan is not lost. */
  takesScans?: boolean;
  /** The member whose page it is. A link code typed in the search box is for them. */
  memberNumber?: number;
  /** In place of `PageContext.address`, if that would not draw this screen's forms. */
  address?: string;
  /** Our own rules and code, never a user's text. Every form must work without the script. */
  styles?: string;
  script?: string;
}

export const programPath = (programId: number, ...parts: (string | number)[]) =>
  [CONSOLE_PATH, programId, ...parts].join('/');

export const memberPath = (member: { programId: number; number: number }, ...parts: (string | number)[]) =>
  programPath(member.programId, 'members', member.number, ...parts);

export const redemptionPath = (programId: number, id: number, ...parts: string[]) =>
  programPath(programId, 'redemptions', id, ...parts);

export const withQuery = (path: string, query: Record<string, string>) =>
  `${path}?${new URLSearchParams(query).toString()}`;
