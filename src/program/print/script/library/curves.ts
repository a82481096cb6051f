/** Curves and surfaces. */
export const CURVES = `
% A control may be a point, a function that gives one, or a list of coordinate functions. %
DEF control_at (control, p) = when(ISFUN(control), control(p), when(ISSEQ(control), AA(part)(control), control))
  WHERE part (x) = control_at(x, p) END;
DEF blend (weights, controls, p) = fold(step, <>, TRANS(weights, controls))
  WHERE step (so_far, pair) = plus(so_far, times(S1(pair), control_at(S2(pair), p))) END;
DEF bernstein (degree, t) = AA(weight)(upto(degree + 1)) WHERE weight (i) = (1 - t) ** (degree - i) * t ** i * CHOOSE(degree, i) END;
DEF hermite_weights (t) = <1 - t * t * (3 - 2 * t), t * t * (3 - 2 * t), t * (1 - t) ** 2, t * t * (t - 1)>;
DEF unweighted (p) = times(1 / LAST(p), RTAIL(p));

DEF BEZIER (select)(controls)(p) = blend(bernstein(LEN(controls) - 1, select(p)), controls, p);
DEF BEZIERCURVE (controls) = BEZIER(S1)(controls);
DEF BERNSTEINBASIS (select)(degree) = AA(basis)(upto(degree + 1)) WHERE basis (i)(p) = item(i + 1, bernstein(degree, select(p))) END;
DEF DERBEZIER (controls)(p) = blend(times(degree, minus(AL(0, lower), lower)), controls, p)
  WHERE degree = LEN(controls) - 1, lower = bernstein(degree - 1, S1(p)) END;
DEF CURVE_NORMAL (tangent)(p) = unit(<-S2(v), S1(v)>) WHERE v = control_at(tangent, p) END;
DEF CUBICHERMITE (select)(controls)(p) = blend(hermite_weights(select(p)), controls, p);
DEF HERMITE (controls) = CUBICHERMITE(S1)(controls);
DEF RATIONALBEZIER (controls)(p) = unweighted(BEZIERCURVE(controls)(p));
% Cox and de Boor's recurrence. The last interval holds its own end. %
DEF spline_weights (degree, knots, given) = fold(step, AA(holds)(runs(2, knots)), upto(degree))
  WHERE t = SMALLER(BIGGER(given, FIRST(knots)), LAST(knots)),
    holds (a, b) = when(less(a, b) AND at_most(a, t) AND (less(t, b) OR (b EQ LAST(knots))), 1, 0),
    step (weights, level) = AA(mix)(TRANS(runs(2, weights), runs(2, AA(ramp)(runs(level + 2, knots))))),
    ramp (run) = when(FIRST(run) EQ LAST(run), 0, (t - FIRST(run)) / (LAST(run) - FIRST(run))),
    mix (w, rise) = S1(rise) * S1(w) + (1 - S2(rise)) * S2(w)
  END;
DEF BSPLINE (degree)(knots)(controls)(p) = blend(spline_weights(degree, knots, S1(p)), controls, p);
DEF RATIONALBSPLINE (degree)(knots)(controls)(p) = unweighted(when(LAST(weighted) EQ 0, control_at(nearest, p), weighted))
  WHERE weighted = BSPLINE(degree)(knots)(controls)(p),
    nearest = when(less(2 * S1(p), FIRST(knots) + LAST(knots)), FIRST(controls), LAST(controls))
  END;
DEF drawn (curve, knots) = POLYLINE(AA(curve)(AA(LIST)(LINSPACE(FIRST(knots), LAST(knots))(80))));
DEF NUBSPLINE (degree)(knots)(controls) = drawn(BSPLINE(degree)(knots)(controls), knots);
DEF NURBSPLINE (degree)(knots)(controls) = drawn(RATIONALBSPLINE(degree)(knots)(controls), knots);
DEF displayed (curve, knots, polygon) = assembled(<drawn(curve, knots), POLYLINE(polygon), POLYMARKER(1)(polygon),
  POLYMARKER(2)(AA(curve)(AA(LIST)(distinct(knots))))>);
DEF DISPLAYNUBSPLINE (degree, knots, controls) = displayed(BSPLINE(degree)(knots)(controls), knots, controls);
DEF DISPLAYNURBSPLINE (degree, knots, controls) = displayed(RATIONALBSPLINE(degree)(knots)(controls), knots, AA(unweighted)(controls));
DEF CUBICUBSPLINE (domain)(controls) = MAP(curve)(domain)
  WHERE curve (p) = blend(spline_weights(3, upto(8), S1(p) + 3), controls, p) END;
DEF CUBICCARDINAL (domain)(controls) = MAP(curve)(domain)
  WHERE curve (p) = blend(<-S3(w), S1(w) - S4(w), S2(w) + S3(w), S4(w)>, controls, p) WHERE w = hermite_weights(S1(p)) END END;
DEF SPLINE (span)(points) = assembled(AA(span)(runs(4, points)));
DEF JOINTS (kind)(points) = POLYMARKER(2)(vertices_of(SPLINE(kind(MK(<0>)))(points)));
DEF BEZIERSTRIPE (controls, width, count) = MAP(band)(product(stretch(0, 1, count), stretch(0, width, 1)))
  WHERE tangent = DERBEZIER(controls),
    band (p) = plus(BEZIERCURVE(controls)(p), times(S2(p), CURVE_NORMAL(tangent)(moving)))
    WHERE moving = when(magnitude(tangent(p)) EQ 0, <S1(p) + 1E-7 * SIGN(0.5 - S1(p))>, p) END
  END;
DEF CURVE2MAPVECT (curve) = AA(part)(upto(LEN(control_at(curve, <0, 0, 0>)))) WHERE part (i)(p) = item(i + 1, control_at(curve, p)) END;

DEF RULEDSURFACE (controls)(p) = blend(<1, S2(p)>, controls, p);
DEF CYLINDRICALSURFACE (controls) = RULEDSURFACE(controls);
DEF CONICALSURFACE (controls)(p) = blend(<1 - S2(p), S2(p)>, controls, p);
DEF ROTATIONALSURFACE (profile)(p) = <S1(a) * COS(S2(p)), S1(a) * SIN(S2(p)), S3(a)> WHERE a = control_at(profile, p) END;
DEF PROFILEPRODSURFACE (profile, outline)(p) = <S1(a) * S1(b), S1(a) * S2(b), S3(a)>
  WHERE a = control_at(profile, p), b = control_at(outline, p) END;
DEF COONSPATCH (u0, u1, v0, v1)(p) = blend(<1 - v, v, 1 - u, u, (u - 1) * (1 - v), u * (v - 1), (u - 1) * v, -u * v>,
    AA(on)(<u0, u, 0>, <u1, u, 1>, <v0, 0, v>, <v1, 1, v>, <u0, 0, 0>, <u0, 1, 0>, <u1, 0, 1>, <u1, 1, 1>), p)
  WHERE u = S1(p), v = S2(p), on (edge, a, b) = control_at(edge, CAT(<a, b>, TAIL(TAIL(p)))) END;
DEF tensor (weights, controls, p) = blend(AA(multiplied)(CART(weights)), controls, p);
DEF basis_weights (bases, p) = AA(weights)(upto(LEN(bases))) WHERE weights (i) = CONS(item(i + 1, bases))(<item(i + 1, p)>) END;
DEF TENSORPRODSURFACE (bases)(net)(p) = tensor(basis_weights(bases, p), CAT(net), p);
DEF BEZIERSURFACE (net)(p) = tensor(<bernstein(LEN(net) - 1, S1(p)), bernstein(LEN(S1(net)) - 1, S2(p))>, CAT(net), p);
DEF BILINEARSURFACE (net) = BEZIERSURFACE(net);
DEF BIQUADRATICSURFACE (net)(p) = tensor(<weights(S1(p)), weights(S2(p))>, CAT(net), p)
  WHERE weights (t) = <(1 - t) * (1 - 2 * t), 4 * t * (1 - t), t * (2 * t - 1)> END;
DEF HERMITESURFACE (net)(p) = tensor(<hermite_weights(S1(p)), hermite_weights(S2(p))>, CAT(net), p);
DEF TENSORPRODSOLID (bases)(net)(p) = tensor(basis_weights(bases, p), TRANS(AA(FLATTEN)(net)), p);
DEF BEZIERMANIFOLD (degrees) = TENSORPRODSOLID(AA(BERNSTEINBASIS(S1))(degrees));
% The differences look toward the middle of the unit square. At a pole, the normal is that of the surface close by. %
DEF THINSOLID (sheet)(p) = plus(at(S1(p), S2(p)), times(S3(p), unit(when(less(1E-7, magnitude(here)), here, nearby))))
  WHERE at (u, v) = plus(<0, 0, 0>, control_at(sheet, <u, v>)),
    du = 1E-5 * SIGN(0.5 - S1(p)), dv = 1E-5 * SIGN(0.5 - S2(p)),
    slope (u, v, a, b) = blend(times(0.5 / (a + b), <-3, 4, -1>), <at(u, v), at(u + a, v + b), at(u + 2 * a, v + 2 * b)>, p),
    normal (u, v) = cross(slope(u, v, du, 0), slope(u, v, 0, dv)),
    here = normal(S1(p), S2(p)), nearby = normal(S1(p) + du, S2(p) + dv)
  END;
`;
