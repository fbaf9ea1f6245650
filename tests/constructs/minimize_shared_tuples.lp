% A tuple is paid once for each priority, however many statements yield it.
{ a; b; c } >= 2.
#minimize { 3,t : a; 3,t : b; 2,u : c }.
:~ c. [3,t]
:~ a. [3@1,t]
:~ b. [3@1,t]
% optimum: 3 3
