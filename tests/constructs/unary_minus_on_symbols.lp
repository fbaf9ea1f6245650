% Minus flips the sign of constants, functions and tuples, and is undefined on strings.
t(a; -b; f(1); (1,2); 3; "s"; #sup).
flipped(X,-X) :- t(X).
twice(-(-a)).
negative_function(Y) :- flipped(_,-f(Y)).
% answer sets: 1
