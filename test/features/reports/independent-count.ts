// The figures, counted from the lines of `ledger export` as the console defines them. It shares no code with the
// product, and holds the whole history at once.

const dates = new Intl.DateTimeFormat('sv-SE', { timeZone: 'Europe/Stockholm' });
export const dateOf = (at) => dates.format(new Date(at));
const daysBetween = (a, b) => (Date.parse(b) - Date.parse(a)) / 86_400_000;
const sum = (items, valueOf) => items.reduce((total, item) => total + valueOf(item), 0);

export function countFromExport(jsonLines, rewardValues) {
  const entries = jsonLines
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const ofKind = (...kinds) => entries.filter(({ kind }) => kinds.includes(kind));
  const survivors = new Map(
    ofKind('merge').map(({ detail, memberNumber }) => [detail.absorbedNumber, memberNumber]),
  );
  const guestOf = (number) => (survivors.has(number) ? guestOf(survivors.get(number)) : number);
  const erased = new Set(ofKind('erasure').map(({ memberNumber }) => memberNumber));

  const bills = ofKind('purchase').map(({ detail, memberNumber }) => ({
    ...detail.purchase,
    memberNumber,
    guest: guestOf(memberNumber),
    location: detail.location ?? null,
    date: dateOf(detail.purchasedAt),
    cents: detail.amountCents,
  }));
  const unnamed = [];
  for (const { detail, memberNumber, day, source } of ofKind('refund')) {
    const guest = guestOf(memberNumber);
    const { id, source: till } = detail.purchase ?? {};
    const open = bills.filter(
      (bill) => bill.guest === guest && bill.id === id && bill.source === till && bill.cents > 0,
    );
    const bill = open.find((one) => one.memberNumber === memberNumber) ?? open[0];
    if (bill) bill.cents -= detail.amountCents;
    else unnamed.push({ guest, source, location: null, date: day, cents: -detail.amountCents });
  }
  const visits = bills.filter(({ cents }) => cents > 0);
  const visitsOf = (guest) => visits.filter((visit) => visit.guest === guest);
  const isRepeat = ({ guest, date }) =>
    visitsOf(guest).some((other) => other.date < date && daysBetween(other.date, date) <= 90);

  const firsts = [
    ...Map.groupBy(ofKind('signup', 'opening'), ({ memberNumber }) => guestOf(memberNumber)).values(),
  ];
  const joinings = firsts
    .map(([first]) => first)
    .filter(({ kind }) => kind === 'signup')
    .map(({ day, source, detail }) => ({
      date: day,
      source,
      location: detail.locationId?.toString() ?? null,
    }));

  function trade(fits) {
    const [count, spendCents] = [
      visits.filter(fits).length,
      sum([...visits, ...unnamed].filter(fits), ({ cents }) => cents),
    ];
    const averageBillCents = count ? Math.round(spendCents / count) : null;
    return { visits: count, spendCents, averageBillCents, newMembers: joinings.filter(fits).length };
  }
  const between =
    (from, until) =>
    ({ date }) =>
      from <= date && date <= until;

  function figures(from, until) {
    const totals = trade(between(from, until));
    const repeatVisits = visits.filter(between(from, until)).filter(isRepeat).length;
    const booked = (...kinds) => ofKind(...kinds).filter(({ day }) => from <= day && day <= until);
    const rewards = booked('redemption', 'cancellation').map(({ kind, detail }) => ({
      sign: kind === 'redemption' ? 1 : -1,
      value: rewardValues[detail.rewardId],
    }));
    return {
      ...totals,
      repeatVisits,
      repeatRate: totals.visits ? repeatVisits / totals.visits : null,
      rewards: sum(rewards, ({ sign }) => sign),
      pointsRedeemed: sum(booked('redemption', 'cancellation', 'spend'), ({ points }) => -points),
      rewardCostCents: sum(rewards, ({ sign, value = 0 }) => sign * value),
      rewardsWithoutValue: sum(rewards, ({ sign, value }) => (value === undefined ? sign : 0)),
    };
  }

  function locations(from, until) {
    const all = [...visits, ...unnamed, ...joinings].filter(between(from, until));
    return [...Map.groupBy(all, ({ source, location }) => `${source} ${location}`).values()].map((here) => ({
      source: here[0].source,
      location: here[0].location,
      ...trade((item) => here.includes(item)),
    }));
  }

  const guests = [...new Set(visits.map(({ guest }) => guest))].filter((guest) => !erased.has(guest));
  const tradeOf = (memberNumber, fits) => {
    const { visits, spendCents } = trade((item) => item.guest === memberNumber && fits(item));
    return { memberNumber, visits, spendCents };
  };
  const lastVisit = (guest) =>
    visitsOf(guest)
      .map(({ date }) => date)
      .sort()
      .at(-1);

  const topGuests = (period) =>
    guests
      .map((guest) => tradeOf(guest, ({ date }) => date.startsWith(period)))
      .filter(({ spendCents }) => spendCents > 0)
      .sort((a, b) => b.spendCents - a.spendCents || a.memberNumber - b.memberNumber)
      .slice(0, 20);

  const lapsedRegulars = (today) =>
    guests.flatMap((guest) => {
      const last = lastVisit(guest);
      const isRecent = ({ date }) => daysBetween(date, last) < 180;
      const days = new Set(
        visitsOf(guest)
          .filter(isRecent)
          .map(({ date }) => date),
      );
      return days.size >= 4 && daysBetween(last, today) >= 45
        ? { ...tradeOf(guest, isRecent), lastVisit: last }
        : [];
    });

  return { entries, figures, locations, topGuests, lapsedRegulars, lastVisit };
}
