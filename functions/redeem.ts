import { karmaRuntime } from '../lib/interfaces/karma/endpoint.ts';
import { redeemHandler } from '../lib/interfaces/karma/redeem.ts';

export const handler = redeemHandler(karmaRuntime());
