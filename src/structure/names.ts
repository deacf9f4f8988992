// Names of atoms, residues and chains as small integers, so that columns hold and compare numbers.
// Codes are valid within one thread; 0 is the empty name.

const names: string[] = [""];
const codes = new Map<string, number>([["", 0]]);

export function codeOf(name: string): number {
  let code = codes.get(name);
  if (code === undefined) {
    code = names.push(name) - 1;
    codes.set(name, code);
  }
  return code;
}

export function nameOf(code: number): string {
  return names[code];
}

/** A function of a name code that is computed once for each name. */
export function perName<T>(compute: (name: string) => T): (code: number) => T {
  const results: (T | undefined)[] = [];
  return (code) => {
    let result = code < results.length ? results[code] : undefined;
    if (result === undefined) {
      // Growing in steps keeps the array dense, and so quick to index.
      while (results.length <= code) results.push(undefined);
      result = compute(names[code]);
      results[code] = result;
    }
    return result;
  };
}
