import type { Language } from '../../domain/language.ts';
import type { Program } from '../../domain/program.ts';
import { sharedTexts, type SharedTexts } from '../../languages/texts.ts';
import type { FormState } from '../../platform/pages/forms.ts';
import type { CardSettings } from './config.ts';
import { CARD_TEXTS } from './texts/index.ts';

export type CardTexts = typeof CARD_TEXTS.en;

/** Whose card it is, the words that this guest reads it in, and the form that they posted. */
export interface CardContext extends FormState {
  program: Program;
  settings: CardSettings;
  language: Language;
  texts: CardTexts;
  shared: SharedTexts;
  /** Where the language switch comes back to. */
  here: string;
}

export function wordingIn(language: Language): Pick<CardContext, 'language' | 'texts' | 'shared'> {
  return { language, texts: CARD_TEXTS[language], shared: sharedTexts(language) };
}
