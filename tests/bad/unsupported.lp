#script (python)
def f(x): return x.number
#end.
p(@f(1)).
&diff { a - b } <= 3.
#program step(t).
#edge (a,b).
#include <incmode>.
