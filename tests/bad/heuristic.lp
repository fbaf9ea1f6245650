{ a }.
#heuristic a. [1,true]
