/** The model of the 2 × 2 × … table that has these shares on its ways, and `weight` where all are inside. By proportional fitting. */
function fitted(weight, shares) {
  const cells = Array(2 ** shares.length - 1).fill(1);
  for (let round = 0; round < 2000; round++) {
    shares.forEach((share, way) => {
      const sums = [0, 0];
      cells.forEach((own, cell) => (sums[(cell >> way) & 1] += own));
      const wanted = [1 - share, Math.max(0, share - weight)];
      cells.forEach((own, cell) => (cells[cell] = own && (own * wanted[(cell >> way) & 1]) / sums[(cell >> way) & 1]));
    });
  }
  return [...cells, weight];
}

/** The evidence for each observation, from its definition. All figures are shares of the table's weight. */
export function evidenceByFitting(observed, expected, shares) {
  if (shares.length < 2 || observed <= expected * (1 + 1e-9)) return 0;
  const [high, low] = [observed, expected].map((weight) =>
    shares.length > 2
      ? fitted(weight, shares)
      : [1 + weight - shares[0] - shares[1], shares[0] - weight, shares[1] - weight, weight]
  );
  return high.reduce((sum, own, cell) => sum + (own > 1e-13 ? own * Math.log(own / low[cell]) : 0), 0);
}

export const lnChoose = (size, count) => (count === 0 ? 0 : Math.log(size / count) + lnChoose(size - 1, count - 1));
