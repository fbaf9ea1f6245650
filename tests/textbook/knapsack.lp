% Pack the most valuable selection of items that stays within a weight limit.
#const limit = 26.
% item(Name, Weight, Value)
item("tent",11,20). item("stove",5,9). item("rope",4,5). item("lamp",2,6).
item("map",1,7). item("kettle",3,3). item("axe",7,9). item("blanket",6,11).
item("radio",4,6). item("boots",8,13).

{ pack(I) } :- item(I,_,_).
:- #sum { W,I : pack(I), item(I,W,_) } > limit.

#maximize { V,I : pack(I), item(I,_,V) }.
#show pack/1.
% optimum: -53
