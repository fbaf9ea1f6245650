% Powers of zero and negative numbers, negative exponents, and how ** groups.
base(-2..2). exponent(-2..3).
power(B,E,B**E) :- base(B), exponent(E).
chained(2**3**2). signed(-2**2). scaled(2*3**2).
% answer sets: 1
