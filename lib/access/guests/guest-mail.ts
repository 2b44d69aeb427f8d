import { DEFAULT_LANGUAGE, type Language } from '../../domain/language.ts';
import { GUEST_MAIL_TEXTS } from './texts/index.ts';

export const guestMailIn = (language: Language = DEFAULT_LANGUAGE) => GUEST_MAIL_TEXTS[language];
