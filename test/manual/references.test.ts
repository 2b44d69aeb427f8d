import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Command } from 'commander';
import { parse } from 'yaml';
import { runCli } from '../../cli/program.ts';
import { checkConfig } from '../../lib/interfaces/configuration.ts';
import { blocksOf, PAGES, proseOf, read, ROOT } from './pages.ts';

/** With no words to go by, the command registers everything that it has before it parses. */
async function commandTree() {
  const parsing = jest.spyOn(Command.prototype, 'parseAsync').mockResolvedValue(undefined);
  await runCli([]);
  const [tree] = parsing.mock.contexts;
  parsing.mockRestore();
  return tree;
}

const root = await commandTree();
const { scripts } = JSON.parse(read('package.json'));

const linksOf = (markdown) => [...proseOf(markdown).matchAll(/\]\(([^)]+)\)/g)].map((match) => match[1]);

/** As GitHub makes them from the headings. */
const anchorsOf = (markdown) =>
  (proseOf(markdown).match(/(?<=^#+ ).*/gm) ?? []).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );

/** Links to other sites are not followed, because the tests use no network. */
function brokenLinks(page, markdown) {
  return linksOf(markdown).filter((link) => {
    if (link.startsWith('https://')) return false;
    const [file, anchor] = link.split('#');
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(read(target)).includes(anchor));
  });
}

const spansOf = (markdown) => [...proseOf(markdown).matchAll(/`([^`]+)`/g)].map((match) => match[1]);
const shellLinesOf = (markdown) =>
  blocksOf(markdown, 'sh').flatMap((block) =>
    block
      .replaceAll('\\\n', '')
      .replace(/(^| )# .*/gm, '')
      .split('\n'),
  );

const flagsIn = (text) => text.replace(/'[^']*'|"[^"]*"/g, '').match(/(?<![\w-])--[a-z][\w-]*/g) ?? [];
const flagsOf = (command) => ['--help', ...command.options.map((option) => option.long)];
const everyFlag = (command) => [...flagsOf(command), ...command.commands.flatMap(everyFlag)];
const subcommand = (command, name) => command.commands.find((one) => one.name() === name);

function isCommand(text) {
  let command = root;
  const flags = flagsOf(root);
  for (const word of text.split(/\s+/)) {
    if (command.commands.length === 0 || !/^[a-z][a-z-]*$/.test(word)) break;
    command = subcommand(command, word);
    if (!command) return false;
    flags.push(...flagsOf(command));
  }
  return flagsIn(text).every((flag) => flags.includes(flag));
}

/** The scripts that parse flags of their own, and where. */
const FLAG_SOURCES = {
  bench: 'bench/main.ts',
  simulate: 'test/simulation/run.ts',
  openapi: 'scripts/openapi.ts',
  'check:package': 'scripts/check-package.ts',
};
const takesFlag = (source, flag) => new RegExp(`${flag}\\b|\\b${flag.slice(2)}'?: \\{`).test(read(source));

function exists(text) {
  const [, npmScript, rest] = /^npm (?:run (?:-s )?|(?=start|test))(\S+)(?: -- )?(.*)/s.exec(text) ?? [];
  if (npmScript === 'start') return isCommand(`serve ${rest}`);
  if (npmScript === 'tillpoints') return isCommand(rest);
  if (npmScript) {
    const source = FLAG_SOURCES[npmScript];
    return npmScript in scripts && (!source || flagsIn(rest).every((flag) => takesFlag(source, flag)));
  }
  if (/^(npx )?tillpoints /.test(text)) return isCommand(text.replace(/^(npx )?tillpoints /, ''));
  if (text.startsWith('--')) {
    const isKnown = (flag) =>
      everyFlag(root).includes(flag) || Object.values(FLAG_SOURCES).some((source) => takesFlag(source, flag));
    return flagsIn(text).every(isKnown);
  }
  return true;
}

/** Prose may leave `tillpoints` out. A shell block may not. */
function unknownCommands(markdown) {
  const inFull = (span) => (subcommand(root, span.split(/\s/)[0]) ? `tillpoints ${span}` : span);
  return [...spansOf(markdown).map(inFull), ...shellLinesOf(markdown)].filter((text) => !exists(text));
}

/** Each example is laid over the sample configuration, and its programs' keys over the sample's program. */
function configurationProblems(markdown) {
  const sample = parse(read('tillpoints.yaml'));
  return blocksOf(markdown, 'yaml').flatMap((block) => {
    const { programs = [{}], ...sections } = parse(block);
    const whole = programs.map((program) => ({ ...sample.programs[0], ...program }));
    return checkConfig({ ...sample, ...sections, programs: whole }).problems ?? [];
  });
}

describe.each(PAGES)('%s', (page) => {
  test('links only to files and headings that exist', () =>
    expect(brokenLinks(page, read(page))).toEqual([]));
  test('names only commands and flags that exist', () => expect(unknownCommands(read(page))).toEqual([]));
  test('shows only valid configuration', () => expect(configurationProblems(read(page))).toEqual([]));
});

test("the README's index lists every page", () => {
  expect(linksOf(read('README.md'))).toEqual(expect.arrayContaining(PAGES.slice(1)));
});

test('the checks notice mistakes', () => {
  const links = ['docs/none.md', 'docs/karma.md#none', '#none'];
  expect(brokenLinks('README.md', links.map((link) => `[text](${link})`).join(' '))).toEqual(links);

  const commands = [
    'tillpoints none',
    'tillpoints members none',
    'tillpoints audit --dry-run',
    'npm start -- --none',
    'npm run none',
    'npm run bench -- --none',
    '--none',
  ];
  expect(unknownCommands(commands.map((command) => `\`${command}\``).join(' '))).toEqual(commands);
  expect(unknownCommands(`\`\`\`sh\n${commands.join('\n')}\n\`\`\``)).toEqual(commands);
  expect(unknownCommands('`codes none`')).toEqual(['tillpoints codes none']);

  expect(configurationProblems('```yaml\nconsole: { none: 1 }\n```')).toHaveLength(1);
});
