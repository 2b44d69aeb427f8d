/** An email in any language. A paragraph that is `false` is left out. */
export const letter = (subject: string, ...paragraphs: (string | false)[]) => ({
  subject,
  paragraphs: paragraphs.filter((text) => text !== false),
});
