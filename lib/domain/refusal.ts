export type RefusalCode =
  | 'INVALID_INPUT'
  | 'REQUEST_ID_REUSED'
  | 'LIMIT_EXCEEDED'
  | 'PROGRAM_NOT_ACTIVE'
  | 'MEMBER_NOT_FOUND'
  | 'MEMBER_SUSPENDED'
  | 'IDENTIFIER_TAKEN'
  | 'INSUFFICIENT_POINTS'
  | 'REWARD_NOT_FOUND'
  | 'REWARD_NOT_ELIGIBLE'
  | 'REWARD_OUT_OF_STOCK'
  | 'PURCHASE_NOT_FOUND'
  | 'REFUND_TOO_LARGE'
  | 'REDEMPTION_NOT_FOUND'
  | 'REDEMPTION_CLOSED'
  | 'LINK_CODE_INVALID'
  | 'TOO_MANY_GUESSES'
  | 'NOT_AS_SHOWN';

/**
 * The ledger's definite "no": nothing was written. Any other error is a fault with an unknown outcome.
 * Messages reach logs, so they never hold contact details or reward codes.
 */
export class Refusal extends Error {
  override readonly name = 'Refusal';
  readonly code: RefusalCode;

  constructor(code: RefusalCode, message: string) {
    super(message);
    this.code = code;
  }
}

export function requireWholeNumber(name: string, value: number, min: number, max: number): void {
  if (!Number.isInteger(value) || value < min || value > max) {
    throw new Refusal('INVALID_INPUT', `${name} must be a whole number from ${min} to ${max}`);
  }
}

export function requireText(name: string, value: string, maxLength: number): void {
  if (value.trim() === '' || value.length > maxLength) {
    throw new Refusal('INVALID_INPUT', `${name} must be 1 to ${maxLength} characters`);
  }
}

export function unknownCursor(): Refusal {
  return new Refusal('INVALID_INPUT', 'The cursor is not one that this list gave out');
}
