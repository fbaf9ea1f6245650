% From loosest to tightest: interval, ^, ?, &, sums, products, powers, unary operators.
p(1, 1^3?2). p(2, 4?6&3). p(3, 6&3+1). p(4, 2+3*4).
p(5, 10-3-2). p(6, 24/4/2). p(7, 7\4*2). p(8, ~1+1).
p(9, 1+1..2*2). p(10, 2- -3). p(11, ~1**2).
% answer sets: 1
