% Higher priorities are settled first; the default is 0 and negative ones come after it.
1 { a; b; c } 2.
#minimize { 1@2 : a; 1@2,x : not b }.
#minimize { 5 : b; -2 : c }.
#minimize { 7@-1 : c; -9@-1 : a }.
% optimum: 0 3 7
