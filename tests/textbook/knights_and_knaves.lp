% Knights always tell the truth and knaves always lie. Decide who is which from what they say.
islander(pia;quin;rex;sol;tam).
knight(X) ; -knight(X) :- islander(X).

% Pia: "Quin is a knave."
truthful(pia) :- -knight(quin).
% Quin: "At least three of us are knaves."
truthful(quin) :- 3 <= #count { X : -knight(X) }.
% Rex: "Pia and Tam are of the same kind."
truthful(rex) :- knight(pia), knight(tam).
truthful(rex) :- -knight(pia), -knight(tam).
% Sol: "Everyone else is a knave."
truthful(sol) :- -knight(X) : islander(X), X != sol.
% Tam: "Rex or Pia is a knight."
truthful(tam) :- knight(rex;pia).

:- knight(X), not truthful(X).
:- -knight(X), truthful(X).
#show knight/1.
#show -knight/1.
% answer sets: 1
