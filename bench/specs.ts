/** Three families of harms with the same means. */
export const HARMS = {
  uniform: (top: number): string => `uniform(0, ${top})`,
  gamma: (top: number): string => `gamma(shape: 2, scale: ${top / 4})`,
  lognormal: (top: number): string => `lognormal(mean: ${top / 2}, sd: ${top / 4})`,
};

export type Family = keyof typeof HARMS;

/** Incoming revenue with no two bidders, and no two harms, alike. */
export function unlike(n: number, family: Family = 'uniform'): string {
  const bidders = [...Array(n).keys()];
  return [
    'scenario incoming',
    'objective revenue',
    ...bidders.map((i) => `bidder B${i} { value ~ lognormal(mu: ${i / n}, sigma: 0.5) }`),
    ...bidders.flatMap((j) =>
      bidders
        .filter((i) => i !== j)
        .map((i) => `externality B${j} -> B${i} ~ ${HARMS[family](((1 + (i + j * n) / n ** 2) * 2) / n)}`),
    ),
    '',
  ].join('\n');
}

export function alike(n: number): string {
  return `scenario incoming\nbidder B[${n}] { value ~ lognormal(mu: 0, sigma: 0.5) }\nexternality * -> * ~ uniform(0, ${2 / n})\n`;
}
