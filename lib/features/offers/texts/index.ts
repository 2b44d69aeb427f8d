import type { ByLanguage } from '../../../languages/texts.ts';
import type { Flaw } from '../rules/flaws.ts';
import * as en from './en.ts';
import * as sv from './sv.ts';

export const OFFER_TEXTS: ByLanguage<typeof en.offerTexts> = { en: en.offerTexts, sv: sv.offerTexts };

export const describeFlaw = (language: keyof typeof OFFER_TEXTS, { reason, about = '' }: Flaw) =>
  OFFER_TEXTS[language].flaws[reason](about);
