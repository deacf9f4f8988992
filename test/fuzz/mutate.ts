// Seeded damage to a file: what a bad disk, a cut download or a careless edit does, and values at the edges of ranges.
import fc from "fast-check";

const bytesOf = (text) => [...Buffer.from(text, "latin1")];
const WORDS = [
  ..."\n\r\t '\";#_.?-,:[]{}()&/=*\0\xff",
  "1e999",
  "-1",
  "99999999999",
  "NaN",
  "null",
  "loop_",
  "MODEL ",
  "END\n",
  "__proto__",
  "constructor",
  "[".repeat(5000),
  "\xff\xff\xff\x7f",
  "\xff".repeat(8),
];

const EDITS = {
  flip: (bytes, at, { byte }) => bytes.splice(at, 1, bytes[at] ^ (1 << (byte % 8))),
  set: (bytes, at, { byte }) => bytes.splice(at, 1, byte),
  cut: (bytes, at) => bytes.splice(at),
  remove: (bytes, at, { length }) => bytes.splice(at, length),
  repeat: (bytes, at, { length }) => bytes.splice(at, 0, ...bytes.slice(at, at + length)),
  insert: (bytes, at, { word }) => bytes.splice(at, 0, ...bytesOf(word)),
  overwrite: (bytes, at, { word }) => bytes.splice(at, word.length, ...bytesOf(word)),
};

export function damaged(original) {
  const edit = fc.record({
    kind: fc.constantFrom(...Object.keys(EDITS)),
    at: fc.noBias(fc.nat(original.length)),
    byte: fc.nat(255),
    length: fc.integer({ min: 1, max: 100 }),
    word: fc.constantFrom(...WORDS),
  });
  return fc.array(edit, { minLength: 1, maxLength: 4 }).map((edits) => {
    const bytes = [...original];
    for (const own of edits) EDITS[own.kind](bytes, Math.min(own.at, bytes.length), own);
    return Uint8Array.from(bytes);
  });
}
