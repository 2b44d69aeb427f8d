/** The emails that guard a guest's card. They are sent whatever the guest has said about news. */
export const guestMail = {
  code: (club: string, code: string, minutes: number) => ({
    subject: `${code} is your code for ${club}`,
    paragraphs: [
      `Your code for ${club} is ${code}.`,
      `It works once, within ${minutes} minutes. Our staff will never ask for it.`,
      'If you did not ask for a code, you can ignore this email.',
    ],
  }),
  newEmail: (club: string, memberNumber: number, addresses: string, isReplaced: boolean) => ({
    subject: `Your card at ${club} has a new email address`,
    paragraphs: [
      `${addresses} can now open your card at ${club}, member number ${memberNumber}.`,
      isReplaced ? 'This address no longer opens it.' : 'This address still opens it too.',
      'If you asked for this, there is nothing to do. If you did not, tell our staff at once.',
    ],
  }),
};
