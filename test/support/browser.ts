import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { afterThisFile } from './cleanup.ts';

const require = createRequire(import.meta.url);

export const PHONE = {
  viewport: { width: 390, height: 844 },
  deviceScaleFactor: 2,
  isMobile: true,
  hasTouch: true,
};
export const TABLET = { viewport: { width: 1024, height: 768 }, hasTouch: true };

const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** Only to end a wait that would never end. A busy machine can reach Playwright's own 30 s. */
const GIVE_UP_MS = 300_000;

const executablePath =
  process.env.CHROMIUM_PATH ??
  ['chromium', 'chromium-browser', 'google-chrome']
    .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
    .find((path) => existsSync(path));

/** `describe` for tests that need Chromium. Without it they are skipped, except in CI, where that fails. */
export function describeInBrowser(title, tests) {
  if (executablePath) return describe(title, tests);
  const notice = 'Chromium was not found: put it on PATH or set CHROMIUM_PATH.';
  if (process.env.CI) throw new Error(notice);
  process.stderr.write(`Skipping "${title}". ${notice}\n`);
  return describe.skip(title, tests);
}

let launched;

function launch() {
  const browser = require('playwright-core').chromium.launch({
    executablePath,
    args: QUIET,
    timeout: GIVE_UP_MS,
  });
  afterThisFile(async () => {
    launched = undefined;
    await (await browser).close();
  });
  return browser;
}

/**
 * A page with cookies of its own, at `baseURL`. `page.problems` collects policy violations, script errors
 * and requests to any other origin, which are also blocked. `options` are Playwright's, for a context.
 */
export async function openPage(baseURL, options = PHONE) {
  launched ??= launch();
  const context = await (await launched).newContext({ baseURL, ...options });
  context.setDefaultTimeout(GIVE_UP_MS);
  const page = Object.assign(await context.newPage(), { problems: [] });
  await context.route(
    (url) => url.origin !== new URL(baseURL).origin,
    (route) => {
      page.problems.push(`Request to ${route.request().url()}`);
      return route.abort();
    },
  );
  page.on('pageerror', (error) => page.problems.push(error.message));
  page.on('console', (message) => {
    // Chromium also reports every 4xx page, and a refused form is one.
    const isStatus = message.text().includes('responded with a status');
    if (message.type() === 'error' && !isStatus) page.problems.push(message.text());
  });
  return page;
}

/** What axe finds under all its default rules, one line each. The page's own policy stays in force. */
export async function accessibilityViolations(page) {
  await page.evaluate(readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8'));
  const { violations } = await page.evaluate('axe.run({ preload: false, resultTypes: ["violations"] })');
  return [...violations].flatMap(({ id, nodes }) => [...nodes].map(({ html }) => `${id}: ${html}`));
}

/** Saves a picture of the whole page when SCREENSHOTS names a folder. */
export async function screenshot(page, name) {
  const folder = process.env.SCREENSHOTS;
  if (!folder) return;
  mkdirSync(folder, { recursive: true });
  await page.screenshot({ path: join(folder, `${name}.png`), fullPage: true, caret: 'initial' });
}
