import type { Language } from '../domain/language.ts';
import * as en from './en.ts';
import * as sv from './sv.ts';

/** Texts in every language. A language that is missing fails the type check, and so does a text that one lacks. */
export type ByLanguage<Texts> = Record<Language, Texts>;

export const SHARED_TEXTS: ByLanguage<SharedTexts> = { en: en.shared, sv: sv.shared };

export const sharedTexts = (language: Language) => SHARED_TEXTS[language];

export type SharedTexts = typeof en.shared;
