// Points of curves and surfaces, worked out from their closed forms.
const ARCH = "<<0,0>,<0,1>,<1,1>,<1,0>>";
const LINEAR = "BERNSTEINBASIS:S1:1";
/** The net of the map (u, v, w) ↦ (2u, 3v, w + uvw). */
const BLOCK = "<<<<0,0>,<0,0>>,<<2,2>,<2,2>>>, <<<0,0>,<3,3>>,<<0,0>,<3,3>>>, <<<0,1>,<0,1>>,<<0,1>,<0,2>>>>";
const CIRCLE =
  "DEF w = SQRT:0.5; DEF ring = <<1,0,1>,<w,w,w>,<0,1,1>,<-w,w,w>,<-1,0,1>>; DEF knots = <0,0,0,1,1,2,2,2>;";

// oxfmt-ignore
export const CURVE_VALUES = [
  // The arch is (3t² − 2t³, 3t − 3t²).
  [`AA:(BEZIERCURVE:${ARCH}):<<0>,<0.25>,<1>>`, [[0, 0], [0.15625, 0.5625], [1, 0]]],
  [`AA:(DERBEZIER:${ARCH}):<<0>,<0.25>,<1>>`, [[0, 3], [1.125, 1.5], [0, -3]]],
  [`CURVE_NORMAL:(DERBEZIER:${ARCH}):<0.25>`, [-0.8, 0.6]],
  [`CONS:(CURVE2MAPVECT:(BEZIERCURVE:${ARCH})):<0.5>`, [0.5, 0.75]],
  ["<BEZIERCURVE:<<4,5>>:<0.3>, DERBEZIER:<<4,5>>:<0.3>>", [[4, 5], [0, 0]]],
  ["BEZIER:S2:<BEZIER:S1:<<0,0,0>,<4,0,0>>, <S1,2,SQR ~ S1>, <0,4,0>>:<0.5,0.5>", [0.75, 2, 0.125]],
  ["CONS:(BERNSTEINBASIS:S2:2):<9,0.2>", [0.64, 0.32, 0.04]],
  // (t, t³) has the tangents (1, 0) and (1, 3).
  ["<HERMITE:<<0,0>,<1,1>,<1,0>,<1,3>>:<0.2>, CUBICHERMITE:S2:<<0,0>,<1,1>,<1,0>,<1,3>>:<0,0.4>>", [[0.2, 0.008], [0.4, 0.064]]],
  // ((1 − t²) / (1 + t²), 2t / (1 + t²))
  ["RATIONALBEZIER:<<1,0,1>,<1,1,1>,<0,2,2>>:<0.5>", [0.6, 0.8]],
  [`BSPLINE:3:<0,0,0,0,1,1,1,1>:${ARCH}:<0.25>`, [0.15625, 0.5625]],
  ["AA:(BSPLINE:1:<1,1,2,4,4>:<<0>,<2>,<6>>):<<1>,<1.5>,<3>,<4>>", [[0], [1], [4], [6]]],
  ["AA:(BSPLINE:0:<0,1,2>:<<5>,<7>>):<<0>,<1>,<2>>", [[5], [7], [7]]],
  // One uniform cubic basis function, at its knots.
  ["AA:(BSPLINE:3:(0..4):<<6>>):(AA:LIST:(0..4))", [[0], [1], [4], [1], [0]]],
  ["LEN:(CURVE2MAPVECT:(BSPLINE:1:<5,5,6,6>:<<0,0,0>,<1,1,1>>))", 3],
  [`${CIRCLE} AA:(VECTNORM ~ RATIONALBSPLINE:2:knots:ring ~ LIST):<0,0.3,1,1.9,2>`, [1, 1, 1, 1, 1]],
  ["AA:(RATIONALBSPLINE:1:(0..3):<<2,2>,<9,3>>):<<0>,<3>>", [[1], [3]]],
  ["RULEDSURFACE:<[S1,K:0,K:0], [K:0,K:1,S1]>:<2,3>", [2, 3, 6]],
  ["CYLINDRICALSURFACE:<[S1,SQR ~ S1], <0,1,2>>:<3,0.5>", [3, 9.5, 1]],
  ["CONICALSURFACE:<<0,0,4>, [S1,K:2,K:0]>:<8,0.25>", [2, 0.5, 3]],
  ["ROTATIONALSURFACE:[S1,K:9,SQR ~ S1]:<2,PI/6>", [Math.sqrt(3), 1, 4]],
  ["PROFILEPRODSURFACE:<[S1,K:0,K:7], [S2,K:1]>:<2,3>", [6, 2, 7]],
  // A Coons patch gives back any surface of the form f(u) + g(v) + uv.
  ["DEF z (u,v) = <u, v, u**3 + v**2 + u*v>; COONSPATCH:<z ~ [S1,K:0], z ~ [S1,K:1], z ~ [K:0,S2], z ~ [K:1,S2]>:<0.2,0.5>", [0.2, 0.5, 0.358]],
  [`TENSORPRODSURFACE:<${LINEAR}, <K:1,S1,SQR ~ S1>>:<<<1>,<0>,<0>>,<<0>,<0>,<1>>>:<0.25,3>`, [3]],
  ["BILINEARSURFACE:<<<0,0,0>,<0,2,0>>,<<4,0,0>,<4,2,8>>>:<0.25,0.5>", [1, 1, 1]],
  ["BEZIERSURFACE:<<<0,0>,<0,0>,<0,1>>,<<1,0>,<1,0>,<1,1>>>:<0.3,0.5>", [0.3, 0.25]],
  ["DEF z (u,v) = <u, u*u*v*v>; DEF t = <0,0.5,1>; BIQUADRATICSURFACE:(AA:(AA:z ~ DISTL):(DISTR:<t,t>)):<0.2,0.9>", [0.2, 0.0324]],
  // u³ · v², from its values and derivatives.
  ["HERMITESURFACE:(AA:(AA:LIST ~ C:*:<0,1,0,2>):<0,1,0,3>):<0.5,0.2>", [0.005]],
  [`<TENSORPRODSOLID:(#:3:(${LINEAR})):${BLOCK}:<0.5,0.2,0.4>, BEZIERMANIFOLD:<1,1,1>:${BLOCK}:<1,1,1>>`, [[1, 0.6, 0.44], [2, 3, 2]]],
  ["THINSOLID:[COS ~ S1, SIN ~ S1, S2]:<PI/3,5,1>", [1, Math.sqrt(3), 5]],
  ["THINSOLID:[S1,S2]:<1,2,3>", [1, 2, 3]],
];
