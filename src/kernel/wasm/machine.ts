// The AssemblyScript version of ../machine.ts. An array is only the address of its first item, and no index is checked.

export type Int = i32;

@unmanaged
export class Bytes {
  @operator('[]') get(at: i32): i32 {
    return load<u8>(changetype<usize>(this) + at);
  }
  @operator('[]=') set(at: i32, value: i32): void {
    store<u8>(changetype<usize>(this) + at, value);
  }
}

@unmanaged
export class Shorts {
  @operator('[]') get(at: i32): i32 {
    return load<u16>(changetype<usize>(this) + (at << 1));
  }
  @operator('[]=') set(at: i32, value: i32): void {
    store<u16>(changetype<usize>(this) + (at << 1), value);
  }
}

@unmanaged
export class Ints {
  @operator('[]') get(at: i32): i32 {
    return load<i32>(changetype<usize>(this) + (at << 2));
  }
  @operator('[]=') set(at: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + (at << 2), value);
  }
}

/** The kernel always asks for little-endian words, which is WebAssembly's byte order, so the flag is ignored. */
@unmanaged
export class View {
  getUint8(at: i32): i32 {
    return load<u8>(changetype<usize>(this) + at);
  }
  getInt32(at: i32, _littleEndian: bool): i32 {
    return load<i32>(changetype<usize>(this) + at);
  }
  setInt32(at: i32, value: i32, _littleEndian: bool): void {
    store<i32>(changetype<usize>(this) + at, value);
  }
}

let allocating = false;

/** Traps on a block of more than 1 GiB, or where memory cannot grow. */
function allocate(length: i32, width: u64): usize {
  allocating = true;
  const address = heap.alloc(usize(min(u64(u32(length)) * width, u64(u32.MAX_VALUE))));
  allocating = false;
  return address;
}

export function isAllocating(): bool {
  return allocating;
}

export function newBytes(length: i32): Bytes {
  return changetype<Bytes>(allocate(length, 1));
}

export function newShorts(length: i32): Shorts {
  return changetype<Shorts>(allocate(length, 2));
}

export function newInts(length: i32): Ints {
  return changetype<Ints>(allocate(length, 4));
}

export function freeAll(): void {
  allocating = false;
  heap.reset();
}

export function viewOf(bytes: Bytes): View {
  return changetype<View>(bytes);
}

export function multiply(a: i32, b: i32): i32 {
  return a * b;
}

function sixteenAt(view: View, at: i32): v128 {
  return v128.load(changetype<usize>(view) + at);
}

function each(bytes: v128, byte: i32): v128 {
  return i8x16.eq(bytes, i8x16.splat(i8(byte)));
}

export function skipPlain(view: View, at: i32, stop: i32): i32 {
  while (true) {
    const bytes = sixteenAt(view, at);
    const markup = v128.or(each(bytes, 0x3c), each(bytes, 0x26));
    const suspect = v128.or(each(bytes, 0xef), i8x16.le_u(bytes, i8x16.splat(0x1f)));
    const found = i8x16.bitmask(v128.or(v128.or(markup, suspect), each(bytes, stop)));
    if (found !== 0) return at + ctz(found);
    at += 16;
  }
}

/** Unlike in ../machine.ts, the range's length must be a multiple of 16, and the byte after it must be readable. */
export function countBreaks(view: View, start: i32, end: i32): i32 {
  let breaks = 0;
  for (let at = start; at < end; at += 16) {
    const bytes = sixteenAt(view, at);
    const lone = v128.andnot(each(bytes, 0x0d), each(sixteenAt(view, at + 1), 0x0a));
    breaks += popcnt(i8x16.bitmask(v128.or(each(bytes, 0x0a), lone)));
  }
  return breaks;
}
