import { stackNameOf } from '../../infra/stack/name.ts';
import { loadConfig } from '../../lib/interfaces/configuration.ts';
import { functionsFor, secretsFor } from '../../lib/interfaces/route-table.ts';
import { rulesDigest } from '../../lib/platform/config/compile.ts';
import type { Session } from '../common/session.ts';
import { warningsAbout } from './warnings.ts';

export function checkConfigFile(session: Session, file: string): void {
  const config = loadConfig(file);
  const functions = functionsFor(config);
  const summary = {
    ok: true,
    name: config.name,
    stack: stackNameOf(config),
    rulesDigest: rulesDigest(config),
    programs: config.programs.map(({ id, name, status }) => ({ id, name, status })),
    functions: functions.map(({ name }) => name),
    routes: functions.flatMap(({ routes = [] }) => routes.map(({ method, path }) => `${method} ${path}`)),
    secrets: secretsFor(config),
    warnings: warningsAbout(config, Date.now()),
  };
  const rows = {
    Stack: [summary.stack],
    Programs: summary.programs.map(({ id, name, status }) => `${id} ${name} (${status})`),
    Routes: summary.routes,
    Functions: [summary.functions.join(', ')],
    Secrets: [summary.secrets.join(', ') || 'none'],
  };
  const lines = Object.entries(rows).flatMap(([label, values]) =>
    values.map((value, index) => (index === 0 ? label : '').padEnd(11) + value),
  );
  session.print(
    summary,
    [`${file} is valid.\n`, ...lines, ...summary.warnings.map((warning) => `\nWarning: ${warning}`)].join(
      '\n',
    ),
  );
}
