import type { TextWidth } from '@strida/columns';

// ASCII, and the rules, bars and ellipsis that strida draws with.
const ONE_CELL_EACH = /^[ -~─▁-█…]*$/;

/** Measures text for a terminal. string-width is slow to load, so it is loaded only if `samples` need it. */
export async function measureFor(samples: readonly string[]): Promise<TextWidth> {
  if (samples.every((text) => ONE_CELL_EACH.test(text))) return (text) => text.length;
  const { default: stringWidth } = await import('string-width');
  return (text) => stringWidth(text);
}
