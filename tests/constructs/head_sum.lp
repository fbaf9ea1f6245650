% A #sum head chooses only atoms whose conditions hold, and bounds their total weight.
w(a,2; b,3; c,-1).
{ open }.
2 <= #sum { W,I : take(I) : w(I,W); 2,bonus : extra : open } <= 4.
#show take/1. #show extra/0. #show open/0.
% answer sets: 12
