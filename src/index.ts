// The library's public API. It touches no file system, so it also runs in a browser.

export type { CompareOptions } from "./analysis/compare/basis.js";
export type { ChainComparison, FoldScores, ResidueComparison } from "./analysis/compare/chains.js";
export { type Comparison, compare } from "./analysis/compare/comparison.js";
export type { InterfaceComparison } from "./analysis/compare/interfaces.js";
export type { LigandComparison } from "./analysis/compare/ligands/scores.js";
export type { PoseCheck, PoseValidity } from "./analysis/compare/pose/validity.js";
export {
  type ConfidentStructure,
  type DirectedIpsae,
  type IpsaeOptions,
  ipsae,
  type PairIpsae,
} from "./analysis/confidence/ipsae.js";
export type { Pae } from "./analysis/confidence/pae.js";
export { severeClashes } from "./analysis/interactions/clashes.js";
export { atomContacts, type ContactOptions, residueContacts } from "./analysis/interactions/contacts.js";
export { type Disulfide, type DisulfideOptions, disulfides } from "./analysis/interactions/disulfides.js";
export { type HydrogenBond, type HydrogenBondOptions, hydrogenBonds } from "./analysis/interactions/hydrogen-bonds.js";
export type { AtomPair, InteractionOptions, ResiduePair } from "./analysis/interactions/pairs.js";
export { hydrophobicPatches, type Patch, type PatchOptions } from "./analysis/interactions/patches.js";
export { type SaltBridgeOptions, saltBridges } from "./analysis/interactions/salt-bridges.js";
export { type InterfaceOptions, type InterfaceSummary, interfaceSummaries } from "./analysis/interactions/summary.js";
export { addHydrogens } from "./analysis/ligands/hydrogens.js";
export { findLigands, type Ligand } from "./analysis/ligands/ligands.js";
export type { AtomSet } from "./analysis/pairing/atoms.js";
export type { PairingOptions } from "./analysis/pairing/candidates.js";
export type { ChainMap } from "./analysis/pairing/chain-map.js";
export type { PairBy } from "./analysis/pairing/residues.js";
export { type Rmsd, type RmsdOptions, rmsd } from "./analysis/rmsd.js";
export { rmsf } from "./analysis/rmsf.js";
export { secondaryStructure } from "./analysis/secondary/secondary.js";
export { chainSequences, findGaps } from "./analysis/sequences.js";
export { backboneCoordinates, center, distanceMatrix, distancesFrom, shapeOf } from "./analysis/shape.js";
export { type BuriedSide, type BuriedSurface, buriedSurface } from "./analysis/surface/buried.js";
export type { SurfaceOptions } from "./analysis/surface/radii.js";
export { type Area, relativeSasa, type Sasa, sasa } from "./analysis/surface/sasa.js";
export { InputError, UsageError, type WarningHandler } from "./errors.js";
export type { FileSource } from "./files.js";
export type { Vector3 } from "./geometry/points.js";
export { type Superposition, superpose } from "./geometry/superpose.js";
export type { Transform } from "./geometry/transform.js";
export { parseComponentTable } from "./jobs/chemistry/components.js";
export { componentFromSmiles } from "./jobs/chemistry/user-ccd.js";
export { addConstraints } from "./jobs/constraints.js";
export { createJob, withMsas } from "./jobs/edit.js";
export { compareWithJob, type JobMismatch } from "./jobs/fulfilment/compare.js";
export type { DialectName, Job, JobEntity, JobLigand, JobPolymer } from "./jobs/model.js";
export { mutateJob } from "./jobs/mutate.js";
export { parseJobs, validateJobs } from "./jobs/read.js";
export type { JobFault } from "./jobs/reading/reading.js";
export { jobFromStructure } from "./jobs/sources/structure.js";
export { addTemplate } from "./jobs/sources/templates.js";
export { tokenCounts } from "./jobs/tokens.js";
export { formatJobs } from "./jobs/write.js";
export { parseComponents } from "./parse/cif/components.js";
export { parseEnsemble, parseStructure, type ReadOptions } from "./parse/structure-file.js";
export { distinctSamples } from "./prediction/find.js";
export { openPrediction, type Prediction, type PredictionOptions } from "./prediction/prediction.js";
export type { PredictorName, SampleIdentity } from "./prediction/sample.js";
export type { Scores } from "./prediction/scores.js";
export { cleanSequence, findAminoAcid } from "./sequence/amino-acids.js";
export { realignMsa, reindexTemplate, traceEdits } from "./sequence/edits.js";
export { formatFasta, parseFasta } from "./sequence/fasta.js";
export { formatA3m, type Msa, parseMsa } from "./sequence/msa.js";
export { isoelectricPoint, molecularWeight, netCharge } from "./sequence/properties.js";
export type { Annotation, AnnotationType, AnnotationValue } from "./structure/annotations.js";
export { buildAssembly } from "./structure/assembly.js";
export { withBFactors } from "./structure/edit/b-factors.js";
export { mergeComplex, mergeEnsemble, splitChains } from "./structure/edit/merge.js";
export { fixNucleicTermini } from "./structure/edit/nucleic-termini.js";
export { renameChains, renumber } from "./structure/edit/rename.js";
export { StructureEnsemble, StructureStack } from "./structure/ensemble.js";
export type { Assembly, Bond, Component, Entity, StructureFormat, StructureInfo, UnitCell } from "./structure/info.js";
export type { AtomId, AtomRow, ResidueId } from "./structure/rows.js";
export type { Between } from "./structure/sides.js";
export { type Selection, Structure } from "./structure/structure.js";
export type { ResidueKind } from "./structure/tables.js";
export type { Atom, Chain, Residue } from "./structure/views.js";
export { writeBinaryCif, writeCif } from "./write/cif/write.js";
export type { Models } from "./write/models.js";
export { writePdb } from "./write/pdb/write.js";
export { writeSdf } from "./write/sdf.js";
