// The table of samples, which sorts, filters, and tells which one is chosen.
import { type Cell, detailId, type Report } from "../data.js";
import { badge, cellElement, element, headingText, STATUS_WORDS } from "./dom.js";
import { parseFilter } from "./filter.js";

/** Rows on the page at first, and added by each "Show more". */
const PAGE = 250;
const STATUS_COLUMN = -1;
const STATUSES = Object.keys(STATUS_WORDS);
const collator = new Intl.Collator("en", { numeric: true });

/** Missing values come last, whichever the direction. */
function compare(first: Cell, second: Cell, direction: number): number {
  if (first === null || second === null) return Number(first === null) - Number(second === null);
  return (
    direction * (typeof first === "string" ? collator.compare(first, String(second)) : Number(first) - Number(second))
  );
}

export class SampleTable {
  readonly root: HTMLElement;
  private readonly report: Report;
  private readonly onChoice: (sample: number) => void;
  private readonly search = element("input", {
    type: "search",
    placeholder: "Filter: a name, or plddt>80",
    ariaLabel: "Filter",
  });
  private readonly status = element("select", { ariaLabel: "Check result" }, new Option("Any result", ""));
  private readonly count = element("output");
  private readonly more = element("button", { onclick: () => this.show(this.body.rows.length + PAGE) }, "Show more");
  private readonly body = element("tbody");
  private readonly head = element("tr");
  private readonly order: number[];
  private chosen = 0;

  constructor(report: Report, onChoice: (sample: number) => void) {
    this.report = report;
    this.onChoice = onChoice;
    this.order = [...report.samples.keys()];
    this.status.append(...Object.entries(STATUS_WORDS).map(([status, word]) => new Option(word, status)));
    this.search.oninput = this.status.onchange = () => this.show(PAGE);
    this.head.append(
      element("th", { title: "whether the report holds its 3D view and plots" }, "3D"),
      this.header(STATUS_COLUMN, "checks", "the worst result of its rules", "text"),
      ...report.headings.map((heading, k) => this.header(k, headingText(heading), heading.meaning, heading.type)),
    );
    const table = element("table", {}, element("thead", {}, this.head), this.body);
    this.root = element(
      "section",
      { id: "samples" },
      element("div", { className: "bar" }, this.search, this.status, this.count, this.more),
      element("div", { className: "scroll" }, table),
    );
    this.show(PAGE);
  }

  private header(column: number, text: string, title: string, type: string): HTMLElement {
    const header = element("th", { title, className: type }, element("button", {}, text));
    header.onclick = () => {
      const isDescending = header.ariaSort ? header.ariaSort === "ascending" : type === "number";
      for (const other of Array.from(this.head.cells)) other.ariaSort = null;
      header.ariaSort = isDescending ? "descending" : "ascending";
      const cellOf = (sample: number): Cell => {
        const { status, cells } = this.report.samples[sample];
        return column === STATUS_COLUMN ? status && STATUSES.indexOf(status) : cells[column];
      };
      this.order.sort((a, b) => compare(cellOf(a), cellOf(b), isDescending ? -1 : 1) || a - b);
      this.show(PAGE);
    };
    return header;
  }

  private row(sample: number): HTMLElement {
    const { status, cells } = this.report.samples[sample];
    const row = element(
      "tr",
      { tabIndex: 0, ariaCurrent: String(sample === this.chosen) },
      element("td", {}, document.getElementById(detailId(sample)) ? "●" : ""),
      element("td", {}, badge(status)),
      ...cells.map((cell, k) => cellElement(cell, this.report.headings[k])),
    );
    row.onclick = () => {
      for (const other of Array.from(this.body.rows)) other.ariaCurrent = String(other === row);
      this.chosen = sample;
      this.onChoice(sample);
    };
    row.onkeydown = (event) => {
      const targets: Record<string, Element | null> = {
        Enter: row,
        ArrowUp: row.previousElementSibling,
        ArrowDown: row.nextElementSibling,
      };
      const target = targets[event.key];
      if (!(target instanceof HTMLElement)) return;
      event.preventDefault();
      target.focus();
      target.click();
    };
    return row;
  }

  private show(most: number): void {
    const { samples, headings } = this.report;
    const [test, status] = [parseFilter(this.search.value, headings), this.status.value];
    const matches = this.order.filter((k) => (status === "" || samples[k].status === status) && test(samples[k]));
    this.body.replaceChildren(...matches.slice(0, most).map((sample) => this.row(sample)));
    this.more.hidden = matches.length <= most;
    this.count.value = `${matches.length} of ${samples.length}${this.more.hidden ? "" : `, the first ${most} shown`}`;
  }
}
