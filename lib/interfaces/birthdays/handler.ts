import { giveBirthdayGifts } from '../../features/birthdays/gifts.ts';
import { jobHandler } from '../../platform/runtime/job.ts';
import type { Runtime } from '../../platform/runtime/runtime.ts';

export const birthdaysHandler = (runtime: Runtime) =>
  jobHandler(runtime, {
    name: 'birthdays',
    reserveMs: 60_000,
    failedAs: 'memberId',
    run: ({ shouldStop }) => giveBirthdayGifts(runtime.ledger, shouldStop),
  });
