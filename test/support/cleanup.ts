/**
 * Runs `cleanup` when the current test file ends. A shared module is loaded once for all the files of a worker, so
 * it calls this each time it opens something. jest-light-runner accepts a hook while a test is running, and adds it
 * to the file. The simulation's command uses these modules without jest, and cleans up by itself.
 */
export function afterThisFile(cleanup) {
  globalThis.afterAll?.(cleanup);
}

export function closeAfterThisFile(server) {
  afterThisFile(() => server.close().closeAllConnections());
}

const original = { ...process.env };

/** Sets environment variables until the current test file ends, since the worker's next file would inherit them. */
export function setEnvironment(variables) {
  Object.assign(process.env, variables);
  afterThisFile(() => {
    for (const name of Object.keys(variables)) {
      if (name in original) process.env[name] = original[name];
      else delete process.env[name];
    }
  });
}
