import { expect, test } from "vitest";
import { cleanSequence, findAminoAcid } from "../../src/sequence/amino-acids.js";
import { isoelectricPoint, molecularWeight, netCharge } from "../../src/sequence/properties.js";

test("an amino acid is found by letter, code, alias or name", () => {
  for (const query of ["h", "His", "HIE", " histidine "]) expect(findAminoAcid(query).code).toBe("HIS");
  expect(findAminoAcid("T").code).toBe("THR");
  expect(findAminoAcid("Aspartate").letter).toBe("D");
  expect(() => findAminoAcid("HOH")).toThrow("no known amino acid");
});

test("a non-standard amino acid is rejected, converted or allowed", () => {
  expect(() => findAminoAcid("MSE")).toThrow("not a standard amino acid");
  expect(findAminoAcid("MSE", { nonStandard: "convert" }).code).toBe("MET");
  expect(findAminoAcid("U", { nonStandard: "convert" }).code).toBe("CYS");
  expect(findAminoAcid("mse", { nonStandard: "allow" })).toMatchObject({ code: "MSE", letter: "M", isStandard: false });
  expect(() => findAminoAcid("X", { nonStandard: "convert" })).toThrow("no standard counterpart");
});

test("cleaning drops case, white space and one last star", () => {
  expect(cleanSequence(" ac\r\nd\tE* ")).toBe("ACDE");
  expect(cleanSequence("AU(sep)B", { nonStandard: "convert" })).toBe("ACSD");
  expect(cleanSequence("AU(sep)X(gly)", { nonStandard: "allow" })).toBe("AU(SEP)XG");
  expect(() => cleanSequence("AU")).toThrow("position 2");
  for (const text of ["A*A", "A-A", "Aß"])
    expect(() => cleanSequence(text, { nonStandard: "allow" })).toThrow("position 2");
  expect(() => cleanSequence("*")).toThrow("empty");
});

test("masses are those of the free molecules", () => {
  expect(molecularWeight("G")).toBeCloseTo(75.067, 2);
  expect(molecularWeight("U")).toBeCloseTo(168.05, 1);
  expect(molecularWeight(["G", "G"])).toBeCloseTo(2 * 75.067, 2);
  // Angiotensin II, a calibrant in mass spectrometry: [M+H]+ is 1046.5418.
  expect(molecularWeight("DRVYIHPF", { monoisotopic: true })).toBeCloseTo(1046.5418 - 1.00728, 3);
  expect(molecularWeight("AXA")).toBeNull();
});

test("a group is half charged at its pKa", () => {
  const capped = { nterm: null, cterm: null };
  expect(netCharge("KK", { ph: 10.8, pka: capped })).toBeCloseTo(1, 9);
  expect(netCharge("U", { ph: 5.2, pka: capped })).toBeCloseTo(-0.5, 9);
  expect(netCharge("H", { pka: { ...capped, H: 7 } })).toBeCloseTo(0.5, 9);
  expect(() => netCharge("H", { pka: { Q: 7 } })).toThrow("for one of");
});

test("without charged side chains the pI lies midway between the ends' pKa values", () => {
  expect(isoelectricPoint("AGA")).toBeCloseTo((8.6 + 3.6) / 2, 5);
  expect(isoelectricPoint("AKA", { pka: { cterm: null } })).toBeNull();
});
