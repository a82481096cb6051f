/** Combinators, sequences, arithmetic, tests and vectors. */
export const VALUES = `
DEF RAISE (f)(items) = when(ISSEQ(items) AND less(0, LEN(items)) AND all_of(ISFUN, items), LIFT(f)(items), f(items));
DEF C (f)(a)(b) = f(mixed(a, b));
DEF INSL (f)(items) = fold(f, FIRST(items), TAIL(items));
DEF AC (f)(items) = COMP(AA(f)(items));
DEF INSR (f)(items) = fold(step, LAST(items), REVERSE(RTAIL(items))) WHERE step (rest, x) = f(mixed(x, rest)) END;
DEF TREE (f)(items) = when(LEN(items) EQ 1, FIRST(items),
    f(mixed(TREE(f)(SUBSEQ(1, half)(items)), TREE(f)(SUBSEQ(half + 1, LEN(items))(items)))))
  WHERE half = FLOOR(LEN(items) / 2) END;
DEF TT (x) = TRUE;
DEF LOADLIB (name) = TRUE;

DEF as_list (x) = when(ISSEQ(x), x, <x>);
DEF SEL (position)(items) = item(position, items);
DEF FLATTEN (x) = when(ISSEQ(x), CAT(AA(FLATTEN)(x)), <x>);
DEF SUBSEQ (start, stop)(items) = AA(at)(upto(stop - start + 1)) WHERE at (i) = item(start + i, items) END;
DEF DISTL (x, items) = AA(pair)(items) WHERE pair (y) = mixed(x, y) END;
DEF DISTR (items, y) = AA(pair)(items) WHERE pair (x) = mixed(x, y) END;
DEF TRANS (rows) = when(LEN(rows) EQ 0, <>, AA(column)(upto(LEN(FIRST(rows)))))
  WHERE column (i) = AA(entry)(rows) WHERE entry (row) = item(i + 1, row) END END;
DEF CART (factors) = when(LEN(factors) EQ 0, <<>>, AA(AL)(all_pairs(FIRST(factors), CART(TAIL(factors)))));
DEF all_pairs (xs, ys) = CAT(AA(DISTL)(DISTR(xs, ys)));
DEF without (i, items) = AA(at)(FILTER(other)(upto(LEN(items))))
  WHERE other (j) = NOT(i EQ j), at (j) = item(j + 1, items) END;
DEF PERMUTATIONS (items) = when(LEN(items) EQ 0, <<>>, CAT(AA(led)(upto(LEN(items)))))
  WHERE led (i) = AA(AL)(DISTL(item(i + 1, items), PERMUTATIONS(without(i, items)))) END;
DEF POWERSET (items) = fold(grow, <<>>, items) WHERE grow (subsets, x) = CAT(subsets, AA(AR)(DISTR(subsets, x))) END;
DEF SORT (items) = SORTBY(ID)(items);
DEF INTSTO (stop) = FROMTO(1, stop);
DEF FROMTO (start, stop) = AA(at)(FILTER(within)(upto(FLOOR(stop - start) + 2)))
  WHERE within (i) = at_most(start + i, stop), at (i) = start + i END;
DEF RANGE (start, stop) = when(less(stop, start), times(-1, FROMTO(-start, -stop)), FROMTO(start, stop));
DEF LINSPACE (start, stop)(count) = AA(at)(upto(count))
  WHERE at (i) = start + (stop - start) * i / BIGGER(count - 1, 1) END;
DEF PROGRESSIVESUM (items) = fold(step, <>, items)
  WHERE step (totals, x) = AR(totals, when(LEN(totals) EQ 0, x, any_sum(LAST(totals), x))) END;

% The function that combines what its operands give. Any operand that is no function is a constant. %
DEF pointwise (combine, operands)(x) = combine(AA(at)(operands))
  WHERE at (operand) = when(ISFUN(operand), operand(x), operand) END;
DEF SUM (terms) = when(any_of(ISFUN, terms), pointwise(SUM, terms),
  when(adds_shapes AND any_of(ISPOL, terms), UNION(terms),
  when(any_of(ISSEQ, terms), AA(SUM)(TRANS(terms)), total(terms))));
DEF DIFF (terms) = when(NOT(ISSEQ(terms)), any_diff(0, terms), when(any_of(ISFUN, terms), pointwise(DIFF, terms),
  when(subtracts_shapes AND any_of(ISPOL, terms), DIFFERENCE(terms),
  when(any_of(ISSEQ, terms), AA(DIFF)(TRANS(terms)), FIRST(terms) - total(TAIL(terms))))));
DEF PROD (factors) = when(any_of(ISFUN, factors), pointwise(PROD, factors),
  when(multiplies_shapes AND any_of(ISPOL, factors), product_of_all(factors),
  when(any_of(ISSEQ, factors), INSL(multiply)(factors), multiplied(factors))));
% Numbers, vectors and matrices. %
DEF multiply (factors) = when(NOT(ISSEQ(a)), when(ISSEQ(b), AA(PROD)(DISTL(a, b)), any_prod(a, b)),
    when(NOT(ISSEQ(b)) OR any_of(ISSEQ, a), AA(PROD)(DISTR(a, b)),
    when(any_of(ISSEQ, b), AA(PROD)(DISTL(a, TRANS(b))), SUM(AA(PROD)(TRANS(factors))))))
  WHERE a = S1(factors), b = S2(factors) END;
DEF DIV (terms) = when(any_of(ISFUN, terms), pointwise(DIV, terms),
  when(ISSEQ(FIRST(terms)), AA(over)(FIRST(terms)), FIRST(terms) / multiplied(TAIL(terms))))
  WHERE over (entry) = DIV(AL(entry, TAIL(terms))) END;
DEF POWER (terms) = when(any_of(ISFUN, terms), pointwise(POWER, terms),
  when(multiplies_shapes AND any_of(ISPOL, terms), product_of_all(terms), FIRST(terms) ** multiplied(TAIL(terms))));
DEF CARET (terms) = when(any_of(ISFUN, terms), pointwise(CARET, terms),
  when(xors_shapes AND any_of(ISPOL, terms), XOR(terms), FIRST(terms) ** multiplied(TAIL(terms))));
DEF SQRT (x) = when(ISFUN(x), SQRT ~ x, x ** 0.5);
DEF SQR (x) = when(ISFUN(x), SQR ~ x, x ** 2);
DEF ROUND (x) = SIGN(x) * FLOOR(ABS(x) + 0.5);
DEF PASCALTRIANGLE (n) = AA(row)(upto(n + 1)) WHERE row (i) = AA(CHOOSE)(DISTL(i, upto(i + 1))) END;
DEF RADIANS (degrees) = degrees / 180 * PI;
DEF DEGREES (radians) = radians / PI * 180;
DEF SPLIT_2PI (count) = AA(angle)(upto(count)) WHERE angle (i) = 2 * PI * i / count END;

DEF AND (terms) = when(any_of(ISFUN, terms), pointwise(AND, terms), all_of(ID, terms));
DEF OR (terms) = when(any_of(ISFUN, terms), pointwise(OR, terms), any_of(ID, terms));
DEF NOT (x) = when(ISFUN(x), NOT ~ x, when(ISSEQ(x), AA(NOT)(x), NOT(x)));
% Unlike ==, it never takes a truth value for a number. %
DEF same (a, b) = when(ISSEQ(a) AND ISSEQ(b), (LEN(a) EQ LEN(b)) AND all_of(EQ, TRANS(mixed(a, b))),
  (ISBOOL(a) EQ ISBOOL(b)) AND (a EQ b));
DEF EQ (items) = all_of(ID, AA(matches)(items)) WHERE matches (x) = same(x, FIRST(items)) END;
DEF NEQ (items) = NOT(EQ(items));
DEF EVERY (test, items) = all_of(test, items);
DEF ISINT (x) = ISNUM(x) AND (x EQ FLOOR(x));
DEF ISNAT (x) = ISINT(x) AND at_most(0, x);
DEF ISNUMPOS (x) = ISNUM(x) AND less(0, x);
DEF ISNUMNEG (x) = ISNUM(x) AND less(x, 0);
DEF ISINTPOS (x) = ISINT(x) AND less(0, x);
DEF ISINTNEG (x) = ISINT(x) AND less(x, 0);
DEF ISZERO (x) = ISNUM(x) AND (x EQ 0);
DEF ISEVEN (x) = ISINT(x) AND (MOD(x, 2) EQ 0);
DEF ISODD (x) = ISINT(x) AND (MOD(x, 2) EQ 1);
DEF ISCHAR (x) = ISSTRING(x) AND (LEN(x) EQ 1);
DEF ISNULL (x) = ISSEQ(x) AND (LEN(x) EQ 0);
DEF ISPAIR (x) = ISSEQ(x) AND (LEN(x) EQ 2);
DEF ISMATOF (test)(x) = ISSEQOF(ISSEQ)(x) AND at_most(LEN(distinct(AA(LEN)(x))), 1) AND all_of(test, CAT(x));
DEF ISREALVECT (x) = ISSEQOF(ISNUM)(x);
DEF ISFUNVECT (x) = ISSEQOF(ISFUN)(x);
DEF ISVECT (x) = ISREALVECT(x) OR ISFUNVECT(x);
DEF ISPOINTSEQ (x) = ISSEQOF(ISVECT)(x);
DEF ISMAT (x) = ISMATOF(ISNUM)(x) OR ISMATOF(ISFUN)(x);
DEF ISSQRMAT (x) = ISMAT(x) AND ((LEN(x) EQ 0) OR (LEN(x) EQ LEN(FIRST(x))));

DEF VECTSUM (vectors) = AA(SUM)(TRANS(vectors));
DEF VECTDIFF (vectors) = AA(DIFF)(TRANS(vectors));
DEF SCALARVECTPROD (a, b) = AA(PROD)(when(ISSEQ(a), DISTR(a, b), DISTL(a, b)));
DEF INNERPROD (vectors) = SUM(AA(PROD)(TRANS(vectors)));
DEF VECTPROD (u, v) = AA(minor)(<<2, 3>, <3, 1>, <1, 2>>)
  WHERE minor (i, j) = any_diff(any_prod(item(i, u), item(j, v)), any_prod(item(j, u), item(i, v))) END;
DEF MIXEDPROD (u, v, w) = INNERPROD(VECTPROD(u, v), w);
DEF VECTNORM (v) = when(any_of(ISFUN, v), pointwise(VECTNORM, v), magnitude(v));
DEF UNITVECT (v) = AA(DIV)(DISTR(v, VECTNORM(v)));
DEF DIRPROJECT (direction)(v) = SCALARVECTPROD(INNERPROD(axis, v), axis) WHERE axis = UNITVECT(direction) END;
DEF ORTHOPROJECT (direction)(v) = VECTDIFF(v, DIRPROJECT(direction)(v));
DEF MEANPOINT (points) = AA(DIV)(DISTR(VECTSUM(points), LEN(points)));
DEF VECT2DTOANGLE (v) = ATAN2(v);
DEF tabled (entry, rows, columns) = AA(row)(rows) WHERE row (x) = AA(entry)(DISTL(x, columns)) END;
DEF VECT2MAT (v) = tabled(entry, upto(LEN(v)), upto(LEN(v))) WHERE entry (i, j) = when(i EQ j, item(i + 1, v), 0) END;
DEF IDNT (order) = VECT2MAT(N(order)(1));
% The determinant, by elimination on the largest entry of the first column. %
DEF DET (rows) = when(LEN(rows) EQ 0, 1, eliminated(LAST(SORTBY(lead)(upto(LEN(rows)))), rows))
  WHERE lead (i) = ABS(FIRST(item(i + 1, rows))) END;
DEF eliminated (i, rows) = when(FIRST(pivot) EQ 0, 0, (-1) ** i * FIRST(pivot) * DET(AA(reduced)(without(i, rows))))
  WHERE pivot = item(i + 1, rows), reduced (row) = TAIL(minus(row, times(FIRST(row) / FIRST(pivot), pivot))) END;
DEF INV (rows) = tabled(entry, upto(LEN(rows)), upto(LEN(rows)))
  WHERE whole = DET(rows),
    entry (i, j) = (-1) ** (i + j) * DET(AA(shorter)(without(j, rows))) / whole WHERE shorter (row) = without(i, row) END
  END;
DEF TRACE (rows) = SUM(AA(diagonal)(upto(LEN(rows)))) WHERE diagonal (i) = item(i + 1, item(i + 1, rows)) END;
DEF SCALARMATPROD (factor, rows) = AA(SCALARVECTPROD)(DISTL(factor, rows));
DEF MATDOTPROD (matrices) = INNERPROD(AA(CAT)(matrices));
DEF ORTHO (rows) = SCALARMATPROD(0.5, any_sum(rows, TRANS(rows)));
DEF SKEW (rows) = SCALARMATPROD(0.5, any_diff(rows, TRANS(rows)));
DEF MATHOM (rows) = AL(AL(1, N(LEN(FIRST(rows)))(0)), AA(AL)(DISTL(0, rows)));
`;
