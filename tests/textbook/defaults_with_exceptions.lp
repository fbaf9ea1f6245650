% Defaults with exceptions: mammals are on land, whales are not unless stranded,
% and an animal that falls under two conflicting defaults may follow either.
#defined captive/1.
mammal(badger; otter). whale(orca; minke). stranded(minke).
swimmer(otter; newt). amphibian(newt).

mammal(X) :- whale(X).
on_land(X) :- mammal(X), not exception(land,X), not -on_land(X).
on_land(X) :- amphibian(X), not -on_land(X).
-on_land(X) :- swimmer(X), not on_land(X).
-on_land(X) :- whale(X), not exception(sea,X).
on_land(X) :- stranded(X).

exception(land,X) :- whale(X).
exception(sea,X) :- stranded(X).
-captive(X) :- mammal(X), not captive(X).

#show on_land/1.
#show -on_land/1.
#show -captive/1.
% answer sets: 4
