// Files that NumPy and Python's pickle really write.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseDataFile } from "../../src/parse/data/data-file.js";
import { folderWith } from "../support/cli.js";

const WRITE = `
import collections, datetime, pickle, numpy as np
cube = np.arange(24).reshape(2, 3, 4)
arrays = {f"{end}{kind}{order}": np.array(cube, dtype=end + kind, order=order)
          for kind in "f2 f4 f8 i1 u1 i2 u2 i4 u4 i8 u8".split() for end in "<>" for order in "CF"}
others = {"objects": np.array([b"a", None], dtype=object)}
np.savez("plain.npz", **arrays, **others)
np.savez_compressed("packed.npz", **arrays, **others)
for protocol in range(2, 6):
    with open(f"{protocol}.pkl", "wb") as file:
        pickle.dump(collections.OrderedDict(arrays, **others, ptm=np.float32(0.25), when=datetime.date.today(), names={"a"}), file, protocol)
`;

test("every type, byte order and memory order reads back from npz files and from pickles of protocols 2 to 5", () => {
  const folder = folderWith();
  execFileSync("/usr/bin/python3", ["-c", WRITE], { cwd: folder });
  expect(readdirSync(folder)).toHaveLength(6);
  for (const name of readdirSync(folder)) {
    const content = parseDataFile(readFileSync(join(folder, name)));
    const keys = Object.keys(content).filter((key) => /^[<>]/.test(key));
    expect(keys).toHaveLength(44);
    for (const key of keys)
      expect([content[key].shape, [...content[key].values]], `${name} ${key}`).toEqual([
        [2, 3, 4],
        [...Array(24).keys()],
      ]);
    expect(content.objects).toBeNull();
    if (name.endsWith(".pkl")) expect([content.ptm, content.when]).toEqual([0.25, null]);
  }
});
