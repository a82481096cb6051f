// pyplasm has no empty shape that all its functions take, so exports write None for one.
import { type Expression, literalValue } from "../../expression.ts";
import {
  always,
  BOTH_ON_SHAPES,
  BOTH_PARTLY_SOUND,
  BOTH_SOUND,
  each,
  integersAt,
  itemsOf,
  sized,
  someItems,
  words,
} from "../script/conditions.ts";
import type { Condition, Library } from "../script/dialect.ts";

const VALUES = `
def lazy(compute):
    return functools.lru_cache(maxsize=None)(compute)

def item(position, items):
    return items[int(position) - 1]

def upto(count):
    return list(range(int(count)))

def fold(step, state, items):
    for x in items:
        state = step([state, x])
    return state

def all_of(test, items):
    return all(test(x) for x in items)

def any_of(test, items):
    return any(test(x) for x in items)

def member(x, items):
    return x in items

def total(numbers):
    return sum(numbers)

def multiplied(numbers):
    return functools.reduce(lambda a, b: a * b, numbers, 1)

def COMP(functions):
    return lambda x: functools.reduce(lambda value, f: f(value), reversed(functions), x)

def CAT(parts):
    return [x for part in parts for x in part]

def SORTBY(key):
    return lambda items: sorted(items, key=key)

def MERGE(test):
    def merge(args):
        left, right = list(args[0]), list(args[1])
        merged = []
        while left and right:
            merged.append((right if test([left[0], right[0]]) else left).pop(0))
        return merged + left + right
    return merge

# Mulberry32.
def RANDOM(seed):
    def draw(index):
        bits = (int(seed) + index * 0x6d2b79f5) % 2**32
        bits = (bits ^ bits >> 15) * (bits | 1) % 2**32
        bits ^= (bits + (bits ^ bits >> 7) * (bits | 61)) % 2**32
        return (bits ^ bits >> 14) / 2**32
    return lambda count: [draw(i + 1) for i in range(int(count))]

def STRING(texts):
    return "".join(texts)

def CHAR(code):
    return chr(int(code))

def FACT(n):
    return math.factorial(int(n))

def CHOOSE(args):
    n, k = args
    return FACT(n) // (FACT(k) * FACT(n - k)) if 0 <= k <= n else 0

def ISNUM(x):
    return isinstance(x, (int, float)) and not isinstance(x, bool)

def plus(u, v):
    return [a + b for a, b in itertools.zip_longest(u, v, fillvalue=0)]

def minus(u, v):
    return [a - b for a, b in itertools.zip_longest(u, v, fillvalue=0)]

def times(factor, v):
    return [factor * x for x in v]

def dot(u, v):
    return sum(a * b for a, b in zip(u, v))

def magnitude(v):
    return math.hypot(*v)

def hashable(x):
    return tuple(hashable(part) for part in x) if isinstance(x, list) else x

def distinct(items):
    return list({hashable(x): x for x in items}.values())

def grouped(key, items):
    groups = {}
    for x in items:
        groups.setdefault(hashable(key(x)), []).append(x)
    return list(groups.values())

# The function that gives an item's position from 1, or 0.
def numbering(items):
    positions = {hashable(x): i + 1 for i, x in enumerate(items)}
    return lambda x: positions.get(hashable(x), 0)

# The groups of items that are linked by common keys.
def connected(keys_of, items):
    leaders, owners = list(range(len(items))), {}
    def leader(i):
        while leaders[i] != i:
            leaders[i] = leaders[leaders[i]]
            i = leaders[i]
        return i
    for i, x in enumerate(items):
        for key in keys_of(x):
            leaders[leader(i)] = leader(owners.setdefault(hashable(key), i))
    return [[items[i] for i in group] for group in grouped(leader, range(len(items)))]

# Makes coordinates equal where they differ by no more than a distance.
def snapped(cells, distance):
    snaps = []
    for values in zip(*(p for cell in cells for p in cell)):
        snap, previous = {}, None
        for x in sorted(set(values)):
            snap[x] = snap[previous] if previous is not None and x - previous <= distance else x
            previous = x
        snaps.append(snap)
    return [[[snap[x] for snap, x in zip(snaps, p)] for p in cell] for cell in cells]

# Each column lists the rows in which it has a 1.
def rank_mod_2(columns):
    reduced = {}
    for rows in columns:
        rest = set(rows)
        while rest and max(rest) in reduced:
            rest ^= reduced[max(rest)]
        if rest:
            reduced[max(rest)] = rest
    return len(reduced)
`;

const SHAPES = `
# pyplasm keeps coordinates in single precision.
roundoff = 2e-6

# None is the empty shape.
def ISPOL(x):
    return x is None or pyplasm.ISPOL(x)

def cells_of(shape):
    if shape is None:
        return []
    points, cells, _ = pyplasm.UKPOL(shape)
    return [[list(points[i - 1]) for i in cell] for cell in cells]

# Each cell is the convex hull of a list of points. None is the empty shape.
def shape_of(cells):
    points, numbers = [], []
    for cell in cells:
        if cell:
            numbers.append([len(points) + i + 1 for i in range(len(cell))])
            points += cell
    if not points:
        return None
    space = max(len(p) for p in points)
    return pyplasm.MKPOL([[p + [0] * (space - len(p)) for p in points], numbers, [[1]]])

def space_of(shape):
    return 0 if shape is None else pyplasm.RN(shape)

def affine(matrix, shape):
    return None if shape is None else pyplasm.MAT([[float(x) for x in row] for row in matrix])(shape)

def product(a, b):
    return None if a is None or b is None else pyplasm.POWER([a, b])

# None is the empty shape.
def assembled(shapes):
    parts = [shape for shape in shapes if shape is not None]
    return pyplasm.STRUCT(parts) if parts else None

def STRUCT(items):
    parts = []
    for x in reversed(items):
        if not callable(x):
            parts.append(x)
        elif any(part is not None for part in parts):
            parts = [x(assembled(parts[::-1]))]
    return assembled(parts[::-1])

# pyplasm wants its axes as integers.
def transform(kind, axes, amounts):
    whole = [int(axis) for axis in axes] if isinstance(axes, list) else int(axes)
    return lambda shape: None if shape is None else kind(whole)(amounts)(shape)

def T(axes):
    return lambda amounts: transform(pyplasm.T, axes, amounts)

def S(axes):
    return lambda factors: transform(pyplasm.S, axes, factors)

def R(axes):
    return lambda angle: transform(pyplasm.R, axes, angle)

def UNION(shapes):
    parts = [shape for shape in shapes if shape is not None]
    return pyplasm.UNION(parts) if parts else None

def XOR(shapes):
    parts = [shape for shape in shapes if shape is not None]
    return pyplasm.XOR(parts) if parts else None

def DIFFERENCE(shapes):
    parts = [shape for shape in shapes if shape is not None]
    return None if shapes[0] is None else pyplasm.DIFFERENCE(parts)

def INTERSECTION(shapes):
    if any(callable(shape) for shape in shapes):
        return pointwise(INTERSECTION, shapes)
    return None if any(shape is None for shape in shapes) else pyplasm.INTERSECTION(shapes)

def painted(color, shape):
    if isinstance(color, str):
        digits = color[1:] if len(color) > 5 else "".join(2 * digit for digit in color[1:])
        color = [int(digits[i : i + 2], 16) / 255 for i in range(0, len(digits), 2)]
    return None if shape is None else pyplasm.COLOR([float(x) for x in color])(shape)

def MATERIAL(numbers):
    return lambda shape: None if shape is None else pyplasm.MATERIAL(numbers)(shape)

def TEXTURE(path):
    return lambda shape: None if shape is None else pyplasm.TEXTURE(path)(shape)

# pyplasm shows one colour for a shape, and keeps no other property.
def PROPERTIES(args):
    shape, entries = args[0], dict(args[1])
    for key in ["face_color", "color", "line_color", "point_color"]:
        if key in entries:
            return painted(entries[key], shape)
    return shape

# pyplasm keeps no labels.
def TYPE(args):
    return args[0]
`;

const NO_PROPERTIES = "its shapes keep no labels or properties to read back";

const ON_SHAPES: Readonly<Record<string, Condition>> = {
  ...BOTH_ON_SHAPES,
  ...each("ISPOL JOIN UNION DIFFERENCE XOR TOP BOTTOM MATERIAL TEXTURE", always),
  R: integersAt(0),
  INTERSECTION: ([shapes], analysis) =>
    itemsOf(shapes).length > 0 && itemsOf(shapes).every((shape) => analysis.isShape(shape)),
  COLOR: ([color], analysis) =>
    analysis.is("sequence", color) && (color.kind === "library" || itemsOf(color).length > 2),
};

/** pyplasm copies a cell's vertices into room for all the points, which repeats could overrun. */
function repeatsNoVertex(cells: Expression): boolean {
  const written = literalValue(cells);
  return (
    Array.isArray(written) &&
    written.every((cell) => Array.isArray(cell) && new Set(cell).size === cell.length)
  );
}

function withoutNone(condition: Condition): Condition {
  return (args, analysis) => !analysis.mayBeEmpty && condition(args, analysis);
}

export const PYPLASM: Library = {
  title: "pyplasm",
  sound: new Set([
    ...BOTH_SOUND,
    ...words(`C INSL INSR TREE TT SEL AL AR DISTL DISTR TRANS NN CHARSEQ ORD MOD PI SIN TAN ASIN ACOS ATAN SINH COSH TANH EXP LN ABS
      FLOOR CEIL SMALLEST ISBOOL ISSTRING ISCHAR ISNULL ISPAIR`),
  ]),
  partlySound: {
    ...BOTH_PARTLY_SOUND,
    CAT: someItems,
    ...each("SQRT SQR", ([x], analysis) => analysis.isFloat(x)),
    POLYLINE: sized(),
    ...each("CYLINDER CONE TUBE RING CIRCUMFERENCE", sized(integersAt(1))),
    MKPOL: ([lists], analysis) =>
      itemsOf(lists).length === 3 && repeatsNoVertex(analysis.resolve(itemsOf(lists)[1])),
    ...Object.fromEntries(
      Object.entries(ON_SHAPES).map(([name, condition]) => [name, withoutNone(condition)]),
    ),
  },
  definitions: VALUES + SHAPES,
  lacks: { GETPROPERTY: NO_PROPERTIES, TOPOS: NO_PROPERTIES },
};
