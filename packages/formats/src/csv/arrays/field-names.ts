const DROPPED = /[~!@#$%^&*()\-=+\\|\]}[{';: /?.>,<"]/g;
const RESERVED = ['return', 'file', 'print'];

/** Names as NumPy's genfromtxt cleans them: no punctuation, none empty, none twice. */
export function cleanNames(names: readonly string[]): string[] {
  const given = new Set(names);
  const uses = new Map<string, number>();
  let unnamed = 0;
  return names.map((raw) => {
    let name = raw.trim().replaceAll(' ', '_').replace(DROPPED, '');
    if (RESERVED.includes(name)) name += '_';
    while (name === '') {
      const candidate = `f${unnamed++}`;
      if (!given.has(candidate)) name = candidate;
    }
    const earlier = uses.get(name) ?? 0;
    uses.set(name, earlier + 1);
    return earlier === 0 ? name : `${name}_${earlier}`;
  });
}
