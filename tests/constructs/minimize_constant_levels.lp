% A level with only fixed or zero costs is still reported, and one with no instances is not.
a. { b }.
:~ a. [4@3]
:~ b. [0@2]
:~ not a. [1@1]
:~ not b. [2@0]
% optimum: 4 0 0
