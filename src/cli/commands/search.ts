// structkit search: heads the searches that run on a web service.
import { defineGroup } from "../command.js";

export default defineGroup({ name: "search", summary: "find similar structures or sequences (uploads the query)" });
