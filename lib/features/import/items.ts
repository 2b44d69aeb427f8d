import * as z from 'zod/mini';
import type { Identifier } from '../../domain/members/identifiers.ts';
import { digest, type Slot } from '../../store/slot.ts';

const importMarkSchema = z.object({
  memberId: z.string(),
  points: z.int(),
  lifetime: z.int(),
  stamps: z.int(),
  /** Of the name together with the identifier, so that it says nothing by itself. */
  nameDigest: z.string(),
  /** When it was imported. Version 0.1, which knew fewer columns, did not keep it. */
  at: z.optional(z.int()),
});
export type ImportMark = z.output<typeof importMarkSchema>;

/**
 * That a row with this identifier has brought its points. It stays when the identifier is unlinked or
 * erased, or the old file would bring them again; so it holds digests only.
 */
export function importMarkSlot(programId: number, { kind, value }: Identifier): Slot<ImportMark> {
  return {
    pk: `${programId}#IMPORTED#${digest(programId, kind, value)}`,
    sk: 'IMPORTED',
    schema: importMarkSchema,
  };
}
