import type { Ledger } from '../../ledger/ledger.ts';
import type { HttpResponse } from '../http/messages.ts';
import { BROWSER_HEADERS } from './page.ts';

/** The gateway hangs up at 30 s. */
const LONG_DEADLINE_MS = 22_000;
/** A Lambda's answer may be 6 MB, measured after the body has been escaped into it. */
const MAX_ESCAPED_BYTES = 5.5 * 1024 * 1024;

/** For exports and reports, which read much and which nobody at a till is waiting for. */
export function withLongDeadline({ ledger }: { ledger: Ledger }): Ledger {
  return { ...ledger, table: ledger.table.within(LONG_DEADLINE_MS) };
}

/** Undefined past 5.5 MB. `fileName` goes into a header as it is, so it is never a user's text. */
export function download(fileName: string, type: string, body: string): HttpResponse | undefined {
  if (Buffer.byteLength(JSON.stringify(body)) > MAX_ESCAPED_BYTES) return undefined;
  return {
    statusCode: 200,
    headers: {
      ...BROWSER_HEADERS,
      'content-type': `${type}; charset=utf-8`,
      'content-disposition': `attachment; filename="${fileName}"`,
    },
    body,
  };
}
