// A drawing as a PDF of one page, with lines as lines and the font embedded.
import PDFDocument from "pdfkit";
import { type Drawing, filled, type Label, type Mark } from "../drawing.js";
import { toBase64 } from "./markup.js";
import { encodePng } from "./pixels.js";

const POINTS_PER_PIXEL = 0.75;
const SHARE_BEFORE_ANCHOR = { start: 0, middle: 0.5, end: 1 };

function write(page: PDFKit.PDFDocument, { text, x, y, size, anchor, fill, upright }: Label): void {
  page.save().fontSize(size).fillColor(fill);
  if (upright) page.rotate(-90, { origin: [x, y] });
  const start = x - SHARE_BEFORE_ANCHOR[anchor] * page.widthOfString(text);
  page.text(text, start, y, { lineBreak: false, baseline: "alphabetic" }).restore();
}

function draw(page: PDFKit.PDFDocument, mark: Mark): void {
  switch (mark.kind) {
    case "rectangle":
      if (mark.fill) page.rect(mark.x, mark.y, mark.width, mark.height).fill(mark.fill);
      if (mark.stroke) page.lineWidth(1).rect(mark.x, mark.y, mark.width, mark.height).stroke(mark.stroke);
      break;
    case "line":
      page.lineWidth(mark.width).lineCap(mark.roundEnds ? "round" : "butt");
      page.moveTo(mark.points[0], mark.points[1]);
      for (let k = 2; k < mark.points.length; k += 2) page.lineTo(mark.points[k], mark.points[k + 1]);
      page.stroke(mark.stroke);
      break;
    case "circle":
      page.circle(mark.x, mark.y, mark.radius).fill(mark.fill);
      break;
    case "label":
      write(page, mark);
      break;
    case "picture": {
      const { x, y, width, height, pixels } = mark;
      page.image(`data:image/png;base64,${toBase64(encodePng(pixels))}`, x, y, { width, height });
    }
  }
}

/** `font` is a TrueType file. */
export async function toPdf({ width, height, background, marks }: Drawing, font: Uint8Array): Promise<Uint8Array> {
  const page = new PDFDocument({
    size: [width * POINTS_PER_PIXEL, height * POINTS_PER_PIXEL],
    margin: 0,
    // PDFKit takes bytes here, though its types do not say so. Without them it would load a font of its own.
    font: font as unknown as string,
    info: { Creator: "structkit" },
  });
  page.scale(POINTS_PER_PIXEL).lineJoin("round");
  if (background) draw(page, filled({ x: 0, y: 0, width, height }, background));
  for (const mark of marks) draw(page, mark);
  const chunks: BlobPart[] = [];
  await new Promise((resolve, reject) => {
    page.on("data", (chunk) => chunks.push(chunk));
    page.on("end", resolve).on("error", reject);
    page.end();
  });
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
