export const PRIMITIVES = `
DEF MKPOL (lists) = shape_of(AA(hull)(S2(lists))) WHERE hull (cell) = AA(at)(cell) WHERE at (i) = item(i, S1(lists)) END END;
DEF MKPOLS (lists) = MKPOL(lists);
DEF MK (p) = shape_of(<<p>>);
DEF MKPOINTS (points) = shape_of(AA(LIST)(points));
DEF CONVEXHULL (points) = shape_of(<points>);
% Each run of so many items in a row. %
DEF runs (count, items) = AA(run)(upto(LEN(items) - count + 1)) WHERE run (i) = SUBSEQ(i + 1, i + count)(items) END;
DEF POLYLINE (points) = shape_of(FILTER(long)(runs(2, points))) WHERE long (ends) = NOT(S1(ends) EQ S2(ends)) END;
DEF closed (points) = POLYLINE(when(LEN(points) EQ 0, <>, AR(points, FIRST(points))));
DEF LINE (ends) = POLYLINE(ends);
DEF SEGMENT (share)(a, b) = POLYLINE(a, plus(a, times(share, minus(b, a))));
DEF TRIANGLESTRIPE (points) = shape_of(of_dimension(2, runs(3, points)));
DEF TRIANGLEFAN (points) = shape_of(of_dimension(2, AA(blade)(runs(2, TAIL(points))))) WHERE blade (edge) = AL(FIRST(points), edge) END;

DEF product_of_all (shapes) = when(LEN(shapes) EQ 0, shape_of(<>), fold(step, FIRST(shapes), TAIL(shapes)))
  WHERE step (a, b) = product(a, b) END;
DEF stretch (start, stop, count) = shape_of(AA(part)(upto(when(start EQ stop, 0, count))))
  WHERE at (i) = <start + (stop - start) * i / count>, part (i) = <at(i), at(i + 1)> END;
DEF INTERVALS (ends)(count) = when(ISSEQ(ends), stretch(S1(ends), S2(ends), count), stretch(0, ends, count));
DEF GRID1 (count) = stretch(0, count, count);
DEF QUOTE (lengths) = shape_of(AA(FIRST)(FILTER(solid)(TRANS(runs(2, stops), as_list(lengths)))))
  WHERE stops = fold(step, <<0>>, as_list(lengths)),
    step (known, x) = AR(known, plus(LAST(known), <ABS(x)>)),
    solid (pair) = less(0, S2(pair))
  END;
DEF CUBOID (lengths) = product_of_all(AA(edge)(as_list(lengths))) WHERE edge (x) = stretch(0, x, 1) END;
DEF CUBE (side) = CUBOID(side, side, side);
DEF SQUARE (side) = CUBOID(side, side);
DEF MESH (patterns) = product_of_all(AA(QUOTE)(patterns));
DEF NU_GRID (lists) = product_of_all(AA(POLYLINE)(lists));
DEF SIMPLEX (edges) = when(member(0, lengths), shape_of(<>), shape_of(<AL(<0>, VECT2MAT(lengths))>))
  WHERE lengths = when(ISSEQ(edges), edges, N(edges)(1)) END;

DEF polar_point (radius, angle) = <radius * COS(angle), radius * SIN(angle)>;
DEF CIRCLE_POINTS (radius, count) = AA(at)(SPLIT_2PI(count)) WHERE at (angle) = polar_point(radius, angle) END;
DEF CIRCUMFERENCE (radius)(count) = closed(CIRCLE_POINTS(radius, count));
DEF NGON (count) = CIRCUMFERENCE(1)(count);
% Each quarter is a rational quadratic arc, sampled evenly in its parameter. %
DEF ELLIPSE (a, b)(count) = closed(AA(at)(all_pairs(SPLIT_2PI(4), RTAIL(LINSPACE(0, 1)(count + 1)))))
  WHERE at (turn, t) = <a * COS(angle), b * SIN(angle)>
    WHERE both = 2 ** 0.5 * t * (1 - t), angle = turn + ATAN2((1 - t) ** 2 + both, both + t ** 2) END
  END;
% The quads between neighbouring rows of points. %
DEF lofted (rows) = shape_of(of_dimension(2, welded(CAT(AA(band)(runs(2, rows))))))
  WHERE band (pair) = AA(CAT)(runs(2, TRANS(pair))) END;
DEF sector (inner, outer, angle, around, across) =
    lofted(tabled(at, LINSPACE(inner, outer)(across + 1), LINSPACE(0, angle)(around + 1)))
  WHERE at (radius, turn) = polar_point(radius, turn) END;
DEF CIRCLE (radius)(around, across) = sector(0, radius, 2 * PI, around, across);
DEF RING (inner, outer)(around, across) = sector(inner, outer, 2 * PI, around, across);
DEF HOLLOWCYL (inner, outer, angle, tall)(around, layers) = product(sector(inner, outer, angle, around, 1), stretch(0, tall, layers));
DEF SOLIDCYL (radius, angle, tall) = HOLLOWCYL(0, radius, angle, tall);
DEF TUBE (inner, outer, tall)(around) = HOLLOWCYL(inner, outer, 2 * PI, tall)(around, 1);
DEF STAR (tips) = TRIANGLEFAN(AL(<0, 0>, AA(at)(upto(when(less(tips, 2), 0, 2 * tips + 1)))))
  WHERE at (i) = polar_point(1 + 1.5 * MOD(i, 2), PI * i / tips) END;
DEF CYLINDER (radius, tall)(count) = when((radius EQ 0) OR less(count, 3), shape_of(<>),
  product(CONVEXHULL(CIRCLE_POINTS(radius, count)), stretch(0, tall, 1)));
DEF CONE (radius, tall)(count) = when((radius * tall EQ 0) OR less(count, 3), shape_of(<>),
  CONVEXHULL(AL(<0, 0, tall>, CIRCLE_POINTS(radius, count))));
% A profile of (radius, z), turned about the z axis. %
DEF revolved (profile, start, count) = lofted(tabled(at, profile, LINSPACE(start, start + 2 * PI)(when(less(count, 3), 0, count + 1))))
  WHERE at (p, angle) = AR(polar_point(S1(p), angle), S2(p)) END;
DEF TRUNCONE (lower, upper, tall)(count) = revolved(<<lower, 0>, <upper, tall>>, 0, count);
DEF SPHERE (radius)(bands, longitudes) = revolved(AA(at)(LINSPACE(-PI / 2, PI / 2)(bands + 1)), -PI / 2, longitudes)
  WHERE at (angle) = polar_point(ABS(radius), angle) END;
DEF BALL (radius)(counts) = JOIN(SPHERE(radius)(counts));
DEF TORUS (inner, outer)(around, across) = revolved(AA(at)(LINSPACE(0, 2 * PI)(across + 1)), 0, around)
  WHERE at (angle) = plus(<(inner + outer) / 2>, polar_point(ABS(outer - inner) / 2, angle)) END;

DEF ICOSPHERE (halvings) = CONVEXHULL(distinct(CAT(fold(refine, sides(FIRST(cells_of(ICOSAHEDRON))), upto(halvings)))))
  WHERE refine (triangles, level) = CAT(AA(quarters)(triangles)),
    quarters (a, b, c) = <<a, ab, ca>, <b, bc, ab>, <c, ca, bc>, <ab, bc, ca>>
    WHERE ab = unit(plus(a, b)), bc = unit(plus(b, c)), ca = unit(plus(c, a)) END
  END;
DEF CROSSPOLYTOPE (order) = CONVEXHULL(CAT(IDNT(order), VECT2MAT(N(order)(-1))));
DEF PERMUTAHEDRON (order) = CONVEXHULL(AA(shadow)(PERMUTATIONS(LINSPACE(-order / 2, order / 2)(order + 1))))
  WHERE shadow (p) = RTAIL(fold(step, p, upto(order))), step (p, i) = turned(i + 1, order + 1, PI / 4, p) END;
DEF FRACTALSIMPLEX (order)(depth) = fold(step, SIMPLEX(order), upto(depth))
  WHERE step (shape, level) = assembled(AA(copy)(AL(<0>, IDNT(order))))
    WHERE copy (corner) = scaled(N(order)(0.5), moved(corner, shape)) END
  END;

% Turns the z axis to a direction, by the shortest way. %
DEF pointed (direction, shape) = ROTN(ATAN2(S3(direction), aside), when(aside EQ 0, <1, 0, 0>, axis))(shape)
  WHERE axis = cross(<0, 0, 1>, direction), aside = magnitude(axis) END;
DEF MKVECTOR (a)(b) = when(reach EQ 0, shape_of(<>), moved(a, pointed(direction, scaled(N(3)(reach), MKVERSORK))))
  WHERE direction = plus(<0, 0, 0>, minus(b, a)), reach = magnitude(direction) END;
DEF PLANE (a, b, c) = <normal, a, moved(a, pointed(normal, moved(times(-1, reach), CUBOID(times(2, reach)))))>
  WHERE u = plus(<0, 0, 0>, minus(b, a)), v = plus(<0, 0, 0>, minus(c, a)),
    normal = unit(cross(u, v)), reach = <magnitude(u), magnitude(v)>
  END;
DEF in_axis_colors (shapes) = assembled(AA(painted)(upto(LEN(shapes))))
  WHERE painted (i) = COLOR(item(i + 1, <RED, GREEN, BLUE>))(item(i + 1, shapes)) END;
DEF FRAME2 = in_axis_colors(AA(POLYLINE)(DISTL(<0, 0>, IDNT(2))));
DEF FRAME3 = in_axis_colors(AA(POLYLINE)(DISTL(<0, 0, 0>, IDNT(3))));
DEF RIF (reach) = in_axis_colors(AA(CUBOID)(<<reach, thin, thin>, <thin, reach, thin>, <thin, thin, reach>>)) WHERE thin = reach / 100 END;
DEF POLYMARKER (style)(points) = shape_of(CAT(AA(mark)(points)))
  WHERE diamond = runs(2, <<1, 0>, <0, 1>, <-1, 0>, <0, -1>, <1, 0>>),
    saltire = <<<1, 1>, <-1, -1>>, <<-1, 1>, <1, -1>>>,
    outline = runs(2, <<1, 1>, <-1, 1>, <-1, -1>, <1, -1>, <1, 1>>),
    strokes = CAT(item(MOD(style, 6) + 1, <<diamond>, <saltire>, <outline>, <diamond, saltire>, <diamond, outline>, <saltire, outline>>)),
    mark (p) = AA(stroke)(strokes) WHERE stroke (a, b) = <plus(p, times(0.1, a)), plus(p, times(0.1, b))> END
  END;
DEF TEXT (words) = shape_of(S2(fold(write, <<0, 0>, <>>, CHARSEQ(words))))
  WHERE write (state, letter) = when(ORD(letter) EQ 10, <<0, S2(pen) - 11>, S2(state)>,
      <plus(pen, <6>), CAT(S2(state), AA(stroke)(CAT(AA(LAST)(FILTER(fits)(font)))))>)
    WHERE pen = S1(state), fits (glyph) = S1(glyph) EQ letter,
      stroke (x1, y1, x2, y2) = <times(1 / 6, plus(pen, <x1, y1>)), times(1 / 6, plus(pen, <x2, y2>))>
    END
  END;
`;
