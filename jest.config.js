import { availableParallelism } from 'node:os';

// `npm test` leaves out the slow files, unless its command line names one. `npm run test:all` leaves out none.
const skipsSlowFiles =
  process.env.npm_lifecycle_event === 'test' && !process.argv.some((word) => word.includes('.slow.'));

export default {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  testPathIgnorePatterns: skipsSlowFiles ? ['\\.slow\\.test\\.ts$'] : [],
  // Jest's own runner loads the product and the AWS SDK again for every file. This one loads them once for each worker.
  runner: 'jest-light-runner/child-process',
  // Node strips the types itself.
  transform: {},
  globalSetup: '<rootDir>/test/support/global-setup.js',
  globalTeardown: '<rootDir>/test/support/global-teardown.js',
  // One more than the cores, since a worker often waits for DynamoDB Local.
  maxWorkers: Math.min(availableParallelism() + 1, 8),
};
