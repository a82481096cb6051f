/** Transforms, assembly and properties. */
export const ASSEMBLY = `
% The linear map of n-space that does to points what a function does. %
DEF linear (f, space, shape) = affine(MATHOM(TRANS(AA(f)(IDNT(space)))), shape);
DEF moved (shift, shape) = affine(AA(AL)(TRANS(AL(1, shift), AL(times(0, shift), IDNT(LEN(shift))))), shape);
DEF scaled (factors, shape) = affine(VECT2MAT(AL(1, factors)), shape);
DEF turned (i, j, angle, p) = plus(p, plus(along(i, x * COS(angle) - y * SIN(angle) - x), along(j, x * SIN(angle) + y * COS(angle) - y)))
  WHERE x = coordinate(i, p), y = coordinate(j, p) END;
% The hull of each cell's image. %
DEF pointwise_image (f, shape) = shape_of(AA(AA(f))(cells_of(shape)));

DEF H (axis)(amounts)(shape) = linear(shear, BIGGER(axis, LEN(given) + 1), shape)
  WHERE given = as_list(amounts), slope = AA(at)(upto(LEN(given) + 1)),
    at (i) = when(i + 1 EQ axis, 0, coordinate(when(less(i + 1, axis), i + 1, i), given)),
    shear (p) = plus(p, times(item(axis, p), slope))
  END;
DEF ROTN (angle, axis)(shape) = linear(turn, 3, shape)
  WHERE pole = unit(axis),
    turn (p) = plus(plus(times(COS(angle), p), times(SIN(angle), cross(pole, p))), times((1 - COS(angle)) * dot(pole, p), pole))
  END;
DEF GR (axis, angle) = ROTN(angle, axis);
DEF MAT (rows)(shape) = when(DET(rows) EQ 0, pointwise_image(image, shape), affine(AA(normal)(rows), shape))
  WHERE normal (row) = times(1 / S1(S1(rows)), row),
    image (p) = CAT(AA(entry)(TAIL(rows)), SUBSEQ(LEN(rows), LEN(p))(p)) WHERE entry (row) = dot(normal(row), AL(1, p)) END
  END;
DEF EMBED (added)(shape) = affine(IDNT(space_of(shape) + added + 1), shape);
DEF PROJECT (dropped)(shape) = pointwise_image(SUBSEQ(1, space_of(shape) - dropped), shape);
DEF MIRROR (axis)(shape) = assembled(<shape, affine(VECT2MAT(AR(N(axis)(1), -1)), shape)>);
DEF SCHLEGEL2D (distance)(shape) = pointwise_image(seen, shape) WHERE seen (p) = times(distance / LAST(p), RTAIL(p)) END;
DEF SCHLEGEL3D (distance) = SCHLEGEL2D(distance);
% A cell that does not stay flat and convex is split into simplices, and one that collapses is dropped. %
DEF MAP (f)(domain) = shape_of(CAT(AA(pieces)(cells)))
  WHERE cells = welded(cells_of(domain)), points = distinct(CAT(cells)), number = numbering(points),
    mapping = when(ISSEQ(f), CONS(f), f), bent (p) = <as_list(mapping(p))>,
    images = CAT(welded(AA(bent)(points))),
    image (cell) = distinct(AA(at)(cell)) WHERE at (p) = item(number(p), images) END,
    pieces (cell) = of_dimension(order, when(whole, <image(cell)>, AA(image)(simplices(cell))))
    WHERE order = dimension(cell),
      flat (side) = less(dimension(image(side)), order),
      whole = less(order, 2) OR ((dimension(image(cell)) EQ order) AND all_of(flat, sides(cell)) AND (LEN(corners(image(cell))) EQ LEN(image(cell))))
    END
  END;

DEF vertices_of (shape) = CAT(cells_of(shape));
DEF JOIN (shapes) = shape_of(<CAT(AA(vertices_of)(as_list(shapes)))>);
DEF gauged (gauge, axes, shape) = when(ISSEQ(axes), AA(on)(axes), on(axes))
  WHERE points = vertices_of(shape), on (axis) = gauge(AA(at)(points)) WHERE at (p) = coordinate(axis, p) END END;
DEF MIN (axes)(shape) = gauged(SMALLEST, axes, shape);
DEF MAX (axes)(shape) = gauged(BIGGEST, axes, shape);
DEF MED (axes)(shape) = gauged(middle, axes, shape) WHERE middle (xs) = (SMALLEST(xs) + BIGGEST(xs)) / 2 END;
DEF SIZE (axes)(shape) = gauged(extent, axes, shape) WHERE extent (xs) = when(LEN(xs) EQ 0, 0, BIGGEST(xs) - SMALLEST(xs)) END;
DEF BOX (axes)(shape) = when(LEN(cells_of(shape)) EQ 0, shape, CONVEXHULL(CART(gauged(ends, as_list(axes), shape))))
  WHERE ends (xs) = distinct(<SMALLEST(xs), BIGGEST(xs)>) END;
DEF DIM (shape) = top_dimension(cells_of(shape));
DEF RN (shape) = space_of(shape);
DEF MEASURE (shape) = total(AA(simplex_measure)(top_simplices(shape)));
DEF ISPOLDIM (order, space)(x) = ISPOL(x) AND (DIM(x) EQ order) AND (space_of(x) EQ space);
DEF ISPOLYTOPE (x) = ISPOL(x) AND (LEN(cells_of(x)) EQ 1);
DEF ISSIMPLEX (x) = ISPOLYTOPE(x) AND (LEN(corners(vertices_of(x))) EQ DIM(x) + 1);

DEF ALIGN (rules)(fixed, loose) = when((LEN(cells_of(fixed)) EQ 0) OR (LEN(cells_of(loose)) EQ 0), assembled(<fixed, loose>),
    assembled(<fixed, moved(fold(step, <0>, when(all_of(ISSEQ, rules), rules, <rules>)), loose)>))
  WHERE step (shift, rule) = plus(shift, along(axis, S2(rule)(axis)(fixed) - S3(rule)(axis)(loose))) WHERE axis = S1(rule) END END;
DEF TOP (shapes) = ALIGN(<3, MAX, MIN>, <1, MED, MED>, <2, MED, MED>)(shapes);
DEF BOTTOM (shapes) = ALIGN(<3, MIN, MAX>, <1, MED, MED>, <2, MED, MED>)(shapes);
DEF beside (rule, shapes) = ALIGN(when(less(2, BIGGEST(AA(space_of)(shapes))), <rule, <3, MIN, MIN>>, <rule>))(shapes);
DEF RIGHT (shapes) = beside(<1, MAX, MIN>, shapes);
DEF LEFT (shapes) = beside(<1, MIN, MAX>, shapes);
DEF UP (shapes) = beside(<2, MAX, MIN>, shapes);
DEF DOWN (shapes) = beside(<2, MIN, MAX>, shapes);
DEF LOCATE (shape, axis, steps) = assembled(AA(copy)(upto(LEN(as_list(steps)))))
  WHERE copy (i) = moved(along(axis, total(SUBSEQ(1, i + 1)(as_list(steps)))), shape) END;

DEF PRISM (tall)(shape) = product(shape, stretch(0, BIGGER(tall, 0), 1));
DEF MULTEXTRUDE (shape)(tall) = PRISM(tall)(shape);
DEF EXTRUDE (unused, shape, tall) = PRISM(tall)(shape);
DEF EX (start, stop)(shape) = product(shape, stretch(start, stop, 1));
DEF LEX (start, stop)(shape) = moved(along(axis, start), H(axis)(1)(EX(0, stop - start)(shape))) WHERE axis = space_of(shape) + 1 END;
% A filled cell's prism is split about the centres of its faces, and the layers are halved until no piece folds over. %
DEF twisted (start, stop, tall, asked, shape) = assembled(AA(layer)(runs(2, LINSPACE(0, 1)(layers + 1))))
  WHERE space = BIGGER(space_of(shape), 2),
    padded (p) = AA(at)(INTSTO(space)) WHERE at (axis) = coordinate(axis, p) END,
    cells = AA(AA(padded))(cells_of(shape)),
    solid (cell) = (dimension(cell) EQ space) AND NOT(start EQ stop),
    thin (cell) = NOT(solid(cell)),
    prism (face) = when(dimension(face) EQ 0, <AA(AR)(all_pairs(<FIRST(face)>, <0, 1>))>,
      AA(AR)(DISTR(CAT(AA(level)(<0, 1>), CAT(AA(prism)(sides(face)))), AR(centre(corners(face)), 0.5))))
      WHERE level (share) = AA(AR)(DISTR(corners(face), share)) END,
    pieces = CAT(AA(prism)(FILTER(solid)(cells))),
    lifted (p, share) = AR(turned(space - 1, space, start + (stop - start) * share, p), tall * share),
    ruled (low, high)(p) = plus(times(1 - LAST(p), lifted(RTAIL(p), low)), times(LAST(p), lifted(RTAIL(p), high))),
    bulk (points) = DET(AA(AL)(DISTL(1, points))),
    enough (count) = when(less(count, 64 * asked) AND less(0, LEN(pieces)),
      when(less(2 * count, ABS(stop - start)) OR any_of(folds, pieces), enough(2 * count), count), count)
      WHERE folds (piece) = less(bulk(AA(ruled(0, 1 / count))(pivots(piece))) / (tall * bulk(pivots(piece))), 1E-9) END,
    layers = when(tall EQ 0, 0, enough(asked)),
    layer (low, high) = assembled(AL(shape_of(AA(AA(ruled(low, high)))(pieces)), AA(bent)(FILTER(thin)(cells))))
      WHERE bent (cell) = MAP(ruled(low, high))(CONVEXHULL(AA(AR)(all_pairs(cell, <0, 1>)))) END
  END;
DEF EXTRUSION (angle)(layers)(shape) = twisted(0, angle, 1, layers, shape);
DEF SEX (start, stop)(layers)(shape) = twisted(start, stop, stop - start, layers, shape);
DEF PYRAMID (tall)(shape) = when((tall EQ 0) OR (LEN(points) EQ 0), shape_of(<>), CONVEXHULL(AR(points, AR(centre(points), tall))))
  WHERE points = distinct(CAT(welded(cells_of(shape)))) END;
DEF FINITECONE (shape) = when(LEN(points) EQ 0, shape, CONVEXHULL(AR(points, <0>))) WHERE points = vertices_of(shape) END;
DEF MINKOWSKI (vectors)(shape) = shape_of(AA(swept)(cells_of(shape)))
  WHERE swept (cell) = fold(step, cell, vectors),
    step (points, v) = distinct(CAT(points, AA(shifted)(points))) WHERE shifted (p) = plus(p, v) END
  END;
DEF SWEEP (v) = MINKOWSKI(<v>);
DEF OFFSET (lengths) = MINKOWSKI(VECT2MAT(as_list(lengths)));
DEF POLAR (shape) = CONVEXHULL(AA(pole)(facets(vertices_of(shape))))
  WHERE pole (normal, points) = times(1 / dot(normal, FIRST(points)), normal) END;

% The cells of one dimension, each as a list of convex pieces. Their order is not that of PlasmFlow. %
DEF cells_in (order, x) = when(natural AND ISSEQ(x), natural_faces(order, x), AA(LIST)(faces_of(order, x)));
% All the cells, each as a list of convex pieces. Their order is not that of PlasmFlow. %
DEF parts_of (x) = when(natural AND ISSEQ(x), x, AA(LIST)(cells_of(x)));
DEF SKELETON (order)(shape) = shape_of(CAT(cells_in(order, shape)));
DEF SKEL_0 (shape) = SKELETON(0)(shape);
DEF SKEL_1 (shape) = SKELETON(1)(shape);
DEF SKEL_2 (shape) = SKELETON(2)(shape);
DEF SKEL_3 (shape) = SKELETON(3)(shape);
DEF SPLITCELLS (shape) = AA(shape_of)(parts_of(shape));
DEF EXTRACT_WIRES (shape) = AA(shape_of)(cells_in(1, shape));
DEF EXPLODE (factors)(shape) = assembled(AA(flung)(parts_of(shape)))
  WHERE flung (pieces) = moved(AA(shift)(upto(LEN(middle))), shape_of(pieces))
    WHERE middle = centre(when(natural AND ISSEQ(shape), CAT(CAT(natural_faces(0, <pieces>))), CAT(pieces))),
      shift (i) = when(less(i, LEN(as_list(factors))), (item(i + 1, as_list(factors)) - 1) * item(i + 1, middle), 0)
    END
  END;
% Lists of items as the items, and the numbers of those in each list. %
DEF listing (lists) = <items, AA(AA(numbering(items)))(lists), <INTSTO(LEN(lists))>> WHERE items = distinct(CAT(lists)) END;
DEF UKPOL (shape) = listing(cells_of(shape));
DEF UKPOLF (shape) = listing(AA(limits)(cells_of(shape)))
  WHERE limits (cell) = AA(equation)(planes_of(cell)), equation (normal, points) = AL(-dot(normal, FIRST(points)), normal) END;
DEF UK (shape) = FIRST(SORT(vertices_of(shape)));
DEF OPTIMIZE (shape) = shape;

DEF COLOR (color) = when(ISSEQ(color) AND (LEN(color) EQ 2), painted(S2(color), S1(color)), paint)
  WHERE paint (shape) = painted(color, shape) END;
`;
