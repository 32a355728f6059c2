import { useMutation } from "@tanstack/react-query";
import { t } from "../language/translate";
import type { Row } from "./workbook";

export function SaveButton({ label, fileName, content }: { label: string; fileName: string; content: () => Promise<Blob> }) {
  const saving = useMutation({
    meta: { storesNothing: true },
    mutationFn: async () => {
      const anchor = Object.assign(document.createElement("a"), { href: URL.createObjectURL(await content()), download: fileName });
      anchor.click();
      setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
    },
  });
  return (
    <>
      <button type="button" disabled={saving.isPending} onClick={() => saving.mutate()}>
        <span aria-hidden>↓ </span>
        {saving.isPending ? t("Working…") : label}
      </button>
      {saving.error && (
        <span className="field-error" role="alert">
          {saving.error.message}
        </span>
      )}
    </>
  );
}

/** @param rows The headings first, and then the whole list, not only what is on the screen. */
export function Download({ name, label = t("Workbook"), rows }: { name: string; label?: string; rows: () => Row[] | Promise<Row[]> }) {
  async function content() {
    const { workbook, workbookType } = await import("./workbook");
    return new Blob([workbook(await rows())], { type: workbookType });
  }

  return <SaveButton label={label} fileName={`${name}.xlsx`} content={content} />;
}
