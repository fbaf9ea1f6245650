% #heuristic leaves the answer sets as they are.
{ p(1..3) } 2.
#heuristic p(X) : X = 1..2. [X@1,true]
#heuristic p(3) : not p(1). [5,level]
#heuristic p(2). [-1,sign]
% answer sets: 7
