// A list literal makes floats of its integers if it holds any float, so every count and index here goes through Int.
import {
  BOTH_ON_SHAPES,
  BOTH_PARTLY_SOUND,
  BOTH_SOUND,
  each,
  integersAt,
  sized,
} from "../script/conditions.ts";
import type { Library } from "../script/dialect.ts";

const ONE_LINERS = Object.entries({
  SIN: "sin(x)",
  TAN: "tan(x)",
  ASIN: "asin(x)",
  ACOS: "acos(x)",
  ATAN: "atan(x)",
  SINH: "sinh(x)",
  COSH: "cosh(x)",
  TANH: "tanh(x)",
  EXP: "exp(x)",
  LN: "log(x)",
  ABS: "abs(x)",
  FLOOR: "floor(x)",
  CEIL: "ceil(x)",
  ISNUM: "x isa Real && !(x isa Bool)",
  ISBOOL: "x isa Bool",
  ISSTRING: "x isa AbstractString",
})
  .map(([name, body]) => `\n${name}(x) = ${body}\n`)
  .join("");

const VALUES = `
const PI = Float64(pi)

function lazy(compute)
    known = []
    return () -> isempty(known) ? push!(known, compute())[1] : known[1]
end

item(position, items) = items[Int(position)]

upto(count) = collect(0:Int(count)-1)

fold(step, state, items) = foldl((so_far, x) -> step(Any[so_far, x]), items; init=state)

all_of(test, items) = all(test, items)

any_of(test, items) = any(test, items)

member(x, items) = x in items

total(numbers) = sum(Float64[x for x in numbers])

multiplied(numbers) = prod(Float64[x for x in numbers])

COMP(functions) = x -> foldr((f, value) -> f(value), functions; init=x)

CAT(parts) = Any[x for part in parts for x in part]

AL((x, items)) = pushfirst!(Any[y for y in items], x)

AR((items, x)) = push!(Any[y for y in items], x)

NN(count) = items -> repeat(items, Int(count))

SORTBY(key) = items -> items[sortperm(Any[key(x) for x in items])]

function MERGE(test)
    function merged((first_items, second_items))
        left, right, result = collect(first_items), collect(second_items), []
        while !isempty(left) && !isempty(right)
            push!(result, popfirst!(test(Any[left[1], right[1]]) ? right : left))
        end
        return vcat(result, left, right)
    end
    return merged
end

# Mulberry32.
function RANDOM(seed)
    function draw(index)
        a = UInt32(mod(Int(seed) + index * Int(0x6d2b79f5), 2^32))
        b = xor(a, a >> 15) * (a | UInt32(1))
        c = xor(b, b + xor(b, b >> 7) * (b | UInt32(61)))
        return xor(c, c >> 14) / 2^32
    end
    return count -> [draw(i) for i in 1:Int(count)]
end

CHARSEQ(text) = [string(letter) for letter in text]

STRING(texts) = join(texts)

ORD(letter) = Int(first(letter))

CHAR(code) = string(Char(Int(code)))

MOD((a, b)) = mod(a, b)

SMALLEST(numbers) = minimum(numbers)

FACT(n) = n <= 18 ? factorial(Int(n)) : factorial(big(Int(n)))

function CHOOSE((n, k))
    exact = k < 0 ? big(0) : binomial(big(Int(n)), Int(k))
    return exact <= 2^53 ? Int(exact) : exact
end

plus(u, v) = Float64[get(u, i, 0) + get(v, i, 0) for i in 1:max(length(u), length(v))]

minus(u, v) = Float64[get(u, i, 0) - get(v, i, 0) for i in 1:max(length(u), length(v))]

times(factor, v) = Float64[factor * x for x in v]

dot(u, v) = sum(Float64[a * b for (a, b) in zip(u, v)])

magnitude(v) = foldl(hypot, v; init=0.0)

# As keys, 0.0 and -0.0 would differ.
hashable(x) = x isa Vector ? Any[hashable(part) for part in x] : x isa Real ? x + 0.0 : x

distinct(items) = unique(x -> hashable(x), items)

function grouped(key, items)
    groups, places = [], Dict()
    for x in items
        place = get!(places, hashable(key(x)), length(groups) + 1)
        place > length(groups) && push!(groups, [])
        push!(groups[place], x)
    end
    return groups
end

# The function that gives an item's position from 1, or 0.
function numbering(items)
    positions = Dict{Any,Int}(hashable(x) => i for (i, x) in enumerate(items))
    return x -> get(positions, hashable(x), 0)
end

# The groups of items that are linked by common keys.
function connected(keys_of, items)
    leaders, owners = collect(1:length(items)), Dict()
    function leader(i)
        while leaders[i] != i
            leaders[i] = leaders[leaders[i]]
            i = leaders[i]
        end
        return i
    end
    for (number, x) in enumerate(items), key in keys_of(x)
        other = leader(get!(owners, hashable(key), number))
        leaders[leader(number)] = other
    end
    return [Any[items[k] for k in group] for group in grouped(leader, 1:length(items))]
end

# Makes coordinates equal where they differ by no more than a distance.
function snapped(cells, distance)
    points = [p for cell in cells for p in cell]
    snaps = Dict{Float64,Float64}[]
    for axis in 1:(isempty(points) ? 0 : length(points[1]))
        snap, previous = Dict{Float64,Float64}(), -Inf
        for x in sort(Float64[p[axis] + 0.0 for p in points])
            snap[x] = x - previous <= distance ? snap[previous] : x
            previous = x
        end
        push!(snaps, snap)
    end
    return [[[table[y + 0.0] for (table, y) in zip(snaps, p)] for p in cell] for cell in cells]
end

# Each column lists the rows in which it has a 1.
function rank_mod_2(columns)
    reduced = Dict{Int,Set{Int}}()
    for rows in columns
        rest = Set{Int}(rows)
        while !isempty(rest) && haskey(reduced, maximum(rest))
            symdiff!(rest, reduced[maximum(rest)])
        end
        if !isempty(rest)
            reduced[maximum(rest)] = rest
        end
    end
    return length(reduced)
end
`;

const SHAPES = `
const roundoff = 1e-10

function cells_of(shape)
    points, cells = Plasm.UKPOL(shape)
    return [[points[i] for i in unique(cell)] for cell in cells]
end

# Each cell is the convex hull of a list of points.
function shape_of(cells)
    points, numbers = Vector{Float64}[], Vector{Int}[]
    space = maximum([0; Int[length(p) for cell in cells for p in cell]])
    for cell in cells
        isempty(cell) && continue
        own = collect(length(points)+1:length(points)+length(cell))
        # On a line, Plasm.jl wants two ends even of a point.
        push!(numbers, space == 1 ? [own; own[1]] : own)
        append!(points, [Float64[get(p, i, 0) for i in 1:space] for p in cell])
    end
    return Plasm.MKPOL(points, numbers)
end

space_of(shape) = Plasm.RN(shape)

affine(matrix, shape) = Plasm.MAT([Float64[x for x in row] for row in matrix])(shape)

product(a, b) = Plasm.POWER([a, b])

assembled(shapes) = isempty(shapes) ? shape_of([]) : Plasm.STRUCT(Hpc[shape for shape in shapes])

function STRUCT(items)
    parts = []
    for x in reverse(items)
        if !(x isa Function)
            pushfirst!(parts, x)
        elseif !isempty(parts)
            parts = Any[x(assembled(parts))]
        end
    end
    return assembled(parts)
end

T(axes) = Plasm.T(Int.(axes))

S(axes) = Plasm.S(Int.(axes))

R((i, j)) = angle -> Plasm.R([Int(i), Int(j)])(Float64(angle))

function CYLINDER((radius, height))
    return sides -> sides < 3 || radius * height == 0 ?
        shape_of([]) :
        Plasm.CYLINDER(Float64[radius, height])(Int(sides))
end

function rgba(color)
    color isa AbstractString || return Point4d(color[1], color[2], color[3], get(color, 4, 1.0))
    hex = length(color) > 5 ? color[2:end] : join(digit^2 for digit in color[2:end])
    return rgba([parse(Int, hex[i:i+1]; base=16) / 255 for i in 1:2:length(hex)])
end

function painted(color, shape)
    is_wire = all(cell -> length(cell) <= 2, Plasm.UKPOL(shape)[2])
    names = [is_wire ? "line_color" : "face_color", "point_color", "color"]
    return PROPERTIES(Any[shape, [Any[name, color] for name in names]])
end

function PROPERTIES((shape, entries))
    table = Plasm.Properties()
    for (key, value) in entries
        table[key] = endswith(key, "color") ? rgba(value) : value
    end
    return Plasm.PROPERTIES(shape, table)
end

# Plasm.jl shows only the diffuse colour.
MATERIAL(numbers) = shape -> PROPERTIES(Any[painted(numbers[5:8], shape), [Any["material", numbers]]])

TYPE((shape, label)) = PROPERTIES(Any[shape, [Any["type", label]]])

function GETPROPERTY(key)
    function find(node)
        node isa Hpc || return []
        if haskey(node.properties, key)
            value = node.properties[key]
            return value isa Point4d ? Float64[x for x in value] : value
        end
        return length(node.childs) == 1 ? find(node.childs[1]) : []
    end
    return find
end

function TOPOS(label)
    function find(node)
        node isa Hpc || return Hpc[]
        get(node.properties, "type", nothing) == label && return [node]
        return Hpc[Hpc(node.T, [part]) for child in node.childs for part in find(child)]
    end
    return find
end
`;

export const PLASM_JL: Library = {
  title: "Plasm.jl",
  sound: new Set([...BOTH_SOUND, "ISPOL"]),
  partlySound: {
    ...BOTH_PARTLY_SOUND,
    ...BOTH_ON_SHAPES,
    ...each("SEL NN", integersAt(0)),
    // They pair two values in a list literal, where a truth value beside a number becomes a number.
    ...each("C INSL", (_, analysis) => !analysis.hasTruths),
    SQUARE: sized(),
  },
  definitions: ONE_LINERS + VALUES + SHAPES,
  lacks: { TEXTURE: "its viewer draws no images" },
};
