import { accountHandler } from '../lib/interfaces/karma/account.ts';
import { karmaRuntime } from '../lib/interfaces/karma/endpoint.ts';

export const handler = accountHandler(karmaRuntime());
