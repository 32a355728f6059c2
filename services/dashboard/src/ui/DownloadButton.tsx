import { useMutation } from "@tanstack/react-query";
import { t } from "../language/translate";

export function DownloadButton({ label, fileName, content }: { label: string; fileName: string; content: () => Promise<Blob> }) {
  const saving = useMutation({
    meta: { storesNothing: true },
    mutationFn: async () => {
      const blob = await content();
      const anchor = document.createElement("a");
      anchor.href = URL.createObjectURL(blob);
      anchor.download = fileName;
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
