// The report's script: the table of samples, and below it all that is known of the chosen one.
import { counted } from "../../../errors.js";
import { type CheckResult, detailId, REPORT_ID, type Report, type SampleDetail, type Table } from "../data.js";
import { badge, cellElement, element, headingText, readData, STATUS_WORDS } from "./dom.js";
import { SampleTable } from "./table.js";
import { Viewer } from "./viewer.js";

function summaryOf({ samples }: Report): string {
  const counts = Object.entries(STATUS_WORDS).flatMap(([status, word]) => {
    const count = samples.filter((sample) => sample.status === status).length;
    return count > 0 ? [`${count} ${word}`] : [];
  });
  return [counted(samples.length, "sample"), ...counts].join(" · ");
}

function card(id: string, title: string, content: HTMLElement): HTMLElement {
  return element("div", { id, className: "card" }, element("h3", {}, title), content);
}

function checksCard(checks: readonly CheckResult[]): HTMLElement {
  const gravestFirst = Object.keys(STATUS_WORDS)
    .reverse()
    .flatMap((own) => checks.filter(({ status }) => status === own));
  const rows = gravestFirst.map(({ status, rule, finding }) =>
    element(
      "tr",
      {},
      element("td", {}, badge(status)),
      element("td", {}, rule),
      element("td", { className: "prose" }, finding),
    ),
  );
  return card("checks", "Checks", rows.length > 0 ? element("table", {}, ...rows) : element("p", {}, "None."));
}

function interfacesCard({ headings, rows }: Table): HTMLElement {
  const head = headings.map((own) => element("th", { title: own.meaning, className: own.type }, headingText(own)));
  const body = rows.map((row) => element("tr", {}, ...row.map((cell, k) => cellElement(cell, headings[k]))));
  const table = element("table", {}, element("thead", {}, element("tr", {}, ...head)), element("tbody", {}, ...body));
  return card("interfaces", "Interfaces", rows.length > 0 ? table : element("p", {}, "None."));
}

function plotsOf({ plots }: SampleDetail): HTMLElement[] {
  return plots.map(({ name, svg }) =>
    element("img", { alt: name, src: `data:image/svg+xml,${encodeURIComponent(svg)}` }),
  );
}

function start(report: Report): void {
  const viewer = new Viewer();
  const panel = element("section", { id: "detail" });
  const choose = (index: number): void => {
    const { name, notes, checks } = report.samples[index];
    const detail = readData<SampleDetail>(detailId(index));
    const absence = "This report holds a 3D view and plots only for the samples marked ●; --top sets how many.";
    panel.replaceChildren(
      element("h2", {}, name),
      ...[...notes, ...(detail ? [] : [absence])].map((note) => element("p", { className: "note" }, note)),
      ...(detail
        ? [
            element(
              "div",
              { className: "pictures" },
              viewer.root,
              ...plotsOf(detail),
              interfacesCard(detail.interfaces),
            ),
          ]
        : []),
      checksCard(checks),
    );
    if (detail) viewer.show(detail.model);
  };
  const header = element("header", {}, element("h1", {}, report.title), element("p", {}, summaryOf(report)));
  document.body.append(header, new SampleTable(report, choose).root, panel);
  if (report.samples.length > 0) choose(0);
}

start(readData<Report>(REPORT_ID) as Report);
