/** A name for every column. Empty ones are numbered, repeats get a suffix, and a name the file gives once stays. */
export function columnNames(headers: readonly string[]): string[] {
  const taken = new Set(headers);
  const lastSuffix = new Map<string, number>();
  return headers.map((header, index) => {
    const base = header || `column_${index + 1}`;
    const isFree = header ? !lastSuffix.has(base) : !taken.has(base);
    let suffix = lastSuffix.get(base) ?? 1;
    let name = base;
    if (!isFree) {
      do name = `${base}_${++suffix}`;
      while (taken.has(name));
    }
    if (header) lastSuffix.set(base, suffix);
    taken.add(name);
    return name;
  });
}
