import { execFile, fork } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { scratchFolder } from '../support/cli.ts';
import { blocksOf, read, ROOT } from './pages.ts';

// A page's shell blocks are typed into one shell, in order. A line that starts with "# " is a line of the answer
// to the commands above it, in which "…" stands for any text.

const NEEDS_AWS = /--stack|\bcdk\b|\bdeploy\b/;
/** The server is started here. test/infra/local and test/cli/demo-tour start it by these commands. */
const STARTS_OR_TESTS = /^npm (start|test)\b/m;
const END_OF_STEP = '<end of step>';

const env = {
  ...process.env,
  NODE_OPTIONS: `--import=${new URL('../support/slow-clock.js', import.meta.url)}`,
  npm_config_update_notifier: 'false',
};
const checkout = scratchFolder();
let server;
let url;

beforeAll(async () => {
  for (const name of ['package.json', 'tillpoints.yaml'])
    copyFileSync(join(ROOT, name), join(checkout, name));
  for (const name of ['node_modules', 'scripts']) symlinkSync(join(ROOT, name), join(checkout, name));
  server = fork(join(ROOT, 'test/manual/server.js'), {
    cwd: checkout,
    env,
    execArgv: [],
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  [url] = await Promise.race([once(server, 'message'), once(server, 'exit')]);
  expect(url).toMatch(/^http:/);
});
afterAll(() => server.kill());

function stepsOf(page) {
  return blocksOf(read(page), 'sh')
    .filter((block) => !NEEDS_AWS.test(block) && !STARTS_OR_TESTS.test(block))
    .flatMap((block) => block.replaceAll('http://127.0.0.1:3000', url).split(/(?<=^# .*\n)(?!# )/m))
    .map((commands) => ({ commands, shown: commands.match(/(?<=^# ).*/gm) ?? [] }));
}

const patternOf = (line) => new RegExp(`^${line.split('…').map(RegExp.escape).join('.*')}$`);

test.each(['README.md', 'docs/getting-started.md'])(
  'the local commands of %s give the answers that it shows',
  async (page) => {
    const steps = stepsOf(page);
    expect(steps.filter(({ shown }) => shown.length > 0).length).toBeGreaterThan(2);

    const script = steps.map(({ commands }) => commands).join(`\necho '${END_OF_STEP}'\n`);
    const { stdout } = await promisify(execFile)('bash', ['-ec', script], { cwd: checkout, env });

    const answers = stdout.split(END_OF_STEP);
    expect(answers).toHaveLength(steps.length);
    steps.forEach(({ shown }, index) => {
      const lines = shown.map((line) => expect.stringMatching(patternOf(line)));
      expect(answers[index].split('\n')).toEqual(expect.arrayContaining(lines));
    });
    expect(stdout).not.toContain('"ok":false');
  },
);
