/**
 * The geometry of convex cells. A cell is the list of its points, and a plane is its outward unit normal with a
 * list of points on it.
 */
export const CELLS = `
DEF tolerance (points) = roundoff * BIGGEST(AL(0, AA(ABS)(CAT(points))));
DEF centre (points) = times(1 / LEN(points), fold(add, <>, points)) WHERE add (u, v) = plus(u, v) END;
DEF unit (v) = times(1 / magnitude(v), v);
DEF cross (u, v) = <S2(u) * S3(v) - S3(u) * S2(v), S3(u) * S1(v) - S1(u) * S3(v), S1(u) * S2(v) - S2(u) * S1(v)>;
DEF along (axis, amount) = AR(N(axis - 1)(0), amount);
DEF coordinate (axis, p) = when(at_most(axis, LEN(p)), item(axis, p), 0);
% What is left of a vector without its parts along some orthonormal axes. %
DEF rejected (v, axes) = fold(step, v, axes) WHERE step (rest, axis) = minus(rest, times(dot(rest, axis), axis)) END;
DEF orthonormal (points) = fold(step, <>, TAIL(points))
  WHERE step (axes, p) = AR(axes, unit(rejected(minus(p, FIRST(points)), axes))) END;
% The chosen points, and as few others as span them all. %
DEF spanning (chosen, points, least) = when(at_most(distance(farthest), least), chosen, spanning(AR(chosen, farthest), points, least))
  WHERE axes = orthonormal(chosen),
    distance (p) = magnitude(rejected(minus(p, FIRST(chosen)), axes)),
    farthest = LAST(SORTBY(distance)(points))
  END;
DEF pivots (points) = spanning(<FIRST(points)>, points, tolerance(points));
DEF dimension (points) = when(LEN(points) EQ 0, -1, LEN(pivots(points)) - 1);
DEF axes_of (points) = orthonormal(pivots(points));
DEF of_dimension (order, cells) = FILTER(fits)(cells) WHERE fits (cell) = dimension(cell) EQ order END;
DEF top_dimension (cells) = BIGGEST(AL(-1, AA(dimension)(cells)));
DEF top_cells (shape) = of_dimension(top_dimension(cells), cells) WHERE cells = cells_of(shape) END;
DEF welded (cells) = AA(distinct)(snapped(cells, tolerance(CAT(cells))));

DEF height (p, plane) = dot(S1(plane), minus(p, FIRST(S2(plane))));
DEF facing (points, inside) = <unit(rejected(minus(FIRST(points), inside), axes_of(points))), points>;
% The facets of a convex hull within its own span, found by adding one point at a time to a simplex. %
DEF facets (points) = when(LEN(simplex) EQ 1, <>, fold(add, AA(opposite)(upto(LEN(simplex))), FILTER(further)(points)))
  WHERE simplex = pivots(points), inside = centre(simplex), least = tolerance(points),
    opposite (i) = facing(without(i, simplex), inside),
    further (p) = NOT(member(p, simplex)),
    add (known, p) = CAT(hidden, AA(grown)(FILTER(level)(known)), AA(joined)(FILTER(wide)(AA(ridge)(all_pairs(FILTER(seen)(known), hidden)))))
    WHERE hidden = FILTER(behind)(known),
      behind (plane) = less(height(p, plane), -least),
      level (plane) = at_most(ABS(height(p, plane)), least),
      seen (plane) = less(least, height(p, plane)),
      grown (plane) = <S1(plane), AR(S2(plane), p)>,
      ridge (a, b) = FILTER(shared)(S2(a)) WHERE shared (x) = member(x, S2(b)) END,
      wide (edge) = at_most(LEN(simplex) - 2, LEN(edge)) AND (dimension(edge) EQ LEN(simplex) - 3),
      joined (edge) = facing(AR(edge, p), inside)
    END
  END;
% The points that are vertices of the hull. %
DEF corners (points) = when(order EQ 0, <FIRST(points)>, FILTER(sharp)(distinct(points)))
  WHERE order = dimension(points), planes = facets(points),
    sharp (p) = dimension(AL(times(0, p), AA(FIRST)(FILTER(holds)(planes)))) EQ order
    WHERE holds (plane) = member(p, S2(plane)) END
  END;
% Pairs of opposite planes that hold a cell flat in its space. %
DEF flat_planes (cell) = CAT(AA(both)(SUBSEQ(LEN(axes) + 1, space)(fold(step, axes, IDNT(space)))))
  WHERE axes = axes_of(cell), space = LEN(FIRST(cell)),
    step (known, v) = when(less(magnitude(rest), 0.5 / space), known, AR(known, unit(rest))) WHERE rest = rejected(v, known) END,
    both (normal) = <<normal, cell>, <times(-1, normal), cell>>
  END;
DEF planes_of (cell) = CAT(flat_planes(cell), facets(cell));

DEF simplices (cell) = when(at_most(LEN(cell), dimension(cell) + 1) OR (dimension(cell) EQ 0), <pivots(cell)>,
    AA(AL)(DISTL(apex, CAT(AA(base)(FILTER(opposite)(facets(cell)))))))
  WHERE apex = FIRST(SORT(cell)), opposite (plane) = NOT(member(apex, S2(plane))), base (plane) = simplices(S2(plane)) END;
DEF simplex_measure (points) = multiplied(AA(rise)(TRANS(TAIL(points), orthonormal(points)))) / FACT(LEN(points) - 1)
  WHERE rise (p, axis) = dot(minus(p, FIRST(points)), axis) END;
DEF top_simplices (shape) = CAT(AA(simplices)(top_cells(shape)));

DEF canonical (cell) = SORT(corners(cell));
DEF sides (cell) = AA(side)(facets(cell)) WHERE side (plane) = SORT(distinct(S2(plane))) END;
% The faces of one dimension, each once, in order of their coordinates. %
DEF faces (order, cells) = when(LEN(cells) EQ 0, <>,
    SORT(distinct(CAT(of_dimension(order, cells), faces(order, distinct(CAT(AA(sides)(FILTER(higher)(cells)))))))))
  WHERE higher (cell) = less(order, dimension(cell)) END;
DEF faces_of (order, shape) = faces(order, AA(canonical)(welded(cells_of(shape))));

% The parts of a cell below and above a plane. A part that is missing has no points. %
DEF halves (cell, plane) = when(LEN(above) EQ 0, <cell, <>>, when(LEN(below) EQ 0, <<>, cell>,
    AA(CAT)(DISTR(<below, above>, CAT(FILTER(level)(cell), crossings(cell, all_pairs(below, above), plane))))))
  WHERE least = tolerance(CAT(cell, S2(plane))), below = FILTER(low)(cell), above = FILTER(high)(cell),
    low (p) = less(height(p, plane), -least),
    high (p) = less(least, height(p, plane)),
    level (p) = at_most(ABS(height(p, plane)), least)
  END;
% Where a plane crosses those pairs of points that are edges of a cell. %
DEF crossings (cell, ends, plane) = AA(crossing)(FILTER(edge)(ends))
  WHERE planes = facets(cell), order = dimension(cell),
    edge (a, b) = at_most(order - 1, LEN(FILTER(holds)(planes))) WHERE holds (f) = member(a, S2(f)) AND member(b, S2(f)) END,
    crossing (a, b) = plus(a, times(height(a, plane) / (height(a, plane) - height(b, plane)), minus(b, a)))
  END;
DEF filled (cells) = FILTER(has_points)(cells) WHERE has_points (cell) = less(0, LEN(cell)) END;
DEF cut (cells, planes) = fold(step, cells, planes)
  WHERE step (pieces, plane) = filled(CAT(AA(both)(pieces))) WHERE both (piece) = halves(piece, plane) END END;
DEF apart (cell, planes) = any_of(beyond, planes)
  WHERE least = tolerance(cell),
    beyond (plane) = all_of(outside, cell) WHERE outside (p) = less(least, height(p, plane)) END
  END;
% All that a cell has on or below some planes, even if that is only a face or a point. %
DEF meeting (cell, planes) = when(apart(cell, planes), <>, fold(step, cell, planes))
  WHERE step (rest, plane) = when(less(0, LEN(below)), below, FILTER(level)(rest))
    WHERE below = S1(halves(rest, plane)), least = tolerance(CAT(rest, S2(plane))), level (p) = at_most(height(p, plane), least) END
  END;
% A cell in pieces, of which the last is what lies below all the planes. %
DEF carved (cell, planes) = when(apart(cell, planes), <cell, <>>, fold(step, <cell>, planes))
  WHERE step (pieces, plane) = CAT(RTAIL(pieces), REVERSE(halves(LAST(pieces), plane))) END;
DEF outside_of (cells, others) = fold(step, cells, others)
  WHERE step (pieces, planes) = filled(CAT(AA(rest)(pieces)))
    WHERE rest (piece) = when(LEN(LAST(parts)) EQ 0, <piece>, RTAIL(parts)) WHERE parts = carved(piece, planes) END END
  END;
DEF subtracted (cells, others) = outside_of(cells, AA(planes_of)(others));
DEF disjoint (cells) = fold(step, <>, cells) WHERE step (pieces, cell) = AR(subtracted(pieces, <cell>), cell) END;
`;
