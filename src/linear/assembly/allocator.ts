// The module's allocator. It hands out a stretch that the caller has reserved, and frees nothing.

let free: usize = 0;
let end: usize = 0;

export function allocateFrom(start: usize, bytes: usize): void {
  free = start;
  end = start + bytes;
}

/** The address of `bytes` fresh bytes. */
export function allocate(bytes: usize): usize {
  const start = free;
  free += (bytes + 7) & ~7;
  if (free > end) unreachable();
  return start;
}

/** What AssemblyScript calls for `new`. It insists on the number of the class. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export function newObject(bytes: usize, id: u32): usize {
  return allocate(bytes);
}
