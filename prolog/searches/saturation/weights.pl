:- module(plcop_weights,
          [ weights/3,                  % +Plain, +Near, -Weight
            plain_weight/2,             % +Weight, -Plain
            near_weight/2,              % +Weight, -Near
            clause_weight/3,            % +Store, +Frozen, -Weight
            larger_weight/3,            % +One, +Other, -Weight
            weight_expansion/2          % +Goal, -Inline
          ]).

/** <module> The two weights of a clause

The _plain_ weight counts its symbols. In the _near_ weight, those of the
conjecture count less. Weighing is an inner loop of saturation, so the two are
kept in one integer, and one addition serves both.
*/

%!  weights(+Plain, +Near, -Weight) is det.
%!  plain_weight(+Weight, -Plain) is det.
%!  near_weight(+Weight, -Near) is det.
%!  weight_expansion(+Goal, -Inline) is semidet.
%
%   Modules compile the two accessors inline.

weights(Plain, Near, Weight) :-
    Weight is Plain+Near<<20.

weight_expansion(plain_weight(Weight, Plain), Plain is Weight /\ 0xFFFFF).
weight_expansion(near_weight(Weight, Near), Near is Weight>>20).

plain_weight(Weight, Plain) :-
    weight_expansion(plain_weight(Weight, Plain), Inline),
    call(Inline).

near_weight(Weight, Near) :-
    weight_expansion(near_weight(Weight, Near), Inline),
    call(Inline).

%!  larger_weight(+One, +Other, -Weight) is det.
%
%   The larger of the two, less an eighth of the gap between their near weights,
%   since a rule that shrinks terms is worth more.

larger_weight(One, Other, Weight) :-
    Discount is abs(One>>20-Other>>20)//8,
    Weight is max(One, Other)-Discount<<20.

%!  clause_weight(+Store, +Frozen, -Weight) is det.

clause_weight(Store, Frozen, Weight) :-
    weight(Frozen, Store, 0, Weight).

weight([], _, Weight, Weight).
weight([Literal|Literals], Store, Weight0, Weight) :-
    (   Literal = -Atom
    ->  Store:weigh(Atom, Weight0, Weight1)
    ;   Store:weigh(Literal, Weight0, Weight1)
    ),
    weight(Literals, Store, Weight1, Weight).
