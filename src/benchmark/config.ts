// PXMeter's file of named configurations: for each, its seeds and where its results on each dataset are.
import { z } from "zod";
import { readSettings } from "./settings.js";

/** One configuration's table for one dataset. */
export interface TableSource {
  readonly name: string;
  readonly dataset: string;
  readonly path: string;
  readonly seeds?: readonly string[];
}

export function readConfigurations(bytes: Uint8Array, file?: string): TableSource[] {
  const configuration = z.strictObject({
    // PXMeter looks up a model's scores by this. Here the table tells them.
    model: z.string().optional(),
    seeds: z.array(z.union([z.string(), z.number()])).nullish(),
    dataset_path: z.record(z.string(), z.string()),
  });
  const remedy = 'write {"NAME": {"seeds": [1, 2], "dataset_path": {"DATASET": "TABLE"}}}';
  return Object.entries(readSettings(bytes, file, z.record(z.string(), configuration), remedy)).flatMap(
    ([name, { seeds, dataset_path }]) =>
      Object.entries(dataset_path).map(([dataset, path]) => ({
        name,
        dataset,
        path,
        seeds: seeds?.length ? seeds.map(String) : undefined,
      })),
  );
}
