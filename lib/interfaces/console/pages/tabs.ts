import type { PageContext, Section } from './context.ts';

export interface Tab {
  section: Section;
  /** Below /console/PROGRAM. */
  path: string;
  isShown?: (context: PageContext) => boolean;
}

/** A manager's tabs, in order. A cashier has only the counter, and so needs none. */
export const TABS: readonly Tab[] = [
  { section: 'counter', path: '' },
  { section: 'review', path: 'review' },
  { section: 'members', path: 'member-list' },
  { section: 'report', path: 'figures' },
  { section: 'offers', path: 'offers', isShown: (context) => context.settings.edits },
  { section: 'staff', path: 'staff' },
];
