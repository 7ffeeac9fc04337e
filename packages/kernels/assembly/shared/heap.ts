/** The first address that the module's own data leaves free. */
export function heapStart(): usize {
  return __heap_base;
}
