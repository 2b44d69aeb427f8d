import { lambdaRuntime } from '../../lib/features/runtime.ts';
import { eventBridgeBus } from '../../lib/interfaces/events/event-bridge.ts';
import { eventsHandler } from '../../lib/interfaces/events/handler.ts';
import { requireEnv } from '../../lib/platform/runtime/environment.ts';

export const handler = eventsHandler(lambdaRuntime(), eventBridgeBus(requireEnv('EVENT_BUS_NAME')));
