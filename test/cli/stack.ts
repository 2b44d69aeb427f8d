import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SecretsManagerClient } from '@aws-sdk/client-secrets-manager';
import { stringify } from 'yaml';
import { OUTPUTS } from '../../infra/stack/outputs.ts';
import { VERSION } from '../../infra/stack/version.ts';
import { secretsFor, urlsOf } from '../../lib/interfaces/route-table.ts';
import { rulesDigest } from '../../lib/platform/config/compile.ts';
import { cachedSecrets } from '../../lib/platform/runtime/secrets.ts';
import { setEnvironment } from '../support/cleanup.ts';
import { runInProcess, scratchFolder } from '../support/cli.ts';
import { startCloudFormation } from '../support/cloudformation.ts';
import { Deployment } from '../support/deployment.ts';
import { SecretsManagerStandIn } from '../support/secrets-manager.ts';
import { KEY } from '../support/settings.ts';
import { AccountStandIn, TOPIC } from './aws-account.ts';

export const STACK = 'tillpoints-test';

/** A deployment as `--stack` finds one, with every AWS endpoint on loopback. */
export async function deployStack(changes) {
  const deployment = await Deployment.start(changes);
  const { config } = deployment;
  const names = secretsFor(config);
  const manager = await SecretsManagerStandIn.start(Object.fromEntries(names.map((name) => [name, KEY])));
  const client = new SecretsManagerClient({ endpoint: manager.endpoint });
  // A clock that races, so that the functions see each change as they would five minutes later.
  let now = 0;
  deployment.secrets = cachedSecrets((name) => name, {
    client,
    now: () => (now += 1e6),
    callTimeoutMs: 60_000,
  });

  const outputs = {
    ...urlsOf(config, await deployment.listen()),
    ...Object.fromEntries(names.map((name) => [OUTPUTS.secretName(name), name])),
    [OUTPUTS.tableName]: deployment.tableName,
    [OUTPUTS.rulesDigest]: rulesDigest(config),
    [OUTPUTS.version]: VERSION,
    [OUTPUTS.alarmTopicArn]: TOPIC,
  };
  const account = await AccountStandIn.start();
  const state = {};
  setEnvironment({
    AWS_ENDPOINT_URL_CLOUDFORMATION: await startCloudFormation(
      { [STACK]: outputs, other: { bucket: 'b' } },
      state,
    ),
    AWS_ENDPOINT_URL: account.endpoint,
    AWS_ENDPOINT_URL_SECRETS_MANAGER: manager.endpoint,
    AWS_ENDPOINT_URL_DYNAMODB: deployment.endpoint,
  });
  const file = join(scratchFolder(), 'tillpoints.yaml');
  const edit = (settings) => writeFileSync(file, stringify(settings));
  edit(deployment.settings);
  const run = (...args) => runInProcess(['--stack', STACK, '--config', file, ...args]);
  return { deployment, manager, account, state, outputs, edit, run };
}
