import { expect, test } from "vitest";
import { folderWith, rows } from "../support/cli.js";
import { backbone, pdbText, samplePath } from "../support/structures.js";

const [CRYSTAL, NMR] = [samplePath("5eep.cif"), samplePath("1ni7.pdb")];

test.each(["fitted.cif", "fitted.pdb.gz"])(
  "align writes every model and atom to %s, where the fit put them",
  (name) => {
    const output = `${folderWith()}/${name}`;
    expect(rows(["align", CRYSTAL, NMR, "--select", "backbone", "-o", output])).toMatchObject([{ atoms: 420 }]);
    expect(rows(["rmsd", CRYSTAL, output, "--no-fit"])[0].rmsd).toBeCloseTo(1.567, 3);
    const counts = (file) => rows(["info", file, "--model", "all", "--columns", "model,atoms"]);
    expect(counts(output)).toEqual(counts(NMR));
  },
);

test("--matrix is symmetric, with zeros on the diagonal", () => {
  const matrix = rows(["rmsd", "--matrix", NMR, "--model", "all"]);
  const at = (i, j) => matrix.find(({ model, ref_model }) => model === i && ref_model === j).rmsd;
  expect([matrix.length, at(2, 2), at(1, 3)]).toEqual([9, 0, at(3, 1)]);
  expect(at(1, 3)).toBeGreaterThan(0.1);
});

test("--fit-on the target gives the binder's shift at every level", () => {
  const complex = (shift) =>
    pdbText([...backbone("MKTAYIAKQR"), ...backbone("WDELV", { chain: "B", place: ([x, y, z]) => [x + shift, y, z] })]);
  const cwd = folderWith({ "a.pdb": complex(10), "b.pdb": complex(13) });
  const fitted = (...args) => rows(["rmsd", "a.pdb", "b.pdb", "--fit-on", "A", ...args], { cwd });
  expect(fitted()).toMatchObject([{ rmsd_fitted: 0, rmsd_rest: 3 }]);
  expect(fitted("--show", "B")).toMatchObject([{ rmsd: 3, atoms: 15 }]);
  expect(fitted("--level", "chain")).toMatchObject([
    { chain: "A", rmsd: 0 },
    { chain: "B", rmsd: 3 },
  ]);
  expect(fitted("--level", "residue", "--show", "B2")).toMatchObject([{ res_name: "ASP", model_res_id: 2, rmsd: 3 }]);
});
