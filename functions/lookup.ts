import { karmaRuntime } from '../lib/interfaces/karma/endpoint.ts';
import { lookupHandler } from '../lib/interfaces/karma/lookup.ts';

export const handler = lookupHandler(karmaRuntime());
