// structkit plot: plots as SVG, PNG or PDF.
import { defineGroup } from "../command.js";

export default defineGroup({ name: "plot", summary: "plot confidences, alignments, contacts and deviations" });
