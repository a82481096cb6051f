import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { programs, valueOf } from "../shapes.ts";

const PRELUDE = `
  DEF at (p::IsSeq) = T:(1..LEN:p):p;
  DEF turn = R:<1,4>:0.7 ~ R:<2,3>:1.1 ~ R:<3,4>:0.3;
  DEF four (a, b::IsPol) = AA:MEASURE:<a & b, a + b, a - b, a XOR b>;
`;
const withPrelude = (cases) =>
  Object.fromEntries(
    Object.entries(cases).map(([code, wanted]) => [PRELUDE.replace(/\s+/g, " ") + code, wanted]),
  );
const seeded = { seed: 4, numRuns: 25 };

describe("Booleans above three dimensions", () => {
  programs(
    withPrelude({
      "DEF a = CUBOID:<2,2,2,2>; four:<a, at:<1,1,1,1>:a>": [1, 31, 15, 30],
      "DEF a = CUBOID:(#:6:2); four:<a, at:(#:6:1):a>": [1, 127, 63, 126],
      "DEF a = CUBOID:<1,1,1,1>; four:<turn:a, turn:(T:4:1:a)>": [0, 2, 1, 2],
      "DEF a = turn:(CUBOID:<1,1,1,1>); four:<a, T:1:0:a>": [1, 1, 0, 0],
      "DEF a = CUBOID:<2,2,2,2>; DEF far = at:<5E5,4E6,300,7> ~ turn; four:<far:a, far:(at:<1,1,1,1>:a)>": [
        1, 31, 15, 30,
      ],
      // The part of the unit cube below x₁ + … + x₄ = 2 is half of it, and the simplex has 2⁴ / 4!.
      "four:<CUBOID:<1,1,1,1>, S:<1,2,3,4>:<2,2,2,2>:(SIMPLEX:4)>": [1 / 2, 7 / 6, 1 / 2, 2 / 3],
      "DEF a = CUBOID:<2,1,1,1>; MEASURE:(UNION:<STRUCT:<a, T:1:1, a>>)": 3,
      "DEF a = CUBOID:<3,1,1,1>; AA:MEASURE:([XOR, INTERSECTION]:<a, T:1:1:a, T:1:2:a>)": [3, 1],
      "MEASURE:(CUBOIDGRID:<4,4,4,4> - at:<0.5,0.5,0.5,0.5>:(CUBOIDGRID:<3,3,3,3>))": 175,
      "DEF a = CUBOID:<1,1,1,1>; [DIM, RN]:(a & T:4:2:a)": [-1, 4],
      "CUBOID:<1,1,1,1> + CUBE:1": /operand 1 has dimension 4 and operand 2 has dimension 3/,
    }),
  );

  describe("have the boundary and the Betti numbers of their point set", () => {
    programs(
      withPrelude({
        "[BETTI, SURFACE]:(turn:(CUBOID:<3,3,3,3> - at:<1,1,1,1>:(CUBOID:<1,1,1,1>)))": [
          [1, 0, 0, 1, 0],
          8 * 27 + 8,
        ],
        "BETTI:(CUBOID:<3,3,3,3> - at:<1,1,1,0>:(CUBOID:<1,1,1,3>))": [1, 0, 1, 0, 0],
        "BETTI:(CUBOID:<3,3,3,3> - at:<1,1,0,0>:(CUBOID:<1,1,3,3>))": [1, 1, 0, 0, 0],
        "BETTI:(CUBOID:<3,3,3,3> - T:1:1:(CUBOID:<1,3,3,3>))": [2, 0, 0, 0, 0],
        "BETTI:(CUBOID:<3,3,3,3> - at:<1,1,1,1>:(SIMPLEX:4))": [1, 0, 0, 1, 0],
        "[BETTI, SURFACE]:(STRUCT:<CUBOID:<3,3,3,1>, at:<1,1,1,1>, CUBOID:<1,1,1,1>>)": [
          [1, 0, 0, 0, 0],
          108 + 8 - 2,
        ],
      }),
    );
  });

  const unit = fc.integer({ min: -1000, max: 1000 }).map((n) => n / 1000);
  const solid = fc.constantFrom(
    "CUBE:1",
    "SIMPLEX:3",
    "CYLINDER:<0.7,1>:5",
    "CUBE:1 - at:<0.5,0.5,0.5>:(CUBE:1)",
  );

  it("agree with those of 3-space on prisms, however they are turned", async () => {
    await fc.assert(
      fc.asyncProperty(solid, solid, fc.tuple(unit, unit, unit), unit, async (a, b, shift, angle) => {
        const [inSpace, above] = await valueOf(`${PRELUDE}
          DEF a = ${a}; DEF b = (at:<${shift}> ~ ROTN:<${angle}, <1,2,3>>):(${b});
          DEF prism (p::IsPol) = turn:(p * Q:1);
          <four:<a, b>, four:<prism:a, prism:b>>`);
        above.forEach((measure, at) => expect(measure).toBeCloseTo(inSpace[at], 8));
      }),
      seeded,
    );
  });

  it("add up when the operands nearly coincide", async () => {
    const shape = fc.constantFrom(
      "CUBOID:<1,1,1,1>",
      "SIMPLEX:4",
      "CROSSPOLYTOPE:4",
      "SIMPLEX:2 * SIMPLEX:2",
    );
    await fc.assert(
      fc.asyncProperty(
        shape,
        fc.integer({ min: 3, max: 13 }),
        unit,
        unit,
        async (code, digits, angle, shift) => {
          const [whole, [both, either, first, one]] = await valueOf(`${PRELUDE}
          DEF a = turn:(${code}); DEF e = 1E-${digits};
          <MEASURE:a, four:<a, (T:2:(${shift} * e) ~ R:<1,3>:(${angle} * e) ~ R:<2,4>:e):a>>`);
          expect(both + either).toBeCloseTo(2 * whole, 7);
          expect(both + first).toBeCloseTo(whole, 7);
          expect(both + one).toBeCloseTo(either, 7);
          expect(one).toBeLessThan(40 * 10 ** -digits + 1e-8);
        },
      ),
      seeded,
    );
  });
});
