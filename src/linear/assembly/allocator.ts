// The module's allocator. It hands out a stretch that the caller has reserved, and frees nothing.

let free: usize = 0;
let end: usize = 0;

export function allocateFrom(start: usize, bytes: usize): void {
  free = start;
  end = start + bytes;
}

/** Where the unused part of the stretch begins. */
export function allocated(): usize {
  return free;
}

/** The address of `bytes` fresh bytes. It traps if there is no room. */
export function allocate(bytes: u64): usize {
  const start = free;
  const rounded = (bytes + 7) & ~7;
  if (rounded > u64(end - start)) unreachable();
  free += usize(rounded);
  return start;
}

/** What AssemblyScript calls for `new`. It insists on passing the number of the class. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export function newObject(bytes: usize, id: u32): usize {
  return allocate(bytes);
}

/** What it calls when a list grows. The end of the copy is written before it is read. */
export function renewObject(old: usize, bytes: usize): usize {
  const start = allocate(bytes);
  memory.copy(start, old, bytes);
  return start;
}
