import { NOT_ME_PATH } from '../../features/linking/not-me-path.ts';
import type { Config } from '../../platform/config/config.ts';
import { WRITE, type FunctionSpec, type Interface } from '../../platform/interface.ts';

/** The page behind the link in the notice of a connection. Staff make those in the console, and it takes email to send one. */
function functions(config: Config): FunctionSpec[] {
  if (!config.console || !config.email) return [];
  return [
    {
      name: 'not-me',
      entry: 'not-me/not-me',
      routes: [
        { method: 'GET', path: NOT_ME_PATH },
        { method: 'POST', path: NOT_ME_PATH },
      ],
      serves: 'pages',
      table: [...WRITE, 'Query', 'DeleteItem'],
      timeoutSeconds: 29,
      load: async (runtime) => (await import('./handler.ts')).notMeHandler(runtime),
    },
  ];
}

export const notMe = { sections: () => ({}), functions } satisfies Interface;
