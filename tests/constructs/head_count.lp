% A #count head chooses atoms and bounds the number of distinct tuples.
item(1,red; 2,red; 3,blue; 4,green).
#count { C : take(I) : item(I,C) } = 2.
#show take/1.
% answer sets: 7
