/** Seldom enough to cost the main thread nothing to speak of. The screen itself tells when things happened. */
const POLL_MS = 250;

export async function until(test) {
  while (!test()) await new Promise((resolve) => setTimeout(resolve, POLL_MS));
}

export const addStyles = (textContent) =>
  document.head.append(Object.assign(document.createElement('style'), { textContent }));
