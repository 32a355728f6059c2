import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { t } from "../language/translate";
import { Loading } from "../ui/Loading";
import { PageTitle } from "../ui/PageTitle";
import { previewImport } from "./importFiles";
import { ImportProblems } from "./ImportProblems";
import { ImportReview } from "./ImportReview";
import { listFirstNames } from "./listFirstNames";

export function Import() {
  const reading = useMutation({ mutationFn: previewImport, meta: { storesNothing: true } });
  const [isOver, setOver] = useState(false);
  function readFiles(files: FileList | null) {
    if (files?.length) {
      reading.mutate([...files]);
    }
  }
  return (
    <>
      <PageTitle>{t("Import")}</PageTitle>
      <label
        className={isOver ? "drop over" : "drop"}
        onDragOver={(drag) => {
          drag.preventDefault();
          setOver(true);
        }}
        onDragLeave={() => setOver(false)}
        onDrop={(drop) => {
          drop.preventDefault();
          setOver(false);
          readFiles(drop.dataTransfer.files);
        }}
      >
        <strong>{t("Drop files here, or choose them")}</strong>
        <span className="faint">
          {t("Workbooks, CSV tables, studies in JSON, or the FCC's licences as a zip. Nothing is stored until you say so.")}
        </span>
        <span className="faint">{t("Antenna patterns: NSMA, Planet, Radio Mobile, CSV or a workbook, or a zip of them.")}</span>
        {reading.variables && <span>{listFirstNames(reading.variables.map((file) => file.name))}</span>}
        <input
          type="file"
          multiple
          className="unseen"
          onChange={({ target }) => {
            readFiles(target.files);
            // Clearing the input lets the same file be chosen again once it is corrected.
            target.value = "";
          }}
        />
      </label>
      {reading.isPending && <Loading />}
      <ImportProblems error={reading.error} />
      {reading.data && (
        <ImportReview key={reading.submittedAt} files={reading.variables} preview={reading.data} readAt={reading.submittedAt} />
      )}
    </>
  );
}
