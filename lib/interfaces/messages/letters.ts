import { isWithin, type Day } from '../../domain/calendar.ts';
import { asLanguage, DEFAULT_LANGUAGE } from '../../domain/language.ts';
import { canEarnAtKarma, spendable, type Member } from '../../domain/members/member.ts';
import { totalOf } from '../../domain/points/lots.ts';
import { tierOf } from '../../domain/points/tiers.ts';
import { obstacleTo } from '../../domain/rewards/eligibility.ts';
import { openQuestionsOf } from '../../features/linking/was-this-you.ts';
import { momentOf } from '../../ledger/ledger.ts';
import { listOffers } from '../../ledger/rewards/catalogue.ts';
import { checkRedemption } from '../../ledger/rewards/redemptions.ts';
import type { Config } from '../../platform/config/config.ts';
import type { Runtime } from '../../platform/runtime/runtime.ts';
import type { Notice } from './items.ts';
import { EXPIRY_NOTICE_DAYS } from './rules/notices.ts';
import { MESSAGE_TEXTS } from './texts/index.ts';

export interface Letter {
  subject: string;
  paragraphs: string[];
}

export const textsFor = ({ language }: Pick<Config, 'language'>, member?: Member): typeof MESSAGE_TEXTS.en =>
  MESSAGE_TEXTS[asLanguage(member?.language) ?? language ?? DEFAULT_LANGUAGE];

/** What a notice says to the member as they are now. Nothing, if it no longer holds. */
export async function writeLetter(
  { config, ledger }: Runtime,
  notice: Notice,
  member: Member,
): Promise<Letter | undefined> {
  const moment = momentOf(ledger, member.programId);
  const { program } = moment;
  const texts = textsFor(config, member);
  const unusedCode = async (id: number) => {
    const { status, title, code = '', lastDay } = await checkRedemption(ledger, program.id, { id });
    return status === 'issued' ? { title, code, lastDay } : undefined;
  };

  switch (notice.kind) {
    case 'welcome':
      return texts.welcome(program.name, {
        balance: spendable(member),
        mustLink: Boolean(program.link) && !canEarnAtKarma(member),
        linkTitle: program.link?.title ?? '',
      });
    case 'visit': {
      const visit = (await openQuestionsOf(ledger, member)).visits.find(
        ({ id, needsLinkCode }) => id === notice.suggestionId && !needsLinkCode,
      );
      return visit && texts.visit(program, { at: visit.at, amountCents: visit.amountCents ?? 0 });
    }
    case 'birthday': {
      if (notice.redemptionId === undefined) return texts.birthdayPoints(program.name, notice.points);
      const gift = await unusedCode(notice.redemptionId);
      return gift && texts.birthdayReward(program.name, gift);
    }
    case 'stampCard': {
      const prize = await unusedCode(notice.redemptionId);
      return prize && texts.stampCard(prize);
    }
    case 'tier': {
      const tier = tierOf(program, member);
      return tier?.id === notice.tierId ? texts.tier(program.name, tier) : undefined;
    }
    case 'reward': {
      const offer = (await listOffers(ledger, program.id)).find(
        ({ reward }) => reward.id === notice.rewardId,
      );
      return offer && !obstacleTo(offer, member, moment)
        ? texts.reward(offer.reward, spendable(member))
        : undefined;
    }
    case 'expiry': {
      const next = nextExpiryWithin(member, notice.lastDay);
      return next && texts.expiry({ ...next, byInactivity: program.expiry?.after === 'inactivity' });
    }
  }
}

/** One warning covers two weeks of last days, so that a regular does not get one for every visit. */
function nextExpiryWithin({ expiring = [] }: Member, from: Day) {
  const lots = expiring.filter(({ lastDay }) =>
    isWithin(lastDay, { from, until: from + EXPIRY_NOTICE_DAYS - 1 }),
  );
  const [first, last] = [lots[0], lots.at(-1)];
  return first && last && { points: totalOf(lots), firstDay: first.lastDay, lastDay: last.lastDay };
}
