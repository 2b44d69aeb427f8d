import type { FormState } from './forms.ts';
import { html, type Content, Html } from './html.ts';

// The controls of every form. Each shows what was typed into it, and its own problem beside it.

const problemOf = ({ problems }: FormState, name: string) =>
  problems?.find(({ field }) => field === name)?.message;

/** For a control that a page draws itself: the attributes that tie it to its problem and its hint, and the problem. */
export function problemParts(state: FormState, name: string, hasHint = false) {
  const problem = problemOf(state, name);
  const describedBy = [problem && `${name}-problem`, hasHint && `${name}-hint`].filter(Boolean).join(' ');
  return {
    attributes: html`${problem && html`aria-invalid="true"`}
    ${describedBy && html`aria-describedby="${describedBy}"`}`,
    message: problem && html`<p class="field-problem small" id="${name}-problem">${problem}</p>`,
  };
}

/** Goes above the form, where a screen reader announces it and a wrong field further down cannot be missed. */
export const problemSummary = ({ problems = [] }: FormState) =>
  problems.length > 0 &&
  html`<p id="problem" class="notice bad" role="alert">
    ${[...new Set(problems.map(({ message }) => message))].join(' ')}
  </p>`;

export interface Field {
  name: string;
  label: Content;
  hint?: string;
  /** Shown until the form has been sent. */
  initial?: string;
  type?: 'text' | 'email' | 'date' | 'time' | 'datetime-local';
  /** Which keyboard a phone or a tablet shows. */
  keyboard?: 'text' | 'numeric' | 'decimal' | 'tel' | 'email';
  maxLength?: number;
  required?: boolean;
  /** If a field is wrong, the first wrong one gets the focus instead. */
  autofocus?: boolean;
  /** Any others, such as `autocomplete`. */
  attributes?: Html;
}

export function field(state: FormState, spec: Field): Html {
  const { name, label, hint, initial, type = 'text', keyboard = 'text', maxLength = 254 } = spec;
  const { attributes, message } = problemParts(state, name, Boolean(hint));
  const firstWrong = state.problems?.find((problem) => problem.field)?.field;
  return html`<div class="stack tight">
    <label for="${name}">${label}</label>
    <input
      id="${name}"
      name="${name}"
      value="${state.form[name] ?? initial}"
      ${type === 'text' ? html`inputmode="${keyboard}" maxlength="${maxLength}"` : html`type="${type}"`}
      ${attributes}
      ${spec.attributes}
      ${spec.required && 'required'}
      ${(firstWrong ? firstWrong === name : spec.autofocus) && 'autofocus'}
    />
    ${message} ${hint && html`<p class="muted small" id="${name}-hint">${hint}</p>`}
  </div>`;
}

export interface Choice {
  name: string;
  label: string;
  options: readonly (readonly [value: string, label: string])[];
  initial?: string;
  /** Two short options side by side. */
  isPair?: boolean;
}

export function radios(state: FormState, { name, label, options, initial, isPair }: Choice): Html {
  const chosen = state.form[name] ?? initial;
  const { attributes, message } = problemParts(state, name);
  const option = ([value, text]: Choice['options'][number]) =>
    html`<label class="check option">
      <input
        type="radio"
        name="${name}"
        value="${value}"
        required
        ${attributes}
        ${chosen === value && 'checked'}
      />
      ${text}
    </label>`;
  return html`<fieldset class="${isPair ? 'pair' : 'stack tight'}">
      <legend>${label}</legend>
      ${options.map(option)}
    </fieldset>
    ${message}`;
}

/** An unticked box posts nothing, so `initial` counts only until the form has been sent. */
export function checkbox(
  state: FormState,
  spec: { name: string; label: Content; initial?: boolean; required?: boolean },
): Html {
  const isTicked = Object.keys(state.form).length === 0 ? spec.initial : state.form[spec.name] === 'yes';
  const { attributes, message } = problemParts(state, spec.name);
  return html`<label class="check option">
      <input
        type="checkbox"
        name="${spec.name}"
        value="yes"
        ${attributes}
        ${spec.required && 'required'}
        ${isTicked && 'checked'}
      />
      <span>${spec.label}</span>
    </label>
    ${message}`;
}
