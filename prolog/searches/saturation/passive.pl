:- module(plcop_passive,
          [ new_passive/2,              % +Settings, -Passive
            add_passive/3,              % +Candidate, +Passive0, -Passive
            add_item/3,                 % +Item, +Passive0, -Passive
            next_passive/3,             % +Passive0, -Candidate, -Passive
            take_item/3                 % +Queue0, -Candidate, -Queue
          ]).
:- use_module(library(heaps), [add_to_heap/4, empty_heap/1, get_from_heap/4]).
:- use_module(weights, [near_weight/2, plain_weight/2, weight_expansion/2]).
:- set_prolog_flag(optimise, true).

/** <module> The clauses that wait for their turn

A candidate is candidate(Recipe, Weight, Age, Role), and holds no clause: the
few that are chosen are made again. Its Age is the depth of its derivation, and
its Role is `goal` if that has a clause of the conjecture.

Each waits in three queues, which take turns: by its weight with the symbols
of the conjecture discounted, by its plain weight, and by its age.
*/

goal_expansion(Goal, Inline) :-
    weight_expansion(Goal, Inline).

%!  new_passive(+Settings, -Passive) is det.

new_passive(Settings, passive(0, 0, choice(Oldest, Penalty), Empty, Empty, Empty)) :-
    _{oldest_every: Oldest, axiom_weight: Factor} :< Settings,
    Penalty is round(16*Factor),
    empty_heap(Empty).

%!  add_passive(+Candidate, +Passive0, -Passive) is det.
%!  add_item(+Item, +Passive0, -Passive) is det.

add_passive(Candidate, Passive0, Passive) :-
    add_item(item(Candidate), Passive0, Passive).

add_item(Item, passive(Count0, Turn, Choice, Near0, Light0, Old0),
         passive(Count, Turn, Choice, Near, Light, Old)) :-
    Item = item(candidate(_, Weight, Age, Role)),
    Count is Count0+1,
    ( Role == goal -> Factor = 16 ; arg(2, Choice, Factor) ),
    plain_weight(Weight, Plain),
    near_weight(Weight, Own),
    NearKey is (Factor*Own)<<30 + Count,        % as one integer, the second part breaks ties
    LightKey is Plain<<30 + Count,
    OldKey is Age<<40 + Factor*Own,
    add_to_heap(Near0, NearKey, Item, Near),
    add_to_heap(Light0, LightKey, Item, Light),
    add_to_heap(Old0, OldKey, Item, Old).

%!  next_passive(+Passive0, -Candidate, -Passive) is semidet.

next_passive(passive(Count, Turn0, Choice, Near0, Light0, Old0), Candidate,
             passive(Count, Turn, Choice, Near, Light, Old)) :-
    Turn is Turn0+1,
    arg(1, Choice, Oldest),
    (   Turn mod Oldest =:= 0
    ->  take_item(Old0, Candidate, Old),
        Near-Light = Near0-Light0
    ;   (Turn-Turn//Oldest) mod 4 =:= 0
    ->  take_item(Light0, Candidate, Light),
        Near-Old = Near0-Old0
    ;   take_item(Near0, Candidate, Near),
        Light-Old = Light0-Old0
    ).

%!  take_item(+Queue0, -Candidate, -Queue) is semidet.
%
%   A queue is a heap of item(Candidate), and others may share its items.

take_item(Queue0, Candidate, Queue) :-
    get_from_heap(Queue0, _, Item, Queue1),
    (   Item = item(taken)
    ->  take_item(Queue1, Candidate, Queue)
    ;   arg(1, Item, Candidate),
        setarg(1, Item, taken),
        Queue = Queue1
    ).
