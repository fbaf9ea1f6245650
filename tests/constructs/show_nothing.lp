% A bare #show hides every atom, yet answer sets that look alike are still counted apart.
{ a; b; c }.
#show.
#show lit : a, b.
% answer sets: 8
