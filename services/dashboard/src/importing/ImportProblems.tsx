import { fieldErrorsOf } from "../api/ApiError";
import { t } from "../language/translate";
import { ErrorNotice } from "../ui/ErrorNotice";
import { Table } from "../ui/Table";
import { WorkbookButton } from "../ui/WorkbookButton";

export function ImportProblems({ error }: { error: Error | null }) {
  const problems = problemsOf(error);
  if (problems.length === 0) {
    return <ErrorNotice error={error} />;
  }

  return (
    <>
      <div className="notice bad row spread" role="alert">
        {t("Problems: {0}. Nothing was stored.", problems.length)}
        <WorkbookButton
          name="problems"
          rows={() => [[t("Place"), t("Problem")], ...problems.map(({ place, message }) => [place, message])]}
        />
      </div>
      <Table
        label={t("Problems")}
        items={problems}
        columns={[
          [t("Place"), ({ place }) => <code>{place}</code>],
          [t("Problem"), ({ message }) => message],
        ]}
      />
    </>
  );
}

/** A problem's place is a cell, a JSON path or a link. */
function problemsOf(error: Error | null) {
  return Object.entries(fieldErrorsOf(error)).flatMap(([place, messages]) => messages.map((message) => ({ place, message })));
}
