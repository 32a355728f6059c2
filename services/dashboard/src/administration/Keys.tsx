import { useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { errorOf } from "../api/ApiError";
import { api, body, readAllPages } from "../api/client";
import { optionsOf, roleNames } from "../api/names";
import type { Role, Schemas } from "../api/types";
import { formatTime } from "../language/format";
import { t } from "../language/translate";
import { Badge } from "../ui/Badge";
import { ConfirmButton } from "../ui/ConfirmButton";
import { ErrorNotice } from "../ui/ErrorNotice";
import { Field } from "../ui/Field";
import { PageTitle } from "../ui/PageTitle";
import { QueryResult } from "../ui/QueryResult";
import { Select } from "../ui/Select";
import { Table } from "../ui/Table";
import { WorkbookButton } from "../ui/WorkbookButton";
import { Secret } from "./Secret";

type Key = Schemas["KeyDescription"];

const rowsOf = (keys: Key[]) => [
  [t("Name"), t("Role"), t("Licensee"), t("Revoked"), t("Id")],
  ...keys.map((key) => [key.name, key.role, key.licensee, key.revokedAt, key.id]),
];

export function Keys() {
  const keys = useQuery({ queryKey: ["keys"], queryFn: () => readAllPages((query) => api.GET("/api/v1/keys", { params: { query } })) });
  return (
    <>
      <PageTitle actions={keys.data && <WorkbookButton name="keys" rows={() => rowsOf(keys.data)} />}>{t("Keys")}</PageTitle>
      <NewKeyForm />
      <QueryResult query={keys}>
        {(all) => (
          <Table
            label={t("Keys")}
            items={all}
            columns={[
              [t("Name"), (key) => key.name],
              [t("Role"), (key) => t(roleNames[key.role])],
              [t("Licensee"), (key) => key.licensee],
              ["", (key) => <RevokeButton key={key.id} apiKey={key} />, "number"],
            ]}
          />
        )}
      </QueryResult>
    </>
  );
}

function RevokeButton({ apiKey: { id, name, revokedAt } }: { apiKey: Key }) {
  if (revokedAt) {
    return <Badge tone="plain">{`${t("Revoked")} ${formatTime(revokedAt)}`}</Badge>;
  }

  if (id === "admin") {
    return <span className="faint">{t("From the server's settings")}</span>;
  }

  return (
    <ConfirmButton
      label={t("Revoke")}
      kind="danger"
      title={t("Revoke the key of {0}", name)}
      explanation={t("This cannot be undone.")}
      act={() => api.DELETE("/api/v1/keys/{id}", { params: { path: { id } } })}
    />
  );
}

function NewKeyForm() {
  const [name, setName] = useState("");
  const [role, setRole] = useState<Role>("viewer");
  const [licensee, setLicensee] = useState("");
  const issuing = useMutation({
    mutationFn: () => body(api.POST("/api/v1/keys", { body: { name, role, licensee: role === "applicant" ? licensee : undefined } })),
    onSuccess: () => setName(""),
    gcTime: 0,
  });
  return (
    <form
      className="card stack"
      onSubmit={(event) => {
        event.preventDefault();
        issuing.mutate();
      }}
    >
      <div className="grid">
        <Field
          label={t("Name")}
          value={name}
          onChange={setName}
          error={errorOf(issuing.error, "name")}
          hint={t("What the history calls its holder.")}
        />
        <Select label={t("Role")} value={role} onChange={setRole} options={optionsOf(roleNames)} />
        {role === "applicant" && (
          <Field label={t("Licensee")} value={licensee} onChange={setLicensee} error={errorOf(issuing.error, "licensee")} />
        )}
      </div>
      <ErrorNotice error={issuing.error} shownElsewhere={["name", "licensee"]} />
      <button className="primary" disabled={issuing.isPending}>
        {t("Issue a key")}
      </button>
      {issuing.data?.key && <Secret label={t("The key of {0}", issuing.data.name)} value={issuing.data.key} />}
    </form>
  );
}
