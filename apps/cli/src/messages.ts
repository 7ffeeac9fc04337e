import { printable, StridaError } from 'strida';

export function badUsage(message: string): StridaError {
  return new StridaError('INVALID_ARGUMENT', message);
}

/** A user's text as a message shows it. */
export function quoted(text: string): string {
  return `"${printable(text, { maxLength: 60 })}"`;
}
