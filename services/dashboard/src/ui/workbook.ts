import { strToU8, zipSync } from "fflate";

export type Row = (string | number | boolean | null | undefined)[];

const schemas = "http://schemas.openxmlformats.org";
const spreadsheet = "application/vnd.openxmlformats-officedocument.spreadsheetml";

export const workbookType = `${spreadsheet}.sheet`;

/**
 * One sheet as an .xlsx file, with its first row kept in view. Text goes in as text, so it never becomes a formula. It is written here
 * because the libraries start their workers from blobs, which the Content-Security-Policy forbids.
 */
export function workbook(rows: Row[]): Uint8Array<ArrayBuffer> {
  const widths = (rows[0] ?? []).map((_, column) =>
    Math.min(60, 3 + Math.max(...rows.slice(0, 200).map((row) => String(row[column] ?? "").length))),
  );
  const parts = {
    "[Content_Types].xml":
      `<Types xmlns="${schemas}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
      `<Override PartName="/xl/workbook.xml" ContentType="${workbookType}.main+xml"/><Override PartName="/xl/worksheets/sheet1.xml" ContentType="${spreadsheet}.worksheet+xml"/></Types>`,
    "_rels/.rels": relation("officeDocument", "xl/workbook.xml"),
    "xl/_rels/workbook.xml.rels": relation("worksheet", "worksheets/sheet1.xml"),
    "xl/workbook.xml": `<workbook xmlns="${schemas}/spreadsheetml/2006/main" xmlns:r="${schemas}/officeDocument/2006/relationships"><sheets><sheet name="AIEM" sheetId="1" r:id="rId1"/></sheets></workbook>`,
    "xl/worksheets/sheet1.xml":
      `<worksheet xmlns="${schemas}/spreadsheetml/2006/main">` +
      `<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" state="frozen"/></sheetView></sheetViews>` +
      `<cols>${widths.map((width, column) => `<col min="${column + 1}" max="${column + 1}" width="${width}" customWidth="1"/>`).join("")}</cols>` +
      `<sheetData>${rows.map((row, at) => `<row r="${at + 1}">${row.map((value, column) => cell(`${letters(column)}${at + 1}`, value)).join("")}</row>`).join("")}</sheetData></worksheet>`,
  };
  const files = Object.entries(parts).map(
    ([name, xml]) => [name, strToU8(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>${xml}`)] as const,
  );
  return zipSync(Object.fromEntries(files), { level: 3 });
}

const relation = (type: string, target: string) =>
  `<Relationships xmlns="${schemas}/package/2006/relationships"><Relationship Id="rId1" Type="${schemas}/officeDocument/2006/relationships/${type}" Target="${target}"/></Relationships>`;

const letters = (column: number): string =>
  (column < 26 ? "" : letters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

function cell(address: string, value: Row[number]): string {
  if (value == null || value === "") {
    return "";
  }

  if (typeof value !== "string") {
    return `<c r="${address}"${typeof value === "boolean" ? ' t="b"' : ""}><v>${Number(value)}</v></c>`;
  }

  // A spreadsheet reads _x0041_ as the letter A, unless its underscore is itself escaped in that way.
  const text = value
    .slice(0, 32_767)
    .replace(/_(?=x[0-9a-f]{4}_)/gi, "_x005F_")
    .replace(/[&<>\r]/g, (letter) => `&#${letter.charCodeAt(0)};`);
  return `<c r="${address}" t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
}
