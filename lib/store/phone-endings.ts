import type { Reader } from './reader.ts';
import type { Listing } from './slot.ts';

const PHONE_KEY = /^(\d+)#PHONE#(\+\d*(\d{4}))$/;

const endingList = (programId: number | string, digits: string) => `${programId}#ENDING#${digits}`;

/** A phone's own item is listed by its last four digits, so the listing comes and goes with the phone. */
export function phoneEndingListing(identityPk: string): Listing | undefined {
  const [, programId = '', phone, digits = ''] = PHONE_KEY.exec(identityPk) ?? [];
  return phone === undefined ? undefined : { listPk: endingList(programId, digits), listSk: phone };
}

export async function phonesEndingIn(
  reader: Reader,
  programId: number,
  digits: string,
  limit: number,
): Promise<string[]> {
  const { items } = await reader.query({ pk: endingList(programId, digits), inLists: true, limit });
  return items.map(({ listSk }) => String(listSk));
}
