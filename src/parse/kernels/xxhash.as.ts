// AssemblyScript. XXH64 with seed 0, whose low half is a zstd frame's checksum. The data comes in pieces.

const PRIME_1: u64 = ((<u64>0x9e3779b1) << 32) | <u32>0x85ebca87;
const PRIME_2: u64 = ((<u64>0xc2b2ae3d) << 32) | <u32>0x27d4eb4f;
const PRIME_3: u64 = ((<u64>0x165667b1) << 32) | <u32>0x9e3779f9;
const PRIME_4: u64 = ((<u64>0x85ebca77) << 32) | <u32>0xc2b2ae63;
const PRIME_5: u64 = ((<u64>0x27d4eb2f) << 32) | <u32>0x165667c5;
const STRIPE_BYTES: usize = 32;

const LANES: usize = memory.data(32, 8);
let total: u64 = 0;

export function freeMemory(): usize {
  return __heap_base;
}

function mix(lane: u64, input: u64): u64 {
  return rotl<u64>(lane + input * PRIME_2, 31) * PRIME_1;
}

export function begin(): void {
  total = 0;
  store<u64>(LANES, PRIME_1 + PRIME_2);
  store<u64>(LANES, PRIME_2, 8);
  store<u64>(LANES, 0, 16);
  store<u64>(LANES, ~PRIME_1 + 1, 24);
}

function joinLanes(): u64 {
  let hash =
    rotl<u64>(load<u64>(LANES), 1) +
    rotl<u64>(load<u64>(LANES, 8), 7) +
    rotl<u64>(load<u64>(LANES, 16), 12) +
    rotl<u64>(load<u64>(LANES, 24), 18);
  for (let lane = LANES; lane < LANES + STRIPE_BYTES; lane += 8)
    hash = (hash ^ mix(0, load<u64>(lane))) * PRIME_1 + PRIME_4;
  return hash;
}

/** Returns the checksum of all pieces so far. Every piece but the last must be whole stripes. */
export function add(at: usize, length: usize): u32 {
  const end = at + length;
  total += length;
  for (; at + STRIPE_BYTES <= end; at += STRIPE_BYTES) {
    for (let k: usize = 0; k < STRIPE_BYTES; k += 8)
      store<u64>(LANES + k, mix(load<u64>(LANES + k), load<u64>(at + k)));
  }
  let hash = (total >= <u64>STRIPE_BYTES ? joinLanes() : PRIME_5) + total;
  for (; at + 8 <= end; at += 8) hash = rotl<u64>(hash ^ mix(0, load<u64>(at)), 27) * PRIME_1 + PRIME_4;
  for (; at + 4 <= end; at += 4) hash = rotl<u64>(hash ^ (<u64>load<u32>(at) * PRIME_1), 23) * PRIME_2 + PRIME_3;
  for (; at < end; at++) hash = rotl<u64>(hash ^ (<u64>load<u8>(at) * PRIME_5), 11) * PRIME_1;
  hash = (hash ^ (hash >> 33)) * PRIME_2;
  hash = (hash ^ (hash >> 29)) * PRIME_3;
  return <u32>(hash ^ (hash >> 32));
}
