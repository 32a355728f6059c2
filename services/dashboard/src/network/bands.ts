// The usual names of the fixed service's bands, each from where it begins, in MHz.
const bandStartsMHz: [string, number][] = [
  ["< 1", 0],
  ["1.4", 1000],
  ["2", 1700],
  ["4", 3000],
  ["5", 4400],
  ["6", 5850],
  ["7", 7110],
  ["8", 7725],
  ["10", 9000],
  ["11", 10_700],
  ["13", 12_200],
  ["15", 14_000],
  ["18", 17_000],
  ["23", 21_000],
  ["26", 24_000],
  ["28", 27_000],
  ["32", 31_000],
  ["38", 36_000],
  ["42", 40_500],
  ["50", 45_000],
  ["60", 55_000],
  ["80", 70_000],
  ["> 90", 90_000],
];

export const bands = bandStartsMHz.map(([name]) => name);

/** The name of a frequency's band, which is in GHz. */
export const bandOf = (frequencyMHz: number) => bandStartsMHz.findLast(([, startMHz]) => frequencyMHz >= startMHz)![0];
