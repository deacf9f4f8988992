// structkit benchmark: the commands that evaluate predictors on a set of targets.
import { defineGroup } from "../command.js";

export default defineGroup({ name: "benchmark", summary: "evaluate and rank predictors on a set of targets" });
