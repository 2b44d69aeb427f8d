import type { ByLanguage } from '../../../languages/texts.ts';
import * as en from './en.ts';
import * as sv from './sv.ts';

export const MESSAGE_TEXTS: ByLanguage<typeof en.messages> = { en: en.messages, sv: sv.messages };
