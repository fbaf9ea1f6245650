% Strings may hold escaped quotes, backslashes and newlines, and comment signs.
s("say \"hi\""). s("back\\slash"). s("two\nlines"). s("").
s("50% off"). s("%* kept *%"). s("a. b :- c"). s("a").
distinct :- "a" != a, "1" != 1, "\\n" != "\n".
count(N) :- N = #count { S : s(S) }.
% answer sets: 1
