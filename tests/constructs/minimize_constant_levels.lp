% A level with only fixed or zero costs is still reported, and one with no instances is not.
a. { b }.
#defined c/0.
:~ a. [4@3]
:~ b. [0@2]
:~ c. [1@1]
:~ not b. [2@0]
% optimum: 4 0 0
