/** Copies whole vectors, at least one: memory.copy is a call out of wasm, too slow for a few bytes. */
// @inline
export function copyOver(to: usize, from: usize, length: usize): void {
  v128.store(to, v128.load(from));
  for (let done: usize = 16; done < length; done += 16) v128.store(to + done, v128.load(from + done));
}
