import { DEFAULT_LANGUAGE } from '../../../lib/domain/language.ts';
import type { Program } from '../../../lib/domain/program.ts';
import { cardSection } from '../../../lib/interfaces/card/config.ts';
import { completeConfig } from '../../../lib/interfaces/configuration.ts';
import { sharedTexts } from '../../../lib/languages/texts.ts';
import { consoleSection } from '../../../lib/interfaces/console/config.ts';
import { customersApiSection } from '../../../lib/interfaces/customers-api/config.ts';
import { karmaVouchersSection } from '../../../lib/interfaces/karma-vouchers/config.ts';
import { pointsApiSection } from '../../../lib/interfaces/points-api/config.ts';
import { toastSection } from '../../../lib/interfaces/toast/config.ts';
import type { Config } from '../../../lib/platform/config/config.ts';
import { emailSection } from '../../../lib/platform/config/email.ts';
import { id } from '../../../lib/platform/config/fields.ts';

const RESTAURANT = '11111111-2222-4333-8444-555555555555';

/**
 * Switches on, for the first program, every interface that needs no outside service. Karma's tab events need
 * its API. Sections that the file has are kept.
 */
export function withDemoInterfaces(config: Config): Config {
  const program = config.programs[0]?.id;
  const app = { id: 'app_demo', programs: [program], scopes: ['points_read', 'points_write'] };
  return completeConfig({
    console: consoleSection.parse({ edits: true }),
    card: cardSection(id).parse({ program }),
    customersApi: customersApiSection(id).parse({ program }),
    pointsApi: pointsApiSection(id).parse({ apps: [app] }),
    toast: toastSection(id).parse({ auth: { mode: 'key' }, restaurants: [{ guid: RESTAURANT, program }] }),
    // The local server prints mail instead of sending it.
    email: emailSection.parse({ from: 'demo@example.com' }),
    karmaVouchers: karmaVouchersSection(id).parse({ program }),
    messages: {},
    ...config,
    programs: config.programs.map((rules) => (rules.id === program ? withLink(rules, config) : rules)),
  });
}

function withLink(program: Program, { language = DEFAULT_LANGUAGE }: Config): Program {
  const rewardId = Math.max(899, ...program.rewards.map((reward) => reward.id)) + 1;
  return { ...program, link: program.link ?? { rewardId, ...sharedTexts(language).linkEntry } };
}
