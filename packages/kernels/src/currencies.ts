// A list, and not any word, since 5 CR, 5k, 5 M€ and 5 kg must not be read as 5.
const SIGN = String.raw`^(?:(?:[ACRS]|AU|BZ|CA|CN|EC|HK|JP|MX|NT|NZ|RD|SG|TT|US)?\p{Sc}|\$(?:CA|US))$`;
const WORD = /^(?:(?:[Kk]r|S?Fr|Rs|Rp|руб|грн|лв)\.?|R|RM|RMB|TL|Ft|Kč|zł|lei|円|元|원)$/;

let codes: ReadonlySet<string> | undefined;

/** Whether UTF-8 text, with its first byte lowest, is a currency's sign, its ISO 4217 code or a usual short name. */
export function isCurrency(bytes: bigint): boolean {
  const text = Buffer.from(BigInt64Array.of(bytes).buffer).toString().replaceAll('\0', '');
  return (
    new RegExp(SIGN, 'u').test(text) ||
    WORD.test(text) ||
    (codes ??= new Set(Intl.supportedValuesOf('currency'))).has(text)
  );
}
