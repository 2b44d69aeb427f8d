import type { Language } from '../../../domain/language.ts';
import type { Formats } from '../../../languages/formats.ts';
import { sharedTexts, type SharedTexts } from '../../../languages/texts.ts';
import { CONSOLE_TEXTS } from '../texts/index.ts';

/** The reader's language, with its words and its way of writing numbers, money and dates. */
export interface Wording {
  language: Language;
  texts: typeof CONSOLE_TEXTS.en;
  shared: SharedTexts;
  format: Formats;
}

export function wordingIn(language: Language): Wording {
  const shared = sharedTexts(language);
  return { language, texts: CONSOLE_TEXTS[language], shared, format: shared.format };
}
