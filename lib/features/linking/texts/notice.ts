import type { Language } from '../../../domain/language.ts';
import { mergeNoticeTexts as en } from './en.ts';
import { mergeNoticeTexts as sv } from './sv.ts';

export const NOTICE_TEXTS: Record<Language, typeof en> = { en, sv };
