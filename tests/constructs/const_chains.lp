% A #const may use a later one, and replaces terms but not predicate or function names.
#const area = side*side.
#const side = 3.
#const tag = box(area,"side").
p(area; tag; -side; side(side)).
side.
{ q(1..side) } = side-1.
% answer sets: 3
