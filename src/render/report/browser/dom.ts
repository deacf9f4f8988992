// Builds the page's elements. Text only ever becomes text nodes, never markup.
import type { Cell, CheckStatus, Heading } from "../data.js";

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function readData<Data>(id: string): Data | undefined {
  const text = document.getElementById(id)?.textContent;
  return text ? JSON.parse(text) : undefined;
}

export const STATUS_WORDS = { pass: "passed", warn: "warned", fail: "failed", error: "unchecked" };

export function badge(status: CheckStatus | null): Node | string {
  return status ? element("span", { className: `badge ${status}` }, STATUS_WORDS[status]) : "";
}

export const headingText = ({ name, unit }: Heading): string => (unit ? `${name} (${unit})` : name);

export function cellElement(cell: Cell, { type }: Heading): HTMLTableCellElement {
  const digits = typeof cell === "number" && type === "number" && (Math.abs(cell) < 10 ? 3 : 1);
  const text = digits ? Number(cell).toFixed(digits) : String(cell ?? "");
  return element("td", { className: type, title: String(cell ?? "") }, element("bdi", {}, text));
}
