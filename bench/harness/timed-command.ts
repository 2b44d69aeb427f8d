import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const MAIN = fileURLToPath(new URL('../../cli/main.ts', import.meta.url));
/** Loaded into the command, which then leaves its own resource usage behind. */
const PROBE = `data:text/javascript,import { writeFileSync } from 'node:fs';
  process.on('exit', () => writeFileSync(process.env.USAGE_FILE, JSON.stringify(process.resourceUsage())));`;

/** Runs the operator's command on a data folder, as a process of its own. */
export async function timedCommand(folder: string, ...args: string[]) {
  const env = { ...process.env, USAGE_FILE: join(folder, 'usage.json') };
  const command = ['--import', PROBE, MAIN, ...args, '--data', folder, '--json'];
  const startedAt = performance.now();
  const { stdout } = await promisify(execFile)(process.execPath, command, { env });
  const seconds = (performance.now() - startedAt) / 1000;
  const usage = JSON.parse(readFileSync(env.USAGE_FILE, 'utf8')) as NodeJS.ResourceUsage;
  const cpuSeconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  return {
    answer: JSON.parse(stdout) as unknown,
    seconds,
    cpuSeconds,
    megabytes: (usage.maxRSS * 1024) / 1e6,
  };
}
