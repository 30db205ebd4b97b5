:- module(plcop_triggers,
          [ clause_triggers/4           % +Kind, +Patterns, +Numbers, -Triggers
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, include/3, maplist/2, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module(plcop(matrix), [matrix_arithmetic/0]).
:- use_module(plcop(formula), [literal_atom/2]).
:- use_module(plcop(tptp/numbers), [numeral_value/3, operation/4]).
:- use_module(type_tags, [tagged_variable/3, type_tag/1]).
:- set_prolog_flag(optimise, true).

/** <module> What to look for in the assignment, to instantiate a clause

A _pattern_ is false(Literal), which matches where the assignment makes the literal
false, or term(Term), which matches where the assignment has such a term. A
_trigger_ is a list of patterns that have all of the clause's variables, or
all that any pattern has.

Every innermost pattern starts a trigger, which is completed greedily. So an instance is
found if its literals are false, or all but one, or if its terms are there.
*/

%   Completing a trigger looks at each pattern for each variable. In a very long clause, only
%   the first patterns start one.

completion_effort(20 000).

%!  clause_triggers(+Kind, +Patterns, +Numbers, -Triggers) is det.
%
%   A clause's Patterns are terms pattern(Slot, Pattern, Variables, Inner). Its variables are
%   the numbers of their slots, as in queries.pl. Variables has a bit for the slot of each of
%   the Pattern's, and Inner one for each subterm that has them all. Numbers lists the left
%   sides of the equations between numbers. Each trigger is a list of slots. If Kind is
%   `terms`, a literal without a term starts none, unless all do.

clause_triggers(Kind, Patterns, Numbers, Triggers) :-
    include(binds, Patterns, Binding),
    (   type_tag(Tag)
    ->  tagged_patterns(Tag, Binding, Every, Types)
    ;   Every = Binding,
        Types = 0
    ),
    foldl(add_variables, Every, 0, All),
    (   matrix_arithmetic,
        exclude(is_linear(Numbers), Every, Own),
        foldl(add_variables, Own, 0, All)
    ->  Usable = Own
    ;   Usable = Every
    ),
    foldl(add_slot, Usable, 0, Slots),
    include(is_innermost(Slots), Usable, Innermost),
    without_unless_all(has_only(Types), Innermost, Wanted),
    ( Kind == terms -> without_unless_all(is_bare, Wanted, Openers) ; Openers = Wanted ),
    length(Usable, Count),
    completion_effort(Effort),
    Most is max(1, Effort//max(1, Count*popcount(All))),
    first_of(Most, Openers, Starts),
    maplist(completed(Usable, All), Starts, Sized),
    sort(Sized, Sorted),
    pairs_values(Sorted, Sets),
    % Long clauses are common with arithmetic, and each trigger takes time to match.
    ( matrix_arithmetic, Count > 40 -> Room = 2 ; Room = 8 ),
    minimal(Sets, Room, [], Kept),
    maplist(bits, Kept, Triggers).

:- meta_predicate without_unless_all(1, +, -).

without_unless_all(Test, Patterns, Kept) :-
    exclude(Test, Patterns, Others),
    ( Others == [] -> Kept = Patterns ; Kept = Others ).

%   Under type tags, a term counts only with its tag. A tagged variable is a pattern only if
%   no other has that variable. Types has a bit for each variable that stands for a type.

tagged_patterns(Tag, Patterns, Usable, Types) :-
    include(fits_tags(Tag), Patterns, Fitting),
    partition(is_tagged_variable(Tag), Fitting, Variables, Own),
    foldl(add_variables, Own, 0, Covered),
    exclude(has_only(Covered), Variables, Needed),
    append(Own, Needed, Usable),
    foldl(clear_slot(Tag), Variables, -1, Types).

fits_tags(Tag, pattern(_, term(Term), _, _)) :-
    !,
    functor(Term, Tag, 2).
fits_tags(Tag, pattern(_, false(Literal), _, _)) :-
    \+ ( Literal = -(Left=Right), tagged_variable(Tag, Left, _), tagged_variable(Tag, Right, _) ).

is_tagged_variable(Tag, pattern(_, term(Term), _, _)) :-
    tagged_variable(Tag, Term, _).

clear_slot(Tag, pattern(_, term(Term), _, _), Before, After) :-
    tagged_variable(Tag, Term, Slot),
    After is Before /\ \(1<<Slot).

has_only(Slots, pattern(_, _, Variables, _)) :-
    Variables /\ \Slots =:= 0.

is_bare(pattern(_, false(Literal), _, _)) :-
    literal_atom(Literal, Atom),
    Atom =.. [_|Arguments],
    maplist(integer, Arguments).

binds(pattern(_, Pattern, Variables, _)) :-
    Variables =\= 0,
    \+ ( Pattern = false(-(Left=Right)), integer(Left), integer(Right) ).

add_variables(pattern(_, _, Variables, _), Before, After) :-
    After is Before \/ Variables.

add_slot(pattern(Slot, _, _, _), Before, After) :-
    After is Before \/ 1<<Slot.

%   Sums and comparisons are everywhere, and serve as patterns only if nothing else does.

is_linear(Numbers, pattern(_, false(Side=_), _, _)) :-
    !,
    memberchk(Side, Numbers).
is_linear(_, pattern(_, Pattern, _, _)) :-
    arg(1, Pattern, Literal),
    literal_atom(Literal, Term),
    Term =.. [Name|Arguments],
    operation(Name, _, Operation, _),
    (   memberchk(Operation, [product, quotient])
    ->  member(Argument, Arguments),
        numeral_value(Argument, _, _)
    ;   memberchk(Operation, [less, sum, difference, uminus])
    ).

%   A pattern with the same variables as a subterm finds no more than that.

is_innermost(Slots, pattern(_, _, _, Inner)) :-
    Inner /\ Slots =:= 0.

first_of(Most, List, First) :-
    (   length(List, Count),
        Count > Most
    ->  length(First, Most),
        append(First, _, List)
    ;   First = List
    ).

completed(Patterns, All, pattern(Slot, _, Variables, _), Size-Set) :-
    Start is 1<<Slot,
    complete(Patterns, All, Variables, Start, Set),
    Size is popcount(Set).

complete(Patterns, All, Bound, Set0, Set) :-
    (   Bound =:= All
    ->  Set = Set0
    ;   best(Patterns, Bound, 0, none, pattern(Slot, _, Variables, _)),
        Wider is Bound \/ Variables,
        Larger is Set0 \/ 1<<Slot,
        complete(Patterns, All, Wider, Larger, Set)
    ).

%   A premise that shares variables narrows the search most.

best([], _, _, Best, Best).
best([Next|Patterns], Bound, Score0, Best0, Best) :-
    Next = pattern(_, Pattern, Variables, _),
    New is popcount(Variables /\ \Bound),
    (   New > 0,
        (   Pattern = false(-_)
        ->  Bonus = 6
        ;   Pattern = false(_=_)
        ->  Bonus = 0
        ;   Pattern = false(_)
        ->  Bonus = 1
        ;   Bonus = 2
        ),
        Score is 8*min(1, Variables /\ Bound)+2*New+Bonus,
        Score >= Score0
    ->  best(Patterns, Bound, Score, Next, Best)
    ;   best(Patterns, Bound, Score0, Best0, Best)
    ).

minimal([], _, Kept, Kept).
minimal([Set|Sets], Room, Kept0, Kept) :-
    (   Room =:= 0
    ->  Kept = Kept0
    ;   member(Smaller, Kept0),
        Smaller /\ Set =:= Smaller
    ->  minimal(Sets, Room, Kept0, Kept)
    ;   Less is Room-1,
        append(Kept0, [Set], More),
        minimal(Sets, Less, More, Kept)
    ).

bits(0, []) :-
    !.
bits(Set, [Bit|Bits]) :-
    Bit is lsb(Set),
    Rest is Set /\ (Set-1),
    bits(Rest, Bits).
