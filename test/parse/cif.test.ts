import { encode } from "@msgpack/msgpack";
import { expect, test } from "vitest";
import { parseStructure } from "../../src/index.js";

const loop = (category, tags, body) =>
  `loop_\n${tags
    .split(" ")
    .map((tag) => `_${category}.${tag}\n`)
    .join("")}${body}\n`;
const cif = (tags, body, header = "") => `data_x\n${header}${loop("atom_site", tags, body)}`;
const LEAST = "Cartn_z Cartn_y Cartn_x label_seq_id label_asym_id label_comp_id label_atom_id";

test("columns come in any order, and optional ones default", () => {
  expect(parseStructure(cif(LEAST, "3 2 1 7 long LIG_B C1")).rows()).toMatchObject([
    { x: 1, z: 3, res_id: 7, chain: "long", res_name: "LIG_B", occupancy: null, element: "C" },
  ]);
});

test("quotes, comments, text blocks and wrapped rows", () => {
  const body = `0 0 0 1 A DA O5'\n0 0 0 2 A DA "O5'" # note\n0 0 0\n3 A DA 'O5''\n0 0 0 4 A DA O#5`;
  const structure = parseStructure(cif(LEAST, body, "_struct.title\n;loop_ and\n_tags\n;\n"));
  expect(structure.atoms().map(({ name }) => name)).toEqual(["O5'", "O5'", "O5'", "O#5"]);
  expect(structure.info.title).toBe("loop_ and _tags");
});

test("auth ids are the default, and waters part by auth number", () => {
  const text = cif(
    `${LEAST} auth_asym_id auth_seq_id`,
    "0 0 0 1 A GLY CA B 50\n5 0 0 . B HOH O B 101\n9 0 0 . B HOH O B 102",
  );
  const ids = (options) =>
    parseStructure(text, options)
      .residues()
      .map(({ chain, number }) => chain.name + number);
  expect([ids({}), ids({ ids: "label" })]).toEqual([
    ["B50", "B101", "B102"],
    ["A1", "B101", "B102"],
  ]);
});

test("an assembly applies its operators", () => {
  const tags = [1, 2, 3].map((i) => `matrix[${i}][1] matrix[${i}][2] matrix[${i}][3] vector[${i}]`).join(" ");
  const header =
    loop("pdbx_struct_assembly_gen", "assembly_id oper_expression asym_id_list", "1 (1-2) A") +
    loop("pdbx_struct_oper_list", `id ${tags}`, "1 1 0 0 0 0 1 0 0 0 0 1 0\n2 0 -1 0 10 1 0 0 0 0 0 1 0");
  const built = parseStructure(cif(LEAST, "3 2 1 1 A GLY CA", header), { assembly: "1" });
  expect([built.chainNames, [...built.coords]]).toEqual([
    ["A", "A-2"],
    [1, 2, 3, 8, 1, 3],
  ]);
});

test("a file longer than the reader's window loses no row", () => {
  const count = 20_000;
  const structure = parseStructure(
    cif(LEAST, Array.from({ length: count }, (_, k) => `0 0 ${k}.5 ${k} A DA "C1'"`).join("\n")),
  );
  expect(structure.atoms().map(({ position }) => position[0])).toEqual(
    Array.from({ length: count }, (_, k) => k + 0.5),
  );
});

test("BinaryCIF decodes fixed-point, delta, run-length and string columns", () => {
  const int32 = (values, ...encoding) => ({
    data: new Uint8Array(Int32Array.from(values).buffer),
    encoding: [...encoding, { kind: "ByteArray", type: 3 }],
  });
  const text = (value) => {
    const [indices, offsets] = [int32([0, 0]), int32([0, value.length])];
    return {
      data: indices.data,
      encoding: [
        {
          kind: "StringArray",
          dataEncoding: indices.encoding,
          stringData: value,
          offsetEncoding: offsets.encoding,
          offsets: offsets.data,
        },
      ],
    };
  };
  const coordinate = int32(
    [1500, 2000],
    { kind: "FixedPoint", factor: 1000, srcType: 33 },
    { kind: "Delta", origin: 0, srcType: 3 },
  );
  const numbers = int32(
    [1, 2],
    { kind: "Delta", origin: 10, srcType: 3 },
    { kind: "RunLength", srcType: 3, srcSize: 2 },
  );
  const data = {
    Cartn_x: coordinate,
    Cartn_y: coordinate,
    Cartn_z: coordinate,
    label_seq_id: numbers,
    label_asym_id: text("A"),
    label_comp_id: text("GLY"),
    label_atom_id: text("CA"),
  };
  const columns = Object.entries(data).map(([name, own]) => ({ name, data: own, mask: null }));
  const file = encode({
    version: "0.3.0",
    encoder: "test",
    dataBlocks: [{ header: "x", categories: [{ name: "_atom_site", rowCount: 2, columns }] }],
  });
  expect(parseStructure(file).rows()).toMatchObject([
    { x: 1.5, res_id: 11 },
    { x: 3.5, res_id: 12, atom: "CA" },
  ]);
});

test.each([
  [cif(LEAST, "0 0 0 1 A GLY N\n0 0 0 1 A"), /^x.cif:11: the last row of _atom_site has 5 of 7 values/],
  [cif(LEAST, "0 0 ? 1 A GLY N"), /^x.cif:10: /],
  [`data_r\n${loop("refln", "index_h", "1")}`, /no macromolecular model: it has structure factors/],
])("a bad file is refused with its cause (%#)", (text, message) => {
  expect(() => parseStructure(text, { file: "x.cif" })).toThrow(message);
});
