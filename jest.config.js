export default {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': ['@swc/jest', { jsc: { parser: { syntax: 'typescript' }, target: 'es2023' } }] },
  globalSetup: '<rootDir>/test/support/global-setup.js',
  globalTeardown: '<rootDir>/test/support/global-teardown.js',
  // Only to end a test that hangs. A busy machine must never reach it.
  testTimeout: 900_000,
  // A worker that has run half the suite needs more than the default half second to free its memory.
  workerGracefulExitTimeout: 60_000,
  maxWorkers: '100%',
};
