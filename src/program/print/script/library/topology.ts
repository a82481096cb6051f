/** Booleans, arrangements, chain complexes and integrals. A sparse matrix becomes a list of rows. */
export const TOPOLOGY = `
DEF solid_pieces (shape) = disjoint(top_cells(shape));
DEF UNION (shapes) = shape_of(disjoint(CAT(AA(top_cells)(shapes))));
DEF DIFFERENCE (shapes) = shape_of(subtracted(solid_pieces(FIRST(shapes)), CAT(AA(top_cells)(TAIL(shapes)))));
DEF INTERSECTION (shapes) = when(any_of(ISFUN, shapes), pointwise(INTERSECTION, shapes), shape_of(INSL(common)(AA(solid_pieces)(shapes))))
  WHERE common (a, b) = filled(AA(inner)(all_pairs(a, AA(planes_of)(b)))), inner (cell, planes) = LAST(carved(cell, planes)) END;
DEF XOR (shapes) = shape_of(fold(either, <>, AA(solid_pieces)(shapes))) WHERE either (a, b) = CAT(subtracted(a, b), subtracted(b, a)) END;
DEF EXTRUDEDINTERSECTION (places)(shapes) = INTERSECTION(AA(extruded)(TRANS(places, shapes)))
  WHERE reach = 2 * BIGGEST(AA(ABS)(CAT(CAT(AA(vertices_of)(shapes))))),
    extruded (axes, shape) = shape_of(AA(prism)(cells_of(shape)))
    WHERE prism (cell) = CAT(AA(copies)(cell)),
      copies (p) = CART(AA(choices)(axes)) WHERE choices (axis) = when(axis EQ 0, <-reach, reach>, <item(axis, p)>) END
    END
  END;
DEF SECTION (equation)(shape) = shape_of(disjoint(of_dimension(top_dimension(slices), slices)))
  WHERE normal = unit(RTAIL(equation)), on = <times(-LAST(equation) / magnitude(RTAIL(equation)), normal)>,
    slices = filled(AA(slice)(cells_of(shape))), slice (cell) = meeting(cell, <<normal, on>, <times(-1, normal), on>>)
  END;
DEF holds_point (cells, p) = any_of(holds, cells) WHERE holds (cell) = NOT(apart(<plus(times(0, FIRST(cell)), p)>, planes_of(cell))) END;
DEF CONTAINS (shape)(p) = holds_point(cells_of(shape), p);
DEF unshared (items) = CAT(FILTER(alone)(grouped(ID, items))) WHERE alone (group) = LEN(group) EQ 1 END;
% The facets that one cell has, less the parts of them that another cell covers. %
DEF skin (given) = CAT(AA(bare)(FILTER(alone)(grouped(FIRST, CAT(AA(owned)(upto(LEN(cells))))))))
  WHERE cells = AA(canonical)(welded(given)), planes = AA(planes_of)(cells),
    owned (i) = DISTR(sides(item(i + 1, cells)), i),
    alone (group) = LEN(group) EQ 1,
    bare (group) = outside_of(<S1(S1(group))>, without(S2(S1(group)), planes))
  END;
DEF BOUNDARY (shape) = shape_of(skin(top_cells(shape)));

% Cells cut by every plane, so that they meet face to face. %
DEF conforming (cells, planes) = AA(SORT)(welded(cut(cells, AA(LAST)(AA(FIRST)(grouped(FIRST, TRANS(keys, planes)))))))
  WHERE keys = welded(AA(key)(planes)), key (normal, points) = <AR(normal, dot(normal, FIRST(points)))> END;
DEF diced (walls) = when(LEN(walls) EQ 0, <>, conforming(<corners(CAT(walls))>, CAT(AA(flat_planes)(walls))));
% The bounded regions between walls, each as a list of convex pieces. %
DEF regions (walls) = AA(AA(FIRST))(FILTER(bounded)(connected(LAST, pieces)))
  WHERE covers = AA(planes_of)(walls), cells = diced(walls), all_sides = AA(sides)(cells),
    gaps = FILTER(open)(distinct(CAT(all_sides))), is_gap = numbering(gaps),
    open (side) = less(0, LEN(outside_of(<side>, covers))),
    leaks (side) = less(0, is_gap(side)),
    pieces = TRANS(cells, AA(FILTER(leaks))(all_sides)),
    bounded (group) = LEN(unshared(CAT(AA(LAST)(group)))) EQ 0
  END;
DEF arrangement (shape) = regions(faces_of(space_of(shape) - 1, shape));
DEF ARRANGE2D (shape) = shape_of(CAT(arrangement(shape)));
DEF ARRANGE3D (shape) = shape_of(CAT(arrangement(shape)));
DEF ATOMS (shape) = SPLITCELLS(shape);
DEF OUTERS (shape) = shape_of(CAT(AA(outer)(connected(ID, CAT(cells_in(top_dimension(CAT(parts_of(shape))) - 1, shape))))))
  WHERE outer (walls) = skin(CAT(regions(walls))) END;
DEF atoms_of (operands) = regions(CAT(AA(skin)(operands)));
DEF holders (atom, operands) = AA(holds)(operands) WHERE holds (cells) = holds_point(cells, centre(FIRST(atom))) END;
DEF ATOMMATRIX (shapes) = TRANS(AA(column)(atoms_of(operands)))
  WHERE operands = AA(solid_pieces)(shapes), column (atom) = AA(bit)(holders(atom, operands)), bit (x) = when(x, 1, 0) END;
DEF SELECTATOMS (test)(shapes) = shape_of(CAT(FILTER(chosen)(atoms_of(operands))))
  WHERE operands = AA(solid_pieces)(shapes), chosen (atom) = test(holders(atom, operands)) END;
% A piece is inside if a ray from it, in no special direction, meets an odd number of walls. %
DEF enclosed (walls) = FILTER(inside)(diced(walls))
  WHERE covers = AA(planes_of)(walls),
    far = 4 * BIGGEST(AL(0, AA(magnitude)(CAT(walls)))),
    inside (cell) = MOD(LEN(FILTER(crossed)(covers)), 2) EQ 1
    WHERE ray = <centre(cell), plus(centre(cell), times(far, fold(bend, <>, axes_of(cell))))>,
      bend (v, axis) = plus(times(0.618034, v), axis),
      crossed (planes) = less(0, LEN(meeting(ray, planes)))
    END
  END;
DEF SOLIDIFY (shape) = shape_of(enclosed(top_cells(shape)));
% A face is bounded by the edges between its vertices, or else by its vertices in order. %
DEF lar_faces (lists) = when(less(LEN(lists), 3), <>, AA(face)(S3(lists)))
  WHERE face (numbers) = enclosed(AA(AA(at))(when(LEN(own) EQ 0, runs(2, AR(numbers, FIRST(numbers))), own)))
    WHERE own = FILTER(between)(S2(lists)), between (edge) = member(S1(edge), numbers) AND member(S2(edge), numbers) END,
    at (i) = item(i, S1(lists))
  END;
DEF MKLAR (lists) = assembled(<MKPOL(lists), shape_of(CAT(lar_faces(lists)))>);

% The result of a Boolean as its natural cells: the convex pieces that hang together. %
DEF fused (shape) = connected(sides, conforming(cells, CAT(AA(facets)(cells)))) WHERE cells = AA(corners)(top_cells(shape)) END;
% Facets that lie flat, touch and bound the same cells are one. %
DEF natural_facets (groups) = SORT(AA(AA(FIRST))(connected(joints, TRANS(AA(FIRST)(AA(FIRST)(owned)), AA(AA(LAST))(owned), tilts))))
  WHERE owned = grouped(FIRST, CAT(AA(outer)(upto(LEN(groups))))),
    outer (i) = DISTR(unshared(CAT(AA(sides)(item(i + 1, groups)))), i),
    tilts = snapped(AA(tilt)(AA(FIRST)(AA(FIRST)(owned))), roundoff ** 0.5),
    tilt (side) = <rejected(RANDOM(1)(LEN(FIRST(side))), axes_of(side))>,
    joints (entry) = DISTR(sides(FIRST(entry)), TAIL(entry))
  END;
DEF natural_faces (order, groups) = when(less(own, order), <>, when(own EQ order, groups, natural_faces(order, natural_facets(groups))))
  WHERE own = when(LEN(groups) EQ 0, -1, dimension(S1(S1(groups)))) END;

DEF LAR (shape) = shape;
DEF HPC (shape) = shape;
DEF BOOL (shape) = shape;
DEF INNERS (shape) = shape;
DEF VERTICES (shape) = CAT(CAT(cells_in(0, shape)));
DEF COUNTS (shape) = AA(count)(upto(top_dimension(CAT(parts_of(shape))) + 1)) WHERE count (order) = LEN(cells_in(order, shape)) END;
DEF within (small, large) = any_of(holds, large) WHERE holds (piece) = all_of(ID, AA(has)(FIRST(small))) WHERE has (p) = member(p, piece) END END;
DEF INCIDENCE (own, other)(shape) = AA(touching)(cells_in(own, shape))
  WHERE others = cells_in(other, shape),
    touching (cell) = FILTER(touches)(INTSTO(LEN(others)))
    WHERE touches (i) = when(less(own, other), within(cell, item(i, others)), within(item(i, others), cell)) END
  END;
DEF CELLS (order) = INCIDENCE(order, 0);
DEF KMATRIX (order)(shape) = tabled(entry, CELLS(order)(shape), INTSTO(LEN(VERTICES(shape))))
  WHERE entry (cell, i) = when(member(i, cell), 1, 0) END;
DEF ADJACENCY (order)(shape) = AA(neighbours)(INTSTO(LEN(links)))
  WHERE links = INCIDENCE(order, ABS(order - 1))(shape),
    neighbours (i) = FILTER(near)(INTSTO(LEN(links)))
    WHERE near (j) = NOT(i EQ j) AND less(LEN(distinct(CAT(item(i, links), item(j, links)))), LEN(item(i, links)) + LEN(item(j, links))) END
  END;
DEF orientation (piece) = when(LEN(axes) EQ LEN(FIRST(piece)), IDNT(LEN(axes)), axes) WHERE axes = axes_of(piece) END;
% 1 or -1 as the orientation of a facet agrees with that of a cell, and 0 if it is no facet of it. %
DEF agreement (pair) = total(AA(through)(FILTER(holds)(S2(pair))))
  WHERE side = S1(S1(pair)), holds (piece) = within(S1(pair), <piece>), inner (u, v) = dot(u, v),
    through (piece) = SIGN(DET(tabled(inner, AL(S1(facing(side, centre(piece))), orientation(side)), orientation(S1(S2(pair))))))
  END;
DEF BOUNDARYMATRIX (order)(shape) = tabled(agreement, when(order EQ 0, <>, cells_in(order - 1, shape)), cells_in(order, shape));
DEF COBOUNDARYMATRIX (order)(shape) = TRANS(BOUNDARYMATRIX(order + 1)(shape));
DEF LAPLACIAN (order)(shape) = tabled(inner, rows, rows)
  WHERE above = BOUNDARYMATRIX(order + 1)(shape), inner (u, v) = dot(u, v),
    rows = when(order EQ 0, above, AA(CAT)(TRANS(above, COBOUNDARYMATRIX(order - 1)(shape))))
  END;
DEF SUBCOMPLEX (order)(numbers)(shape) = shape_of(CAT(AA(at)(distinct(as_list(numbers)))))
  WHERE all_cells = cells_in(order, shape), at (i) = item(i, all_cells) END;
% The nerve of convex cells, whose simplices are the sets of them that meet, has the homology of their union. %
DEF BETTI (shape) = AA(holes)(upto(order + 1))
  WHERE cells = cells_of(shape), order = top_dimension(cells), planes = AA(planes_of)(cells),
    nerve = AA(AA(FIRST))(fold(grow, <TRANS(AA(LIST)(INTSTO(LEN(cells))), cells)>, upto(order + 1))),
    grow (levels, level) = AR(levels, FILTER(meets)(CAT(AA(larger)(LAST(levels))))),
    larger (members, common) = AA(with)(FROMTO(LAST(members) + 1, LEN(cells)))
    WHERE with (i) = <AR(members, i), meeting(common, item(i, planes))> END,
    meets (simplex) = less(0, LEN(S2(simplex))),
    ranks = AL(0, AA(rank)(runs(2, nerve))),
    rank (lower, upper) = rank_mod_2(AA(AA(numbering(lower)))(AA(all_but_one)(upper))),
    holes (i) = LEN(item(i + 1, nerve)) - item(i + 1, ranks) - item(i + 2, ranks)
  END;
DEF EULER (shape) = fold(step, 0, REVERSE(BETTI(shape))) WHERE step (rest, count) = count - rest END;
DEF GLUE (distance)(shape) = shape_of(CAT(AA(glued)(cells)))
  WHERE cells = cells_of(shape), leaders = fold(step, <>, distinct(CAT(cells))),
    near (p, known) = FILTER(close)(known) WHERE close (x) = at_most(magnitude(minus(p, x)), distance) END,
    step (known, p) = when(LEN(near(p, known)) EQ 0, AR(known, p), known),
    leader (p) = FIRST(near(p, leaders)),
    glued (cell) = of_dimension(dimension(cell), <AA(leader)(cell)>)
  END;

DEF CUBOIDGRID (counts) = product_of_all(AA(GRID1)(as_list(counts)));
DEF EXTRUDESIMPLICES (lengths)(shape) = shape_of(CAT(AA(stairs)(all_pairs(AA(SORT)(CAT(AA(simplices)(cells_of(shape)))), cells_of(QUOTE(lengths))))))
  WHERE stairs (simplex, ends) = AA(stair)(INTSTO(LEN(simplex)))
    WHERE stair (i) = AA(CAT)(CAT(DISTR(SUBSEQ(1, i)(simplex), FIRST(SORT(ends))), DISTR(SUBSEQ(i, LEN(simplex))(simplex), LAST(SORT(ends))))) END
  END;
DEF SIMPLEXGRID (counts) = fold(step, GRID1(FIRST(as_list(counts))), TAIL(as_list(counts)))
  WHERE step (shape, count) = EXTRUDESIMPLICES(N(count)(1))(shape) END;
DEF all_but_one (items) = AA(rest)(upto(LEN(items))) WHERE rest (i) = without(i, items) END;
DEF SIMPLEXFACETS (lists) = SORT(distinct(filled(CAT(AA(all_but_one)(AA(SORT)(lists))))));
DEF QUADS2TRIANGLES (quads) = CAT(AA(both)(quads)) WHERE both (a, b, c, d) = <<a, b, c>, <c, b, d>> END;

DEF VOLUME (shape) = MEASURE(shape);
DEF SURFACE (shape) = MEASURE(when(less(2, DIM(shape)), BOUNDARY(shape), shape));
% The integral of a product of coordinates: a sum over the ways to give each factor to a vertex of a simplex. %
DEF moment (axes, all_simplices) = total(AA(over)(all_simplices))
  WHERE over (points) = simplex_measure(points) * total(AA(term)(CART(N(LEN(axes))(points)))) * FACT(LEN(points) - 1) / FACT(LEN(points) - 1 + LEN(axes)),
    term (picked) = multiplied(AA(FACT)(AA(LEN)(grouped(ID, picked)))) * multiplied(AA(factor)(TRANS(axes, picked))),
    factor (axis, p) = coordinate(axis, p)
  END;
DEF moments (products, shape) = AA(of)(products) WHERE all_simplices = top_simplices(shape), of (axes) = moment(axes, all_simplices) END;
DEF INTEGRAL (powers)(shape) = moment(CAT(AA(repeated)(INTSTO(LEN(as_list(powers))))), top_simplices(shape))
  WHERE repeated (axis) = N(item(axis, as_list(powers)))(axis) END;
DEF CENTROID (shape) = times(1 / MEASURE(shape), moments(AA(LIST)(INTSTO(space_of(shape))), shape));
DEF FIRSTMOMENT (shape) = moments(<<1>, <2>, <3>>, shape);
DEF SECONDMOMENT (shape) = moments(<<1, 1>, <2, 2>, <3, 3>>, shape);
DEF INERTIAPRODUCT (shape) = moments(<<2, 3>, <3, 1>, <1, 2>>, shape);
DEF INERTIAMOMENT (shape) = minus(N(3)(total(squares)), squares) WHERE squares = SECONDMOMENT(shape) END;
`;
