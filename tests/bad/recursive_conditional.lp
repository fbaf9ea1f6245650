fair :- paid : billed.
billed :- fair.
paid :- fair.
