export const overusedCodeTexts = {
  title: 'Discounts on spent codes',
  about:
    'These guests had a discount at the checkout for a code that was spent meanwhile. No points were taken for it; adjust the member if they should pay.',
  got: (amount: string, reward: string) => `got ${amount} off for ${reward}`,
  found: { used: 'The code was already used', cancelled: 'The code was cancelled' },
  code: 'See the code',
  dismissed: 'Taken off the list.',
};
