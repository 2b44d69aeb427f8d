import { karmaRuntime } from '../lib/interfaces/karma/endpoint.ts';
import { rewardsHandler } from '../lib/interfaces/karma/rewards.ts';

export const handler = rewardsHandler(karmaRuntime());
