import * as z from 'zod/mini';
import { type RefusalCode, Refusal } from '../../domain/refusal.ts';
import { rawBody } from '../http/body.ts';
import { type HttpEvent, BadRequest, type HttpResponse } from '../http/messages.ts';

const MAX_FORM_BYTES = 16 * 1024;

export type Fields = Partial<Record<string, string>>;

export const isPost = (event: HttpEvent) => event.requestContext.http.method === 'POST';

/** A posted form. Of a repeated field, the last value counts. */
export function formBody(event: HttpEvent): Fields {
  return Object.fromEntries(new URLSearchParams(rawBody(event, MAX_FORM_BYTES).toString()));
}

/** For an error page: the form of the request that failed, if it had one that can be read. */
export function sentForm(event: HttpEvent): Fields {
  try {
    return isPost(event) ? formBody(event) : {};
  } catch {
    // Too large to have been acted on.
    return {};
  }
}

/** The hidden field that tells what a field held when its form was first drawn. See `Field.editsStored`. */
export const shownName = (name: string) => `${name}Was`;

export const shownValue = (form: Fields, name: string) => form[shownName(name)];

/** Whether the field was left as the form showed it. */
export function isAsShown(form: Fields, name: string): boolean {
  const shown = shownValue(form, name);
  return shown !== undefined && shown.trim() === (form[name] ?? shown).trim();
}

/** One thing that is wrong with a form, in the reader's language. It never repeats what was typed. */
export interface Problem {
  message: string;
  /** The field to show it beside. Without one, it is about the whole form. */
  field?: string;
}

/** What a form is drawn from. Both parts are empty the first time that it is shown. */
export interface FormState {
  /** What was posted. The controls put it back, so nothing has to be typed twice. */
  form: Fields;
  problems?: readonly Problem[];
}

/** Thrown for a form that cannot be used. `submitForm` then draws the form again with these problems. */
export class Mistake extends BadRequest {
  readonly problems: readonly Problem[];

  constructor(message: string, field?: string, others: readonly Problem[] = []) {
    super(message);
    this.problems = [{ message, field }, ...others];
  }
}

/**
 * Parses a form, or throws a `Mistake` that names every wrong field at once. A missing field counts as empty.
 * List the fields in the order of the page, because the first wrong one gets the focus.
 */
export function parseForm<Shape extends z.core.$ZodShape>(
  form: Fields,
  shape: Shape,
): z.output<z.ZodMiniObject<Shape>> {
  const typed = Object.fromEntries(Object.keys(shape).map((name) => [name, form[name]?.trim() ?? '']));
  const parsed = z.safeParse(z.object(shape), typed);
  if (parsed.success) return parsed.data;
  throw mistakeFrom(parsed.error.issues.map(({ message, path }) => ({ message, field: String(path[0]) })));
}

/** Keeps the first problem of each field. */
export function mistakeFrom(problems: readonly Problem[]): Mistake {
  const [first, ...others] = problems.filter(
    (problem) => problem === problems.find(({ field }) => field === problem.field),
  );
  return new Mistake(first?.message ?? '', first?.field, others);
}

/**
 * Acts on a posted form. If that ends in a `Mistake`, or in an error that `explain` has words for, the answer is
 * the same form again, with what was typed and what is wrong.
 */
export async function submitForm(steps: {
  act: () => Promise<HttpResponse>;
  drawAgain: (problems: readonly Problem[], error: unknown) => HttpResponse | Promise<HttpResponse>;
  explain?: (error: unknown) => Mistake | undefined;
}): Promise<HttpResponse> {
  try {
    return await steps.act();
  } catch (error) {
    const mistake = error instanceof Mistake ? error : steps.explain?.(error);
    if (!mistake) throw error;
    const page = await steps.drawAgain(mistake.problems, error);
    return page.statusCode === 200 ? { ...page, statusCode: 422 } : page;
  }
}

type Explain = () => Mistake | undefined | Promise<Mistake | undefined>;

/** For `catch`: puts a refusal in this form's own words, where those say more than the general ones. */
export function explaining(explanations: Partial<Record<RefusalCode, Explain>>) {
  return async (error: unknown): Promise<never> => {
    throw (error instanceof Refusal && (await explanations[error.code]?.())) || error;
  };
}
