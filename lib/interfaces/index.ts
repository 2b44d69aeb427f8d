import { birthdays } from './birthdays/index.ts';
import { card } from './card/index.ts';
import { staffConsole } from './console/index.ts';
import { customersApi } from './customers-api/index.ts';
import { events } from './events/index.ts';
import { expiry } from './expiry/index.ts';
import { karmaEvents } from './karma-events/index.ts';
import { karmaVouchers } from './karma-vouchers/index.ts';
import { karma } from './karma/index.ts';
import { messages } from './messages/index.ts';
import { notMe } from './not-me/index.ts';
import { pointsApi } from './points-api/index.ts';
import { toast } from './toast/index.ts';

/** The configuration schema and the route table are put together from this list. */
export const INTERFACES = [
  karma,
  expiry,
  karmaEvents,
  karmaVouchers,
  toast,
  pointsApi,
  customersApi,
  card,
  staffConsole,
  notMe,
  birthdays,
  messages,
  events,
] as const;
