import { describe, expect, test } from "vitest";
import { compare } from "../../../src/analysis/compare/comparison.js";
import { findHeavyDomain } from "../../../src/analysis/compare/heavy-chains.js";
import { rmsd } from "../../../src/analysis/rmsd.js";
import { apart, atomsOf, changed, jittered, noise, plainLddt, shifted } from "../../support/comparing.js";
import { backbone, sample, structureOf, warnings } from "../../support/structures.js";

const dimer = sample("1hpv.pdb").select("polymer");
const monomer = dimer.select("A");
const AMBIGUOUS = ["ASP", "GLU", "ARG", "PHE", "TYR", "LEU", "VAL"];
const inOtherResidues = (a, b) => a.chain !== b.chain || a.number !== b.number;

describe("lDDT", () => {
  const plain = dimer.select("A1-30,B1-30,A90-99").select((atom) => !AMBIGUOUS.includes(atom.residue.name));
  const model = jittered(plain, 1.2);
  const [own, other] = [plain, model].map(atomsOf);
  const options = { pair: "number", map: "A=A,B=B" };

  test("is that of a plain loop, for the complex, a chain, an interface and a residue", () => {
    const result = compare(plain, model, options);
    const among = (test) => plainLddt(own, other, (a, b, d) => d < 15 && inOtherResidues(a, b) && test(a, b));
    expect(result.lddt).toBeCloseTo(
      among(() => true),
      4,
    );
    expect(result.lddtCa).toBeCloseTo(
      among((a, b) => a.name === "CA" && b.name === "CA"),
      4,
    );
    expect(result.chains[1].lddt).toBeCloseTo(
      among((a, b) => a.chain === "B" && b.chain === "B"),
      4,
    );
    expect(result.interfaces[0].lddt).toBeCloseTo(
      among((a, b) => a.chain !== b.chain),
      4,
    );
    expect(result.ilddt).toBe(result.interfaces[0].lddt);
    expect(result.residues[0].lddt).toBeCloseTo(
      among((a) => a.chain === "A" && a.number === 1),
      4,
    );
  });

  test("in PXMeter's style counts pairs within a residue", () => {
    const chain = plain.select("B");
    const expected = plainLddt(atomsOf(chain), atomsOf(model.select("B")), (_a, _b, d) => d <= 15);
    expect(compare(chain, model.select("B"), { pair: "number", lddtStyle: "pxmeter" }).lddt).toBeCloseTo(expected, 4);
  });

  test("in PXMeter's style reaches 30 Å from a nucleotide, and 15 Å from an amino acid", () => {
    const rna = (shift) =>
      [0, 1, 2].flatMap((k) =>
        ["P", "C3'", "C1'"].map((name, step) => ({
          name,
          residue: "A",
          chain: "R",
          number: k + 1,
          at: [22 + shift, 6 * k + 2 * step, step],
        })),
      );
    const [a, b] = [0, 1.5].map((shift) => structureOf([...backbone("GSGAG"), ...rna(shift)]));
    const expected = plainLddt(atomsOf(a), atomsOf(b), (from, _, d) => d <= (from.chain === "R" ? 30 : 15));
    expect(expected).toBeLessThan(0.9);
    expect(compare(a, b, { lddtStyle: "pxmeter" }).lddt).toBeCloseTo(expected, 6);
    expect(compare(a, b).lddt).toBe(1);
  });

  test("scores missing atoms zero, unless in PXMeter's style", () => {
    const partial = monomer.exclude("A80-99");
    const atoms = atomsOf(monomer);
    const kept = atoms.map((atom) => (atom.number < 80 ? atom : undefined));
    expect(compare(monomer, partial).lddt).toBeCloseTo(
      plainLddt(atoms, kept, (a, b, d) => d < 15 && inOtherResidues(a, b)),
      4,
    );
    expect(compare(monomer, partial, { lddtStyle: "pxmeter" }).lddt).toBe(1);
  });

  test.each(["ost", "pxmeter"])("in the style %s ignores swapped names and selenium", (lddtStyle) => {
    const swapped = changed(monomer, (atom) => {
      if (atom.residue === "MET")
        return { ...atom, residue: "MSE", ...(atom.name === "SD" && { name: "SE", element: "SE" }) };
      const name = atom.name.replace(/[12]$/, (digit) => String(3 - Number(digit)));
      return AMBIGUOUS.includes(atom.residue) ? { ...atom, name } : atom;
    });
    expect(compare(monomer, swapped, { lddtStyle }).lddt).toBe(1);
    expect(compare(swapped, monomer, { lddtStyle }).lddt).toBe(1);
  });

  test("is null without distances, and survives an atom far away", () => {
    const one = monomer.select("A5");
    expect(compare(one, one).lddt).toBeNull();
    const stray = changed(monomer, (atom, k) => (k === 40 ? { ...atom, at: [9999, 0, 0] } : atom));
    expect(compare(stray, monomer).lddt).toBe(1);
  });
});

describe("TM-score and GDT", () => {
  test("find the larger of two rigid parts", () => {
    const hinged = changed(monomer, (atom) => (atom.number > 66 ? shifted(atom, [300, 0, 0]) : atom));
    const d0 = 1.24 * Math.cbrt(99 - 15) - 1.8;
    const result = compare(monomer, hinged);
    expect(result.tmScore).toBeCloseTo((66 + 33 / (1 + (300 / d0) ** 2)) / 99, 5);
    expect([result.gdtTs, result.gdtHa]).toEqual([66 / 99, 66 / 99]);
  });

  test("go by the reference's length", () => {
    expect(compare(dimer, monomer).tmScore).toBeCloseTo(0.5, 6);
    expect(compare(monomer, dimer).tmScore).toBeCloseTo(1, 6);
  });

  test("the RMSD is that of the rmsd function", () => {
    const [a, b] = [sample("5eep.cif"), sample("1ni7.pdb")];
    expect(compare(a, b).rmsd).toBeCloseTo(rmsd(a, b).rmsd, 6);
  });

  test("pairing by structure needs neither sequence nor numbers", () => {
    const blank = changed(monomer.select("backbone").exclude("A1-6,A48-52"), (atom) => ({
      ...atom,
      residue: "GLY",
      number: atom.number + 200,
      at: [atom.at[1], atom.at[2], atom.at[0]],
    }));
    expect(compare(monomer, blank, { pair: "structure" }).tmScore).toBeCloseTo(88 / 99, 4);
    expect(rmsd(monomer, blank, { pair: "structure" }).rmsd).toBeLessThan(1e-3);
    expect(rmsd(monomer.select("A1-3"), monomer.select("A1-3"), { pair: "structure" }).atoms).toBe(9);
  });
});

function contactsOf(structure, cutoff) {
  const [first, second] = ["A", "B"].map((chain) => atomsOf(structure.select(chain)));
  return new Set(
    first.flatMap((a) => second.filter((b) => apart(a, b) < cutoff).map((b) => `${a.number} ${b.number}`)),
  );
}

describe("DockQ", () => {
  const moved = changed(dimer, (atom) => (atom.chain === "B" ? shifted(atom, [1, 2, 2]) : atom));

  test.each([
    [false, 5],
    [true, 4],
  ])("of a shifted chain follows from its definition (peptide: %s)", (capriPeptide, cutoff) => {
    const [face] = compare(dimer, moved, { map: "A=A", capriPeptide }).interfaces;
    const [native, modelled] = [dimer, moved].map((structure) => contactsOf(structure, cutoff));
    const shared = [...native].filter((key) => modelled.has(key)).length;
    expect(face).toMatchObject({
      referenceContacts: native.size,
      modelContacts: modelled.size,
      fnat: shared / native.size,
      clashes: contactsOf(moved, 2).size,
    });
    expect(face.fnonnat).toBeCloseTo(1 - shared / modelled.size, 9);
    expect(face.f1).toBeCloseTo((2 * shared) / (native.size + modelled.size), 9);
    expect(face.lrmsd).toBeCloseTo(3, 4);
    // Meeting halfway gives 1.5, and a rotation can only improve on that.
    expect(face.irmsd).toBeLessThan(1.501);
    expect(face.irmsd).toBeGreaterThan(1);
    expect(face.dockq).toBeCloseTo((face.fnat + 1 / (1 + (face.irmsd / 1.5) ** 2) + 1 / (1 + (3 / 8.5) ** 2)) / 3, 5);
  });

  test("an interface that the model lacks scores 0 and stays", () => {
    const { messages, warn } = warnings();
    const result = compare(dimer, monomer, { warn });
    expect(result.interfaces).toMatchObject([
      { dockq: 0, capri: "incorrect", irmsd: null, modelChain2: null, lddt: 0 },
    ]);
    expect(result).toMatchObject({ dockq: 0, irmsd: null, unmappedReference: ["B"] });
    expect(messages.join()).toMatch(/without a partner: B/);
    expect(compare(monomer, monomer).dockq).toBeNull();
  });

  test("a group of chains scores as the one chain that it was cut from", () => {
    const cut = (structure) =>
      changed(structure, (atom) => (atom.chain === "A" && atom.number > 50 ? { ...atom, chain: "L" } : atom));
    const [whole] = compare(dimer, moved, { map: "A=A" }).interfaces;
    const [group] = compare(cut(dimer), cut(moved), { between: "A,L/B" }).interfaces;
    expect(group).toMatchObject({ chain1: "A,L", modelChain1: "A,L", fnat: whole.fnat });
    for (const score of ["dockq", "irmsd", "lrmsd", "lddt"]) expect(group[score]).toBeCloseTo(whole[score], 5);
  });

  test("a collapsed model, which has every contact, gets a warning", () => {
    const { messages, warn } = warnings();
    const collapsed = dimer.withCoordinates(dimer.coords.map((value) => value / 20));
    expect(compare(dimer, collapsed, { warn }).fnat).toBe(1);
    expect(messages.join()).toMatch(/overlap/);
  });

  test("PXMeter's settles the names of phosphate oxygens, and DockQ's own does not", () => {
    const strand = (names) =>
      [0, 1, 2].flatMap((k) =>
        ["P", ...names, "C1'"].map((name, step) => ({
          name,
          residue: "DA",
          chain: "D",
          number: k + 1,
          at: [6 + (step % 2), 2 * step, 6 * k],
        })),
      );
    const [a, b] = [
      ["OP1", "OP2"],
      ["OP2", "OP1"],
    ].map((names) => structureOf([...backbone("MKTAYIA"), ...strand(names)]));
    expect(compare(a, b, { lddtStyle: "pxmeter" }).dockq).toBeCloseTo(1, 6);
    expect(compare(a, b).lrmsd).toBeCloseTo(Math.sqrt(5 / 2), 3);
  });

  test("sides that cannot be scored are an error", () => {
    expect(() => compare(dimer, dimer, { between: "A40/B40" }).dockq).toThrow(/do not touch/);
    expect(() => compare(sample("1hpv.pdb"), dimer, { between: "A/ligand" }).dockq).toThrow(/no protein/);
  });
});

describe("the mapping", () => {
  const NAMES = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz01234567";
  /** Helices side by side in rows of eight, unevenly, so that only one mapping is right. */
  const raft = (order) =>
    structureOf(
      order.flatMap((place, k) => {
        const shift = [7 * (place % 8), 7 * (place >> 3), 4 * Math.sin(place * place)];
        return backbone("MKTAYIAKQR", { chain: NAMES[k], place: (at) => at.map((value, axis) => value + shift[axis]) });
      }),
    );

  test.each([5, 60])("of %i shuffled copies is found", (count) => {
    const next = noise(count);
    const places = Array.from({ length: count }, (_, k) => k);
    const order = places
      .map((place) => [next(), place])
      .sort((a, b) => a[0] - b[0])
      .map(([, place]) => place);
    const result = compare(raft(places), jittered(raft(order), 0.05));
    expect(result.mapping).toBe(places.map((place) => `${NAMES[place]}=${NAMES[order.indexOf(place)]}`).join());
    expect(result.dockq).toBeGreaterThan(0.95);
  });

  test("keeps together the copies that form an interface, and obeys a given pair", () => {
    const pairs = (gap) =>
      structureOf(
        [0, 7, gap, gap + 7].flatMap((x, k) =>
          backbone("MKTAYIAKQR", { chain: NAMES[k], place: ([a, b, c]) => [a + x, b, c] }),
        ),
      );
    const [reference, model] = [pairs(60), pairs(-60)];
    expect(compare(reference, model).dockq).toBeCloseTo(1, 5);
    expect(compare(reference, model, { map: "A=B" }).mapping).toMatch(/^A=B/);
  });
});

describe("antibodies", () => {
  const TRASTUZUMAB =
    "EVQLVESGGGLVQPGGSLRLSCAASGFNIKDTYIHWVRQAPGKGLEWVARIYPTNGYTRYADSVKGRFTISADTSKNTAYLQMNSLRAEDTAVYYCSRWGGDGFYAMDYWGQGTLVTVSS";
  const LIGHT =
    "DIQMTQSPSSLSASVGDRVTITCRASQDVNTAVAWYQQKPGKAPKLLIYSASFLYSGVPSRFSGSRSGTDFTLTISSLQPEDFATYYCQQHYTTPPTFGQGTKVEIK";
  const loopOf = (sequence) =>
    findHeavyDomain(sequence)
      ?.cdr3.map((position) => sequence[position])
      .join("");

  test.each([
    ["a human heavy chain", `${TRASTUZUMAB}ASTKGPSVFPLAPSSKS`, "SRWGGDGFYAMDY"],
    ["an scFv", `${LIGHT}GGGGSGGGGSGGGGS${TRASTUZUMAB}`, "SRWGGDGFYAMDY"],
    ["a domain cut short", TRASTUZUMAB.slice(4, -4), "SRWGGDGFYAMDY"],
    [
      "a nanobody with a cysteine in its loop",
      "DVQLQASGGGSVQAGGSLRLSCAASGYTIGPYCMGWFRQAPGKEREGVAAINMGGGITYYADSVKGRFTISQDNAKNTVYLLMNSLEPEDTAIYYCAADSTIYASYYECGHGLSTGGYGYDSWGQGTQVTVSS",
      "AADSTIYASYYECGHGLSTGGYGYDS",
    ],
    [
      "a mouse heavy chain",
      "QVQLQESGPGLVAPSQSLSITCTVSGFSLTGYGVNWVRQPPGKGLEWLGMIWGDGNTDYNSALKSRLSISKDNSKSQVFLKMNSLHTDDTARYYCARERDYRLDYWGQGTTLTVSS",
      "ARERDYRLDY",
    ],
    [
      "a rabbit heavy chain",
      "QSVEESGGRLVTPGTPLTLTCTVSGFSLSSYAMSWVRQAPGKGLEWIGIISSSGSTYYASWAKGRFTISKTSTTVDLKITSPTTEDTATYFCARGGYAGYDDYYFNLWGPGTLVTVSS",
      "ARGGYAGYDDYYFNL",
    ],
    ["a kappa chain", LIGHT, undefined],
    [
      "a lambda chain",
      "QSALTQPASVSGSPGQSITISCTGTSSDVGGYNYVSWYQQHPGKAPKLMIYEVSNRPSGVSNRFSGSKSGNTASLTISGLQAEDEADYYCSSYTSSSTLVFGGGTKLTVL",
      undefined,
    ],
  ])("CDR-H3 of %s", (_, sequence, loop) => {
    expect(loopOf(sequence)).toBe(loop);
  });

  test("the loop is measured after a fit on the framework alone", () => {
    const reference = structureOf(backbone(TRASTUZUMAB));
    const within = (atom, part) =>
      atom.number > TRASTUZUMAB.indexOf(part) && atom.number <= TRASTUZUMAB.indexOf(part) + part.length;
    const model = changed(reference, (atom) => {
      if (within(atom, "GFNIKDTY") || within(atom, "IYPTNGYT")) return shifted(atom, [9, 0, 0]);
      return within(atom, "SRWGGDGFYAMDY") ? shifted(atom, [0, 2, 0]) : atom;
    });
    expect(compare(reference, model).cdrH3Rmsd).toBeCloseTo(2, 3);
    expect(compare(monomer, monomer).cdrH3Rmsd).toBeNull();
  });
});
