import type { ByLanguage } from '../../../languages/texts.ts';
import * as en from './en.ts';
import * as sv from './sv.ts';

export const CARD_TEXTS: ByLanguage<typeof en.card> = { en: en.card, sv: sv.card };
