import type { ByLanguage } from '../../../languages/texts.ts';
import * as en from './en.ts';
import * as sv from './sv.ts';

export const CONSOLE_TEXTS: ByLanguage<typeof en.staffConsole> = { en: en.staffConsole, sv: sv.staffConsole };
