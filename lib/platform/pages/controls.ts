import { startingPoint } from './elements.ts';
import { shownName, shownValue, type FormState } from './forms.ts';
import { html, type Content, Html } from './html.ts';

// The controls of every form. Each shows what was typed into it, and its own problem beside it.

/**
 * For a control that a page draws itself: the attributes that tie it to its problem and its hint, `autofocus` if it
 * is the first wrong one, and the problem to put beside it.
 */
export function problemParts(
  { problems = [] }: FormState,
  { name, hint, autofocus }: Pick<Field, 'name' | 'hint' | 'autofocus'>,
) {
  const problem = problems.find(({ field }) => field === name)?.message;
  const firstWrong = problems.find(({ field }) => field)?.field;
  const describedBy = [problem && `${name}-problem`, hint && `${name}-hint`].filter(Boolean).join(' ');
  return {
    attributes: html`${problem && html`aria-invalid="true"`}
    ${describedBy && html`aria-describedby="${describedBy}"`}`,
    focus: (firstWrong ? firstWrong === name : autofocus) && 'autofocus',
    message: problem && html`<p class="field-problem small" id="${name}-problem">${problem}</p>`,
  };
}

export const problemNotice = (...messages: string[]): Content =>
  messages.length > 0 &&
  html`<div class="notice bad stack tight" id="problem" role="alert">
    ${messages.map((message) => html`<p>${message}</p>`)}
  </div>`;

/** Goes above the form, where a screen reader announces it and a wrong field further down cannot be missed. */
export const problemSummary = ({ problems = [] }: FormState) =>
  problemNotice(...new Set(problems.map(({ message }) => message)));

export interface Field {
  name: string;
  label: Content;
  hint?: string;
  /** Shown until the form has been sent. */
  initial?: string;
  /** `initial` is a stored value. It is posted too, so that `isAsShown` can tell whether it was changed. */
  editsStored?: boolean;
  type?: 'text' | 'email' | 'password' | 'date' | 'time' | 'datetime-local';
  /** What was typed is never put back into the page. A password is always a secret. */
  isSecret?: boolean;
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
  const { attributes, focus, message } = problemParts(state, spec);
  const isSecret = type === 'password' || spec.isSecret;
  return html`<div class="stack tight">
    <label for="${name}">${label}</label>
    <input
      id="${name}"
      name="${name}"
      value="${!isSecret && (state.form[name] ?? initial)}"
      ${type === 'text' ? html`inputmode="${keyboard}" maxlength="${maxLength}"` : html`type="${type}"`}
      ${attributes}
      ${spec.attributes}
      ${spec.required && 'required'}
      ${isSecret && 'data-secret'}
      ${focus}
    />
    ${spec.editsStored && startingPoint(shownName(name), shownValue(state.form, name) ?? initial ?? '')}
    ${message} ${hint && html`<p class="muted small" id="${name}-hint">${hint}</p>`}
  </div>`;
}

interface Choice {
  name: string;
  label: string;
  options: readonly (readonly [value: string, label: string])[];
  initial?: string;
  /** Two short options side by side. */
  isPair?: boolean;
}

export function radios(state: FormState, { name, label, options, initial, isPair }: Choice): Html {
  const chosen = state.form[name] ?? initial;
  const { attributes, focus, message } = problemParts(state, { name });
  const option = ([value, text]: Choice['options'][number], index: number) =>
    html`<label class="check option">
      <input
        type="radio"
        name="${name}"
        value="${value}"
        required
        ${attributes}
        ${index === 0 && focus}
        ${chosen === value && 'checked'}
      />
      ${text}
    </label>`;
  const group = html`<fieldset class="${isPair ? 'pair' : 'stack tight'}">
    <legend>${label}</legend>
    ${options.map(option)}
  </fieldset>`;
  return html`<div class="stack tight">${group} ${message}</div>`;
}

/** Posts "yes" when it is ticked, and nothing when it is not. */
export function checkbox(
  state: FormState,
  { name, label, required }: Pick<Field, 'name' | 'label' | 'required'>,
): Html {
  const { attributes, focus, message } = problemParts(state, { name });
  return html`<div class="stack tight">
    <label class="check option">
      <input
        type="checkbox"
        name="${name}"
        value="yes"
        ${attributes}
        ${focus}
        ${required && 'required'}
        ${state.form[name] === 'yes' && 'checked'}
      />
      <span>${label}</span>
    </label>
    ${message}
  </div>`;
}
