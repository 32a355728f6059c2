import "./englishBrowser";

import { expect, test } from "@playwright/test";
import type { RuleSet } from "../../src/api/types";
import { parseNumber } from "../../src/language/parseNumber";
import { draftOfLink, linkFrom } from "../../src/links/LinkDraft";
import { draftOfRules, rulesFrom } from "../../src/rules/RulesDraft";

test("a number may have either decimal mark, and what is ambiguous or no number stays text", () => {
  expect(["29,5", " −3.5 ", "1e3", "0,125", " ", "1,200", "wide"].map(parseNumber)).toEqual([
    29.5,
    -3.5,
    1000,
    0.125,
    undefined,
    "1,200",
    "wide",
  ]);
});

test("a link from the form has numbers where fields have units, and keeps what the form does not show", () => {
  const base = { id: "Old", licensee: "First", notes: { file: "7" } };
  const draft = { ...draftOfLink(base), id: " 12 ", licensee: "", "a.antenna.gainDbi": "40,5" };

  const link = linkFrom(draft, base);

  expect(link).toMatchObject({ id: "12", licensee: undefined, notes: { file: "7" }, a: { antenna: { gainDbi: 40.5 } } });
  expect(base).toEqual({ id: "Old", licensee: "First", notes: { file: "7" } });
});

test("rules come back from the form unchanged, and a change of method drops the other method's settings", () => {
  const rules = {
    method: "freeSpace",
    freeSpace: {
      noiseFigureDb: 5,
      sharedPath: false,
      transmitMask: [
        [0, 0],
        [0.5, -30],
      ],
    },
    antennas: { fallbackPattern: "Plain", requireApproval: true },
  } as RuleSet;
  const draft = draftOfRules(rules);

  expect(rulesFrom("freeSpace", draft, rules)).toEqual(rules);
  expect(rulesFrom("classic", { ...draft, sameTower: "0 -10,5\n28;60" }, rules)).toEqual({
    method: "classic",
    sameTower: [
      [0, -10.5],
      [28, 60],
    ],
    antennas: rules.antennas,
  });
});
