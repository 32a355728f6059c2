import { useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { api, body, everyPage } from "../api/client";
import { keysOf, roleNames } from "../api/names";
import type { Role, Schemas } from "../api/types";
import { time } from "../language/format";
import { t } from "../language/translate";
import { Badge } from "../ui/Badge";
import { Ask } from "../ui/Dialog";
import { Download } from "../ui/Download";
import { Choice, errorOf, Field } from "../ui/Field";
import { Table, Title } from "../ui/Lists";
import { Failure, Loaded } from "../ui/States";
import { Secret } from "./Secret";

type Key = Schemas["KeyDescription"];

const rowsOf = (keys: Key[]) => [
  [t("Name"), t("Role"), t("Licensee"), t("Revoked"), t("Id")],
  ...keys.map((key) => [key.name, key.role, key.licensee, key.revokedAt, key.id]),
];

export function Keys() {
  const keys = useQuery({ queryKey: ["keys"], queryFn: () => everyPage((query) => api.GET("/api/v1/keys", { params: { query } })) });
  return (
    <>
      <Title actions={keys.data && <Download name="keys" rows={() => rowsOf(keys.data)} />}>{t("Keys")}</Title>
      <NewKey />
      <Loaded query={keys}>
        {(all) => (
          <Table
            label={t("Keys")}
            items={all}
            columns={[
              [t("Name"), (key) => key.name],
              [t("Role"), (key) => t(roleNames[key.role])],
              [t("Licensee"), (key) => key.licensee],
              ["", (key) => <Revocation key={key.id} held={key} />, "number"],
            ]}
          />
        )}
      </Loaded>
    </>
  );
}

function Revocation({ held: { id, name, revokedAt } }: { held: Key }) {
  return revokedAt ? (
    <Badge tone="plain">{`${t("Revoked")} ${time(revokedAt)}`}</Badge>
  ) : id === "admin" ? (
    <span className="faint">{t("From the server's settings")}</span>
  ) : (
    <Ask
      label={t("Revoke")}
      kind="danger"
      title={t("Revoke the key of {0}", name)}
      explanation={t("This cannot be undone.")}
      act={() => api.DELETE("/api/v1/keys/{id}", { params: { path: { id } } })}
    />
  );
}

function NewKey() {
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
        <Choice
          label={t("Role")}
          value={role}
          onChange={setRole}
          options={keysOf(roleNames).map((known) => [known, t(roleNames[known])] as const)}
        />
        {role === "applicant" && (
          <Field label={t("Licensee")} value={licensee} onChange={setLicensee} error={errorOf(issuing.error, "licensee")} />
        )}
      </div>
      <Failure error={issuing.error} shownElsewhere={["name", "licensee"]} />
      <button className="primary" disabled={issuing.isPending}>
        {t("Issue a key")}
      </button>
      {issuing.data?.key && <Secret label={t("The key of {0}", issuing.data.name)} value={issuing.data.key} />}
    </form>
  );
}
