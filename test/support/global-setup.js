import { startDynamoDb } from '../../infra/local/dynamodb.ts';

/** Java's optimising compiler uses more time than it saves in a run of minutes. */
const JAVA_OPTIONS = ['-XX:TieredStopAtLevel=1', '-Xmn256m'];

/** Starts one DynamoDB Local for the whole run, unless TEST_DYNAMODB names one that is running. */
export default async function globalSetup() {
  Object.assign(process.env, {
    AWS_EC2_METADATA_DISABLED: 'true',
    AWS_ACCESS_KEY_ID: 'local',
    AWS_SECRET_ACCESS_KEY: 'local',
    AWS_REGION: 'us-east-1',
    CDK_DISABLE_CLI_TELEMETRY: 'true',
  });
  if (process.env.TEST_DYNAMODB) return;
  globalThis.dynamoDb = await startDynamoDb(undefined, JAVA_OPTIONS);
  process.env.TEST_DYNAMODB = globalThis.dynamoDb.endpoint;
}
