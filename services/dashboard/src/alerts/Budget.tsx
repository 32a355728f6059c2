import type { Schemas } from "../api/types";
import { formatDecibels, formatSignedDecibels } from "../language/format";
import { t, tIfKnown } from "../language/translate";

export function Budget({ explained }: { explained: Schemas["ExplainedCase"] }) {
  const { levelDbm, limitDbm, marginDb, harmful } = explained.case;
  return (
    <table className="budget" aria-label={t("From transmit power to margin")}>
      <Sum terms={explained.level} name={t("Interfering level")} totalDbm={levelDbm} />
      <Sum terms={explained.limit} name={t("Limit")} totalDbm={limitDbm} />
      <tfoot>
        <tr className={harmful ? "total harmed" : "total"}>
          <th scope="row">{t(harmful ? "Margin: over the limit" : "Margin: within the limit")}</th>
          <td className="number margin">{formatDecibels(marginDb)}</td>
        </tr>
      </tfoot>
    </table>
  );
}

const Sum = ({ terms, name, totalDbm }: { terms: Schemas["Term"][]; name: string; totalDbm: number }) => (
  <tbody>
    {terms.map((term, index) => (
      <tr key={index}>
        <th scope="row">
          {tIfKnown(term.name)}
          {term.basis && (
            <div className="faint" lang="en">
              {term.basis}
            </div>
          )}
        </th>
        <td className="number">{index === 0 ? formatDecibels(term.valueDb, "dBm") : formatSignedDecibels(term.valueDb)}</td>
      </tr>
    ))}
    <tr className="total">
      <th scope="row">{name}</th>
      <td className="number">{formatDecibels(totalDbm, "dBm")}</td>
    </tr>
  </tbody>
);
