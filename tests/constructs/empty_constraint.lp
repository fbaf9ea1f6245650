% A constraint with an empty body rules out every answer set.
{ a }.
:- .
% answer sets: 0
