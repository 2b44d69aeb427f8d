import * as z from 'zod';
import { LIMITS } from '../../domain/limits.ts';
import { DEFAULT_THRESHOLDS, FEWEST_UNUSUAL_VISITS } from '../../features/reports/rules/thresholds.ts';

export const consoleSection = z.strictObject({
  /** From sign-in, however much the session is used. The default covers a long shift. */
  sessionHours: z.int().min(1).max(720).default(12),
  /** Managers change rewards and promotions in the console. */
  edits: z.boolean().default(false),
  /** A larger adjustment is asked about again. */
  confirmAbovePoints: z.int().min(0).max(LIMITS.points).default(10_000),
  /** The forgotten receipts that a cashier may credit. The rest wait for a manager. */
  receipts: z
    .strictObject({
      maxCents: z.int().min(0).max(LIMITS.amountCents).default(100_000),
      maxDays: z.int().min(0).max(366).default(14),
    })
    .prefault({}),
  /** From this many in one day, a member's visits or a person's adjustments or receipts are listed for review. */
  unusual: z
    .strictObject({
      visits: z.int().min(FEWEST_UNUSUAL_VISITS).default(DEFAULT_THRESHOLDS.visits),
      adjustments: z.int().min(1).default(DEFAULT_THRESHOLDS.adjustments),
      receipts: z.int().min(1).default(DEFAULT_THRESHOLDS.receipts),
    })
    .prefault({}),
  /** What reports call a location, by Karma's id for it or Toast's GUID in lower case. */
  locationNames: z.record(z.string(), z.string().trim().min(1).max(80)).optional(),
});

export type ConsoleSettings = z.output<typeof consoleSection>;

declare module '../../platform/config/config.ts' {
  interface Config {
    console?: ConsoleSettings;
  }
}
