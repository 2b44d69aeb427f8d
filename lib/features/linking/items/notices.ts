import * as z from 'zod/mini';
import { onTimedList } from '../../../mechanisms/walk/timed-list.ts';
import { PERSONAL_PREFIX } from '../../../store/entries.ts';
import { memberPartition } from '../../../store/members.ts';
import type { Slot } from '../../../store/slot.ts';

const noticeSchema = z.object({
  /** Proves that a "This was not me" came from the notice. */
  key: z.string(),
  /** The Karma user who was connected, and when. A later merge of the same user is not this notice's to undo. */
  user: z.string(),
  mergedAt: z.int(),
  /** When the email is next tried. Absent once it has gone out. */
  dueAt: z.optional(z.int()),
});
export type MergeNotice = z.output<typeof noticeSchema>;

export interface NoticeAddress {
  programId: number;
  memberId: string;
  /** The Karma user's scope. */
  user: string;
}

export function noticeSlot({ programId, memberId, user }: NoticeAddress): Slot<MergeNotice> {
  return {
    pk: memberPartition(programId, memberId),
    sk: `${PERSONAL_PREFIX}MERGE-NOTICE#${user}`,
    schema: noticeSchema,
    listing: ({ dueAt }) =>
      dueAt === undefined ? undefined : onTimedList(programId, 'MERGE-NOTICES', dueAt, `${memberId}.${user}`),
  };
}
