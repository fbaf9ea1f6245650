% #min and #max heads choose atoms and bound the extreme weight among them.
n(1..3).
#min { X : low(X) : n(X) } = 2.
#max { X : high(X) : n(X) } <= 2.
% answer sets: 8
