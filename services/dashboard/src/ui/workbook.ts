import { strToU8, zipSync } from "fflate";

export type Row = (string | number | boolean | null | undefined)[];

const schemas = "http://schemas.openxmlformats.org";
const spreadsheet = "application/vnd.openxmlformats-officedocument.spreadsheetml";

export const workbookType = `${spreadsheet}.sheet`;

/**
 * One sheet as an .xlsx file, with its first row kept in view. Text goes in as text, so it never becomes a formula. No library is used,
 * because they start their workers from blobs, which the Content-Security-Policy forbids.
 */
export function workbook(rows: Row[]): Uint8Array<ArrayBuffer> {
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
      `<cols>${columnsXml(rows)}</cols>` +
      `<sheetData>${rows.map(rowXml).join("")}</sheetData></worksheet>`,
  };
  const files = Object.entries(parts).map(
    ([name, xml]) => [name, strToU8(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>${xml}`)] as const,
  );
  return zipSync(Object.fromEntries(files), { level: 3 });
}

const relation = (type: string, target: string) =>
  `<Relationships xmlns="${schemas}/package/2006/relationships"><Relationship Id="rId1" Type="${schemas}/officeDocument/2006/relationships/${type}" Target="${target}"/></Relationships>`;

/** Each column is as wide as the longest text in its first 200 rows. */
function columnsXml(rows: Row[]): string {
  const headings = rows[0] ?? [];
  const sample = rows.slice(0, 200);
  const columns = headings.map((_, column) => {
    const lengths = sample.map((row) => String(row[column] ?? "").length);
    const width = Math.min(60, 3 + Math.max(...lengths));
    return `<col min="${column + 1}" max="${column + 1}" width="${width}" customWidth="1"/>`;
  });
  return columns.join("");
}

function rowXml(row: Row, index: number): string {
  const cells = row.map((value, column) => cellXml(`${columnName(column)}${index + 1}`, value));
  return `<row r="${index + 1}">${cells.join("")}</row>`;
}

/** A, B, … Z, AA, AB and so on. */
function columnName(column: number): string {
  const lastLetter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? lastLetter : columnName(Math.floor(column / 26) - 1) + lastLetter;
}

function cellXml(address: string, value: Row[number]): string {
  if (value == null || value === "") {
    return "";
  }

  if (typeof value === "boolean") {
    return `<c r="${address}" t="b"><v>${Number(value)}</v></c>`;
  }

  if (typeof value === "number") {
    return `<c r="${address}"><v>${value}</v></c>`;
  }

  // A spreadsheet reads _x0041_ as the letter A, unless its underscore is itself escaped in that way.
  const text = value
    .slice(0, 32_767)
    .replace(/_(?=x[0-9a-f]{4}_)/gi, "_x005F_")
    .replace(/[&<>\r]/g, (letter) => `&#${letter.charCodeAt(0)};`);
  return `<c r="${address}" t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
}
