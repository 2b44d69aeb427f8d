import type { ByLanguage } from '../../../languages/texts.ts';
import * as en from './en.ts';
import * as sv from './sv.ts';

export const GUEST_MAIL_TEXTS: ByLanguage<typeof en.guestMail> = { en: en.guestMail, sv: sv.guestMail };
