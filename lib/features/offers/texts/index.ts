import type { ByLanguage } from '../../../languages/texts.ts';
import * as en from './en.ts';
import * as sv from './sv.ts';

export const OFFER_TEXTS: ByLanguage<typeof en.offerTexts> = { en: en.offerTexts, sv: sv.offerTexts };
