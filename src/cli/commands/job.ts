// structkit job: the commands about predictors' input files.
import { defineGroup } from "../command.js";

export default defineGroup({ name: "job", summary: "validate, build and convert predictors' input files" });
