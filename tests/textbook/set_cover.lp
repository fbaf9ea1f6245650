% Hire the cheapest team of interpreters that covers every language.
speaks(ana,(basque;czech;dutch)). speaks(ben,(czech;farsi)).
speaks(cho,(dutch;greek;hindi)). speaks(dev,(farsi;hindi;irish;korean)).
speaks(eli,(basque;greek)). speaks(fay,(irish;czech)).
speaks(gus,korean). speaks(hui,(basque;dutch;farsi;korean)).
fee(ana,7; ben,3; cho,6; dev,9; eli,4; fay,4; gus,2; hui,8).
language(L) :- speaks(_,L).

1 { hire(P) : speaks(P,L) } :- language(L).

:~ hire(P), fee(P,F). [F@1,P]
#show hire/1.
% optimum: 18
