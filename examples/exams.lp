% A timetable of exams for which clingo prints only UNSATISFIABLE.
% Try `:solve`.
slot(mon; tue).
takes(s1,logic). takes(s1,algebra).
takes(s2,algebra). takes(s2,physics).
takes(s3,physics). takes(s3,logic).

exam(E) :- takes(_,E).
1 { at(E,S) : slot(S) } 1 :- exam(E).
:- takes(P,E), takes(P,F), E < F, at(E,S), at(F,S).

#show at/2.
