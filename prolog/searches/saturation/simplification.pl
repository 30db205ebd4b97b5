:- module(plcop_simplification,
          [ resolve_variables/1,        % ?Literals
            resolve_variables/2,        % +Store, ?Literals
            simplify/5,                 % +Store, +Frozen, -Simpler, -Reasons, ?Tail
            subsume/5,                  % +Store, +Frozen, -Shorter, -Reasons, ?Tail
            embeds/4                    % +Literals, +Frozen, ?Cut0, -Cut
          ]).
:- use_module(library(lists), [member/2, select/3, selectchk/3]).
:- use_module(plcop(normal_form), [normal_clause/4]).
:- use_module(plcop(solving), [solve_equations/1]).
:- use_module(plcop(lemmas), [freeze_variables/1]).
:- use_module(plcop(formula), [complement/2]).
:- use_module(signature, [admit_symbols/2]).
:- set_prolog_flag(optimise, true).

/** <module> Demodulation and subsumption: simplifying a clause by the active ones

These fail for a clause that is redundant. The Reasons are the instances used.
*/

%   In the path ordering, a normal form can be exponentially large. A clause stays
%   as it is if it takes more inferences than this.
most_for_demodulation(300 000).

%!  resolve_variables(?Literals) is det.
%!  resolve_variables(+Store, ?Literals) is det.
%
%   `X != t | C` says the same as C with t for X. With a Store that has arithmetic,
%   an equation is solved for X first.

resolve_variables(Store, Literals) :-
    (   Store:arithmetic
    ->  solve_equations(Literals),
        \+ \+ ( freeze_variables(Literals), admit_symbols(Store, Literals) )
    ;   resolve_variables(Literals)
    ).

resolve_variables([]).
resolve_variables([Literal|Literals]) :-
    (   Literal = -(Left=Right),
        ( var(Left) ; var(Right) ),
        unify_with_occurs_check(Left, Right)
    ->  true
    ;   true
    ),
    resolve_variables(Literals).

%!  simplify(+Store, +Frozen, -Simpler, -Reasons, ?Tail) is semidet.
%
%   Demodulate with unit equations, and drop the literals that a unit clause or
%   reflexivity refutes. Fails for a tautology, or if a unit clause subsumes it.
%   Arithmetic is evaluated last.

simplify(Store, Frozen, Simpler, Reasons, Tail) :-
    (   Store:arithmetic
    ->  bounded(Frozen, Store, Normal, Reasons, Steps, done),
        normal_clause(Normal, Literals, Steps, Tail),
        ( Literals == Normal -> true ; admit_symbols(Store, Literals) )
    ;   Store:path_ordering
    ->  bounded(Frozen, Store, Literals, Reasons, Tail, _)
    ;   literals(Frozen, Store, Literals, Reasons, Tail)
    ),
    (   Literals = [_, _|_]
    ->  sort(Literals, Simpler),
        \+ ( member(-Atom, Simpler), memberchk(Atom, Simpler) )
    ;   Simpler = Literals
    ).

bounded(Frozen, Store, Literals, Reasons, Tail, Outcome) :-
    most_for_demodulation(Most),
    call_with_inference_limit(literals(Frozen, Store, Normal, Steps, Tail), Most, Ending),
    !,
    (   Ending == inference_limit_exceeded
    ->  Literals-Reasons-Outcome = Frozen-Tail-given_up
    ;   Literals-Reasons-Outcome = Normal-Steps-done
    ).

literals([], _, [], Tail, Tail).
literals([Literal|Literals], Store, Kept, Reasons, Tail) :-
    (   Literal = -Atom
    ->  normal_atom(Atom, Store, Normal, Reasons, Reasons1),
        (   true_atom(Normal, Store, Reasons1, Reasons2)
        ->  Kept = More
        ;   \+ Store:false_unit(Normal, _),
            Kept = [-Normal|More],
            Reasons1 = Reasons2
        )
    ;   normal_atom(Literal, Store, Normal, Reasons, Reasons1),
        (   Store:false_unit(Normal, Unit)
        ->  Kept = More,
            Reasons1 = [Unit|Reasons2]
        ;   \+ true_atom(Normal, Store, _, _),
            Kept = [Normal|More],
            Reasons1 = Reasons2
        )
    ),
    literals(Literals, Store, More, Reasons2, Tail).

normal_atom(Atom, Store, Normal, Reasons, Tail) :-
    Store:normal_atom(Atom, Rewritten, Reasons, Tail),
    (   Rewritten = (Left=Right),
        Left @< Right
    ->  Normal = (Right=Left)
    ;   Normal = Rewritten
    ).

true_atom(Atom, Store, Reasons, Tail) :-
    (   Atom = (Left=Right)
    ->  equal(Left, Right, Store, Reasons, Tail)
    ;   Store:true_unit(Atom, Unit),
        Reasons = [Unit|Tail]
    ).

%   By the equations that cannot be oriented, as the others have rewritten both.

equal(Left, Right, Store, Reasons, Tail) :-
    (   Left == Right
    ->  Reasons = Tail
    ;   Store:unoriented(Left, Right, Unit)
    ->  Reasons = [Unit|Tail]
    ;   compound(Left),
        compound(Right),
        compound_name_arguments(Left, Name, Lefts),
        compound_name_arguments(Right, Name, Rights),
        all_equal(Lefts, Rights, Store, Reasons, Tail)
    ).

all_equal([], [], _, Tail, Tail).
all_equal([Left|Lefts], [Right|Rights], Store, Reasons, Tail) :-
    equal(Left, Right, Store, Reasons, Rest),
    all_equal(Lefts, Rights, Store, Rest, Tail).

%!  subsume(+Store, +Frozen, -Shorter, -Reasons, ?Tail) is semidet.
%
%   Fails if an instance of an active clause is part of Frozen. If it would be
%   but for the sign of one literal, that literal is cut.

subsume(Store, Frozen, Shorter, Reasons, Tail) :-
    length(Frozen, Length),
    (   Length > 1,
        select(Literal, Frozen, Others),
        either_way(Literal, Key),
        (   Key = -Atom
        ->  Sign = negative
        ;   Atom = Key,
            Sign = positive
        ),
        Store:subsumer(Atom, Count, Wanted, Rest, Instance),
        Count =< Length,
        ( Wanted == Sign -> Cut0 = none ; Cut0 = cut(Literal) ),
        embeds(Rest, Others, Cut0, Cut)
    ->  Cut = cut(Gone),
        selectchk(Gone, Frozen, Left),
        Reasons = [Instance|More],
        subsume(Store, Left, Shorter, More, Tail)
    ;   Shorter = Frozen,
        Reasons = Tail
    ).

%!  embeds(+Literals, +Frozen, ?Cut0, -Cut) is nondet.
%
%   Match each of the Literals with its own one of Frozen. If Cut0 is `none`, one
%   may match the complement of a literal L instead, and then Cut is cut(L).

embeds([], _, Cut, Cut).
embeds([Literal|Literals], Frozen, Cut0, Cut) :-
    (   among(Literal, Frozen, _, Others),
        Cut1 = Cut0
    ;   Cut0 == none,
        complement(Literal, Complement),
        among(Complement, Frozen, Gone, Others),
        Cut1 = cut(Gone)
    ),
    embeds(Literals, Others, Cut1, Cut).

among(Literal, Frozen, Member, Others) :-
    either_way(Literal, Member),
    \+ \+ memberchk(Member, Frozen),
    select(Member, Frozen, Others).

either_way(Literal, Literal).
either_way(Left=Right, Right=Left).
either_way(-(Left=Right), -(Right=Left)).
