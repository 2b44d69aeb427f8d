import { catchUp } from './open.ts';
import { command } from './traffic.ts';

/** Sends a recorded request, or runs a recorded command or the schedule. Of a page, it keeps which of `shows` it shows. */
export async function exchange(deployment, { args, method, url, headers, body, shows = [], schedule }) {
  if (schedule) return catchUp(deployment).then(() => 'ran');
  if (args) {
    const { stderr, ...answer } = await command(deployment, ...args);
    return answer;
  }
  const response = await deployment.request(method, url, { headers, body });
  if (response.body !== undefined) return { status: response.status, body: response.body };
  return { status: response.status, shown: shows.filter((text) => response.text?.includes(text)) };
}

const isNested = (value) => typeof value === 'object' && value !== null;

/** Two answers to the same request as one, with `{ $any: type }` for what is drawn at random. */
export function commonTo(first, second) {
  if (!isNested(first)) return first === second ? first : { $any: typeof first };
  if (Array.isArray(first)) return first.map((value, index) => commonTo(value, second[index]));
  return Object.fromEntries(Object.entries(first).map(([key, value]) => [key, commonTo(value, second[key])]));
}

/** Where `today` lacks or has changed something that `recorded` has. Fields may be added. */
export function losses(recorded, today, path = '') {
  const lost = [`${path}: was ${JSON.stringify(recorded)}, is ${JSON.stringify(today)}`];
  if (!isNested(recorded)) return recorded === today ? [] : lost;
  if (recorded.$any) return typeof today === recorded.$any ? [] : lost;
  if (!isNested(today) || (Array.isArray(recorded) && recorded.length !== today.length)) return lost;
  return Object.entries(recorded).flatMap(([key, value]) => losses(value, today[key], `${path}/${key}`));
}

/** What today's answers to recorded exchanges have lost. */
export async function lostFrom(deployment, exchanges) {
  const lost = [];
  for (const { answer, ...request } of exchanges) {
    const name = request.args?.join(' ') ?? `${request.method} ${request.url}`;
    lost.push(...losses(answer, await exchange(deployment, request), `${name} `));
  }
  return lost;
}
