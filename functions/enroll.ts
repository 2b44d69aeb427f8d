import { enrollHandler } from '../lib/interfaces/karma/enroll.ts';
import { karmaRuntime } from '../lib/interfaces/karma/endpoint.ts';

export const handler = enrollHandler(karmaRuntime());
