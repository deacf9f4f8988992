import fc from "fast-check";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { parseDataFile } from "../../src/parse/data/data-file.js";
import { NumericArray } from "../../src/parse/data/values.js";
import { npyBytes } from "../support/predictions.js";
import { SEEDED } from "../support/structures.js";

const parse = (text, encoding = "utf8") => parseDataFile(Buffer.from(text, encoding));
const plain = ({ shape, values }) => ({ shape, values: [...values] });

describe("JSON", () => {
  test("gives the numbers that JSON.parse gives, however they are spaced", () => {
    const number = fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.nat(3175).map((n) => n / 100),
    );
    const rows = fc.array(fc.array(number, { minLength: 3, maxLength: 3 }), { minLength: 1 });
    fc.assert(
      fc.property(rows, fc.constantFrom(0, 2, "\t"), (matrix, indent) => {
        const { before, pae, after } = parse(JSON.stringify({ before: [1], pae: matrix, after: "}" }, null, indent));
        expect([pae.shape, [...before.values], after]).toEqual([[matrix.length, 3], [1], "}"]);
        for (const [k, value] of matrix.flat().entries())
          expect(Math.abs(pae.values[k] - value)).toBeLessThanOrEqual(Math.abs(value) * 1e-15);
      }),
      SEEDED,
    );
  });

  test("keeps a wide matrix in 32 bits", () => {
    const { values } = parse(JSON.stringify([Array(100).fill(0.1), Array(100).fill(31.75)]));
    expect(values).toEqual(new Float32Array(200).fill(0.1).fill(31.75, 100));
  });

  test("reads null and NaN as missing, and other lists as they are", () => {
    const content = parse('{"a":[[null,1],[NaN,2e-1]],"b":["A","é\\n"],"c":[1,"x"],"d":[true],"e":[],"__proto__":1}');
    expect([...content.a.values]).toEqual([Number.NaN, 1, Number.NaN, 0.2]);
    expect([content.b, content.c, content.d, content.e]).toEqual([["A", "é\n"], [1, "x"], [true], []]);
    expect(Object.keys(content)).toContain("__proto__");
  });

  test.each(["utf8", "utf16le"])("reads %s with a byte-order mark", (encoding) => {
    expect([...parse('\ufeff{"a":\r\n[1,2]}', encoding).a.values]).toEqual([1, 2]);
  });

  test.each([
    ['{"a":[[1,2],\n[3]]}', /line 2: .*1 values where the first has 2/],
    ['{"a":[[1,2],[3,4,5,6,7,8,9]]}', /7 values where the first has 2/],
    ['{"a":[[1,2],[3,', /cut short/],
    ['{"a":[1,2]', /cut short/],
    ['{"a":[1,2x]}', /expected a number/],
    ['{"a":[1,,2]}', /expected a number/],
    ['{"a":[1] [2]}', /text follows/],
    [`{"a":${'{"a":'.repeat(300)}`, /limit of 256/],
    [`{"a":[[${"1,".repeat(20_000)}1]]}`, /limit of 20000/],
  ])("refuses bad text %#", (text, message) => {
    expect(() => parse(text).a.values).toThrow(message);
  });
});

describe("NumPy", () => {
  function npy(type, order, shape, data) {
    const header = `{'descr': '${type}', 'fortran_order': ${order}, 'shape': (${shape}), }\n`;
    return Buffer.concat([
      Buffer.from("\x93NUMPY\x01\x00", "latin1"),
      Buffer.from([header.length, 0]),
      Buffer.from(header),
      Buffer.from(data),
    ]);
  }

  test("decodes half floats as IEEE 754 defines them", () => {
    const bits = Uint16Array.of(0x3c00, 0xc000, 0x7bff, 0x0001, 0x7c00);
    expect([...parseDataFile(npy("<f2", "False", "5,", bits.buffer)).values]).toEqual([
      1,
      -2,
      65504,
      2 ** -24,
      Infinity,
    ]);
  });

  test("turns Fortran order and big-endian integers into rows", () => {
    const array = parseDataFile(npy(">i2", "True", "2, 3", [0, 1, 0, 4, 0, 2, 0, 5, 0, 3, 255, 255]));
    expect(plain(array)).toEqual({ shape: [2, 3], values: [1, 2, 3, 4, 5, -1] });
  });

  test("passes over an npz member of objects", () => {
    const content = parseDataFile(
      zipSync({ "a.npy": npyBytes([0.5], [1]), "b.npy": npy("|O", "False", "1,", [0x80]) }),
    );
    expect([[...content.a.values], content.b]).toEqual([[0.5], null]);
  });

  test("refuses a shape that the data do not fill, before making room for it", () => {
    expect(() => parseDataFile(npy("<f4", "False", "900000, 900000", [0, 0, 0, 0])).values).toThrow(/cut short/);
  });
});

describe("pickles", () => {
  const text = (value) => `\x8c${String.fromCharCode(value.length)}${value}`;
  const named = (module, name) => `${text(module)}${text(name)}\x93`;
  const dtype = (code) => `${named("numpy", "dtype")}${text(code)}\x89\x88\x87R(K\x03${text("<")}NNNtb`;
  const state = `(K\x01K\x01K\x02\x86${dtype("i4")}\x89C\x08\x07\0\0\0\xff\xff\xff\xfft`;
  const pickle = (items) => parse(`\x80\x04}(${items}u.`, "latin1");

  test.each([
    ["NumPy 1", `${named("numpy.core.multiarray", "_reconstruct")})R${state}b`],
    ["NumPy 2", `${named("numpy._core.multiarray", "_reconstruct")})R${state}b`],
    ["old JAX", `${named("jax._src.device_array", "reconstruct_device_array")}(N)${state}}tR`],
    ["new JAX", `${named("jax._src.array", "_reconstruct_array")}(N)${state}}tR`],
  ])("gives an integer array of %s", (_, array) => {
    expect(plain(pickle(text("msa") + array).msa)).toEqual({ shape: [1, 2], values: [7, -1] });
  });

  test("makes null of a call that it does not know, and goes on", () => {
    const content = pickle(
      `${text("x")}${named("some.module", "Thing")}${text("a")}\x85R${text("ptm")}G\x3f\xe0\0\0\0\0\0\0`,
    );
    expect({ ...content }).toEqual({ x: null, ptm: 0.5 });
  });

  test("cuts a cycle", () => {
    expect(pickle(`${text("x")}]\x94h\0a`).x).toEqual([null]);
  });

  test("says that a cut pickle is cut", () => {
    expect(() => parse(`\x80\x04}(${text("plddt")}C\x40ab`, "latin1")).toThrow(/cut short/);
  });
});

test("a text matrix may use spaces or commas, and a bad value is named with its line", () => {
  for (const text of ["# pae\n1 2.5e0\r\n3\t4\n", "1, 2.5\n3,4", '"1";"2.5";\n"3";"4";']) {
    expect(parse(text)).toBeInstanceOf(NumericArray);
    expect(plain(parse(text))).toEqual({ shape: [2, 2], values: [1, 2.5, 3, 4] });
  }
  expect(() => parse("1 2\n3 x")).toThrow('line 2: "x" is no number');
});
