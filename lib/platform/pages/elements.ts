import { html } from './html.ts';

export const hidden = (name: string, value: string | number | undefined) =>
  value !== undefined && html`<input type="hidden" name="${name}" value="${value}" />`;

/** A hidden field that says what the typing started from. Back and the language switch restore it with the typing. */
export const startingPoint = (name: string, value: string | number) =>
  html`<input type="hidden" name="${name}" value="${value}" data-starting-point />`;

export const allHidden = (fields: Partial<Record<string, string | number>>) =>
  Object.entries(fields).map(([name, value]) => hidden(name, value));

export const outsideLink = (text: string, url: string) =>
  html`<a href="${url}" target="_blank" rel="noreferrer">${text}</a>`;
