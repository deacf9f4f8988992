// The report as one HTML file, which asks for nothing else.
import { escapeMarkup } from "../formats/markup.js";
import { detailId, REPORT_ID, type Report, type SampleDetail } from "./data.js";

/** The built files of browser/, and 3Dmol.js. */
export interface PageFiles {
  readonly style: string;
  readonly script: string;
  readonly viewer: string;
}

const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

/** Without a `<`, no name can end the element. */
function dataElement(id: string, value: unknown): string {
  return `<script type="application/json" id="${id}">${JSON.stringify(value).replaceAll("<", "\\u003c")}</script>`;
}

/** `details` are by the index of their sample. */
export function reportPage(report: Report, details: ReadonlyMap<number, SampleDetail>, files: PageFiles): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${escapeMarkup(report.title)}</title>
<style>${files.style}</style>
</head>
<body>
<noscript>This report needs JavaScript.</noscript>
${dataElement(REPORT_ID, report)}
${Array.from(details, ([sample, detail]) => dataElement(detailId(sample), detail)).join("\n")}
<script>${files.viewer}</script>
<script>${files.script}</script>
</body>
</html>
`;
}
