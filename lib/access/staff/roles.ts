import * as z from 'zod/mini';
import { newRewardCode, type Random } from '../../domain/ids.ts';
import { LIMITS } from '../../domain/limits.ts';
import { cleanTyped, compact } from '../../domain/members/identifiers.ts';
import { Refusal, requireText } from '../../domain/refusal.ts';

/** Each may do all that the ones before it may. */
export const ROLES = ['cashier', 'manager'] as const;
export type Role = (typeof ROLES)[number];

export const staffSchema = z.object({
  /** The actor on every entry they make. */
  name: z.string(),
  role: z.enum(ROLES),
  /** Absent when the key works for every program. */
  programId: z.optional(z.int()),
  keyHash: z.string(),
  /** New with every grant. Sessions are tied to it, so no later grant can bring one back. */
  grantId: z.string(),
  addedAt: z.int(),
  addedBy: z.string(),
  revoked: z.optional(z.object({ at: z.int(), by: z.string() })),
  /** On a revoked key: the name under which the next key for this name was made. */
  successor: z.optional(z.string()),
});
export type Staff = z.output<typeof staffSchema>;

export function hasRole(staff: Staff, role: Role): boolean {
  return ROLES.indexOf(staff.role) >= ROLES.indexOf(role);
}

export function worksIn(staff: Staff, programId: number): boolean {
  return staff.programId === undefined || staff.programId === programId;
}

/** About 104 bits, in the alphabet of reward codes, so that it can be read out and typed on a tablet. */
export function newStaffKey(random: Random): string {
  return `${newRewardCode(random)}-${newRewardCode(random)}`;
}

/** Case, spaces and dashes do not count in a key. */
export const normalStaffKey = compact;

export function readStaffName(text: string): string {
  const name = cleanTyped(text).replace(/\s+/g, ' ');
  requireText('The name', name, LIMITS.nameLength);
  if (/\p{C}/u.test(name)) throw new Refusal('INVALID_INPUT', 'The name cannot hold control characters');
  return name;
}

/** "Anna (2)" for the second holder of the name "Anna", and "Anna (3)" for the one after "Anna (2)". */
export function numberedName(name: string, number: number): string {
  const suffix = ` (${number})`;
  const stem = name.replace(/ \(\d+\)$/, '').slice(0, LIMITS.nameLength - suffix.length);
  // The cut may have split a character in two.
  return stem.replace(/\p{Cs}$/u, '').trimEnd() + suffix;
}
