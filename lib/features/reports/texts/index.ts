import type { ByLanguage } from '../../../languages/texts.ts';
import * as en from './en.ts';
import * as sv from './sv.ts';

export const OWNER_TEXTS: ByLanguage<typeof en.owner> = { en: en.owner, sv: sv.owner };
