/** Why one row is not imported. The other rows go on. */
export class RowError extends Error {
  override readonly name = 'RowError';
}

/** Spreadsheets show long numbers this way, and save only the digits that they show. */
export function requireAllDigits(text: string): void {
  if (!/^[+-]?\d(?:[.,]\d+E[+-]?|E[+-])\d+$/i.test(text)) return;
  throw new RowError(
    'is in scientific notation, so digits may be lost; format the column as text and enter it again',
  );
}

export function required<T>(value: T | undefined | false, complaint: string): T {
  if (value === undefined || value === false) throw new RowError(complaint);
  return value;
}

export function succeeds(read: () => unknown): boolean {
  try {
    read();
    return true;
  } catch (error) {
    if (error instanceof RowError) return false;
    throw error;
  }
}

/** The file as a whole, or an option for reading it, cannot be used. The message says how to mend that. */
export class ImportError extends Error {
  override readonly name = 'ImportError';
}
