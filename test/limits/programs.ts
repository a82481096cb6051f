const doubling = (f, start, times = 60) => `COMP:(N:${times}:(${f})):(${start})`;
const ring = (axes, n = 1000) => `(STRUCT ~ NN:${n} ~ [K:(R:${axes}:0.001), ID])`;
const row = (axis) => `(STRUCT ~ NN:1000 ~ [K:(T:${axis}:2), ID])`;
export const DOUBLED = `(${doubling("[ID, ID]", "1")})`;
export const BILLION = `((${row(1)} ~ ${row(2)} ~ ${row(3)}):(CUBE:1))`;

/** Programs whose steps are each small or within a limit, and whose whole is not. */
export const REFUSED = [
  "N:1E6:(N:1E6:0)",
  "AA:INTSTO:(1..1E5)",
  "AA:(AA:INTSTO ~ N:100):(N:1E5:1000)",
  "AA:(K:0 ~ N:1E12):<1>",
  "AA:TAIL:(N:1E5:(1..1E5))",
  "SORTBY:REVERSE:(N:1E5:(1..1E5))",
  "CONS:(N:1E5:REVERSE):(1..1E5)",
  "AA:(INTERVALS:1):(N:1000:1E5)",
  doubling("CAT ~ [ID, ID]", "<1>"),
  doubling("STRING ~ [ID, ID]", "'a'"),
  DOUBLED,
  `2 * ${DOUBLED}`,
  `LEN:(FLATTEN:${DOUBLED})`,
  "N:1E6:(STRING:(N:1E6:'a'))",
  "N:1E6:(FACT:1E4)",
  "CART:(N:30:<1,2,3>)",
  "PERMUTATIONS:(1..13)",
  "POWERSET:(1..30)",
  "FACT:1E9",
  "CHOOSE:<1E12, 1E6>",
  "DEF m = N:3000:(1..3000); m * m",
  "DEF f (n::ISNUM) = f:(n + 1); f:0",
  "DEF f (n::ISNUM) = g:n; DEF g (n::ISNUM) = 1 + f:n; f:0",
  "DEF f (xs::ISSEQ) = f:(CAT:<xs, xs>); f:<1>",
  "DEF f (xs::ISSEQ) = f:(AL:<0, xs>); f:<>",
  "GRID1:1E4 * GRID1:1E4",
  "MESH:(N:3:(N:1000:1))",
  "CUBOID:(N:22:1)",
  "CUBOIDGRID:(N:20:1)",
  "@1:(CUBOID:(N:11:1))",
  "@1:(CUBOID:(N:16:1))",
  "COUNTS:(CUBOID:(N:14:1))",
  "COUNTS:(SIMPLEX:40)",
  `(${ring("<1,2>")} ~ ${ring("<2,3>")} ~ ${ring("<1,3>")}):(CUBE:1)`,
  `MAP:ID:${BILLION}`,
  `UKPOL:${BILLION}`,
  `COUNTS:${BILLION}`,
  `JOIN:${BILLION}`,
  `UKPOL:((${row(1)} ~ ${row(2)}):(BALL:1:<50,100>))`,
];
