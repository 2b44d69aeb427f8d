/** The code in the newest email to an address. */
export const codeSentTo = (deployment, email) =>
  /\b\d{6}\b/.exec(deployment.mails.findLast(({ to }) => to === email).text)[0];

/** Runs `action` while no email can be sent. */
export async function withMailDown({ mails }, action) {
  mails.push = () => {
    throw new Error('The mail service is down');
  };
  try {
    return await action();
  } finally {
    delete mails.push;
  }
}
