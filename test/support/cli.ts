import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { format } from 'node:util';
import { runCli } from '../../cli/program.ts';
import { writeServerRecord } from '../../infra/local/server-record.ts';
import { afterThisFile } from './cleanup.ts';
import { KEY } from './settings.ts';

export const MAIN = fileURLToPath(new URL('../../cli/main.ts', import.meta.url));

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'tillpoints-'));
  afterThisFile(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

const withJson = (result) => ({ ...result, json: () => JSON.parse(result.stdout) });

/** A data folder that points `--data` at a test deployment. The command runs on the real clock. */
export async function dataFolderFor(deployment) {
  const folder = scratchFolder();
  const { endpoint: dynamodb, tableName, config } = deployment;
  writeServerRecord(folder, {
    pid: process.pid,
    url: await deployment.listen(),
    dynamodb,
    tableName,
    key: KEY,
    config,
  });
  return folder;
}

/** The operator's command against a deployment, in this process, which is many times quicker than `spawnCli`. */
export async function cli(deployment, ...args) {
  return runInProcess([...args, '--data', await dataFolderFor(deployment)]);
}

export async function runInProcess(args) {
  const output = { stdout: '', stderr: '' };
  const spies = [
    ['stdout', 'log'],
    ['stderr', 'error'],
  ].flatMap(([stream, method]) => [
    jest
      .spyOn(console, method)
      .mockImplementation((...parts) => void (output[stream] += `${format(...parts)}\n`)),
    jest.spyOn(process[stream], 'write').mockImplementation((chunk, ...rest) => {
      output[stream] += chunk;
      rest.find((argument) => typeof argument === 'function')?.();
      return true;
    }),
  ]);
  const { isTTY } = process.stdin;
  process.stdin.isTTY = false;
  try {
    const code = await runCli(args.map(String));
    return withJson({ code, ...output });
  } finally {
    process.stdin.isTTY = isTTY;
    for (const spy of spies) spy.mockRestore();
  }
}

/** The operator's command as a real process. */
export async function spawnCli(args, options = {}) {
  const child = spawn(process.execPath, [MAIN, ...args.map(String)], { env: process.env, ...options });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'])
    child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
  const [code] = await once(child, 'close');
  return withJson({ code, ...output });
}
