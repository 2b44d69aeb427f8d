import type { Instant } from '../../../domain/calendar.ts';
import type { Member } from '../../../domain/members/member.ts';
import { obstacleTo } from '../../../domain/rewards/eligibility.ts';
import type { Offer } from '../../../ledger/rewards/catalogue.ts';
import { html, type Content } from '../../../platform/pages/html.ts';
import type { CardContext } from '../context.ts';
import { panel } from './layout.ts';

const badge = (text: string | undefined, tone = '') =>
  text && html`<span class="badge ${tone}">${text}</span>`;

/** What stands between anyone and the reward, whatever their balance. */
function condition({ program, texts }: CardContext, { reward, stockLeft }: Offer): string | undefined {
  const tier = program.tiers.find(({ id }) => id === reward.minTier);
  return stockLeft === 0 ? texts.rewards.outOfStock : tier && texts.rewards.needsTier(tier.name);
}

function availability(context: CardContext, offer: Offer, member: Member, now: Instant): Content {
  const { program, texts } = context;
  const { id, cost, perMember = Infinity } = offer.reward;
  if (program.status !== 'active' || member.status !== 'active') return undefined;
  const obstacle = obstacleTo(offer, member, { program, now });
  if (!obstacle) return badge(texts.rewards.available, 'good');
  if (obstacle.code === 'INSUFFICIENT_POINTS') return badge(texts.rewards.toGo(cost - member.balance));
  return badge(
    (member.redeemed[id] ?? 0) >= perMember ? texts.rewards.limited(perMember) : condition(context, offer),
  );
}

export const imagesOf = (offers: Offer[]) => offers.flatMap(({ reward }) => reward.imageUrl ?? []);

/** Without a member, it shows a visitor what points buy. */
export function rewardsPanel(context: CardContext, offers: Offer[], now: Instant, member?: Member): Content {
  if (offers.length === 0) return undefined;
  const rows = offers.map((offer) => {
    const { title, description, cost, imageUrl } = offer.reward;
    return html`<li class="stack tight">
      <div class="reward">
        <div>
          <h3>${title}</h3>
          <p class="row">
            <span>${context.shared.points(cost)}</span>
            ${member ? availability(context, offer, member, now) : badge(condition(context, offer))}
          </p>
        </div>
        ${imageUrl && html`<img src="${imageUrl}" alt="" loading="lazy" />`}
      </div>
      ${description && html`<p class="muted small">${description}</p>`}
    </li>`;
  });
  const { rewards, welcome } = context.texts;
  return panel(
    member ? rewards.title : welcome.rewards,
    html`<ul class="list">
      ${rows}
    </ul>`,
  );
}
