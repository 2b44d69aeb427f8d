import { SIGNING_SECRET } from '../../access/signing-secret.ts';
import type { Config } from '../../platform/config/config.ts';
import { WRITE, type FunctionSpec, type Interface } from '../../platform/interface.ts';
import { consoleSection } from './config.ts';

function functions(config: Config): FunctionSpec[] {
  if (!config.console) return [];
  return [
    {
      name: 'console',
      entry: 'console/console',
      routes: [
        { method: 'GET', path: '/console', output: 'consoleUrl' },
        { method: 'GET', path: '/console/{proxy+}' },
        { method: 'POST', path: '/console/{proxy+}' },
      ],
      serves: 'pages',
      table: [...WRITE, 'Query', 'UpdateItem', 'DeleteItem'],
      secrets: config.usesQrPayloads ? [SIGNING_SECRET] : [],
      sendsEmail: config.email !== undefined,
      timeoutSeconds: 29,
      load: async (runtime, { mailer }) => (await import('./handler.ts')).consoleHandler(runtime, mailer),
    },
    {
      name: 'review',
      entry: 'console/review',
      everyMinutes: 5,
      timeoutSeconds: 240,
      table: [...WRITE, 'Query', 'DeleteItem'],
      sendsEmail: config.email !== undefined,
      needsUrl: config.email !== undefined,
      load: async (runtime, services) =>
        (await import('./review/job.ts')).reviewJobHandler(runtime, config.email && services),
    },
  ];
}

export const staffConsole = {
  sections: () => ({ console: consoleSection.optional() }),
  functions,
} satisfies Interface;
