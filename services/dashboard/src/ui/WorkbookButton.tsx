import { t } from "../language/translate";
import { DownloadButton } from "./DownloadButton";
import type { Row } from "./workbook";

/** @param rows The headings first, and then the whole list, not only what is on the screen. */
export function WorkbookButton({
  name,
  label = t("Workbook"),
  rows,
}: {
  name: string;
  label?: string;
  rows: () => Row[] | Promise<Row[]>;
}) {
  async function content() {
    const { workbook, workbookType } = await import("./workbook");
    return new Blob([workbook(await rows())], { type: workbookType });
  }

  return <DownloadButton label={label} fileName={`${name}.xlsx`} content={content} />;
}
