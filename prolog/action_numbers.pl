:- module(action_numbers,
          [ path_numbers/4,             % +Action, +Literal, +Path, -Closable-Loops
            step_numbers/5,             % +Variables, +Literal, +Goals, -Numbers, ?Tail
            clause_numbers/4,           % +Rule, +Head-Body, +Reasons, -Numbers
            predicate_mask/2,           % +Literals, -Mask
            heuristic_score/2           % +Row, -Score
          ]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module(library(terms), [term_size/2]).
:- use_module(formula, [complement/2, literal_atom/2]).
:- use_module(matrix,
              [clause_level/2, clause_origin/2, proper_connection/1, unit_connection/2]).
:- use_module(problem, [conjectural/1]).
:- set_prolog_flag(optimise, true).

/** <module> What an action does, in numbers that depend on no name

These carry over to problems whose symbols a model has never seen, and the
hand-made prior reads them too. python/plcop/rows.py names them in order.
*/

%!  path_numbers(+Action, +Literal, +Path, -Counts) is det.
%
%   Counts is Closable-Loops: how many of the new goals a reduction could
%   close, and how many repeat a literal of the path.

path_numbers(Rule:Action, Literal, Path, Counts) :-
    findall(Found,
            (   Rule:apply_action(Action, Literal, Path, Goals, _)
            ->  against_path(Goals, Path, 0, 0, Found)
            ;   Found = 0-0
            ),
            [Counts]).

against_path([], _, Closable, Loops, Closable-Loops).
against_path([Goal|Goals], Path, Closable0, Loops0, Counts) :-
    complement(Goal, Complement),
    (   \+ memberchk(Complement, Path)
    ->  Closable = Closable0
    ;   Closable is Closable0+1
    ),
    (   \+ \+ memberchk(Goal, Path),
        member(Ancestor, Path),
        Ancestor == Goal
    ->  Loops is Loops0+1
    ;   Loops = Loops0
    ),
    against_path(Goals, Path, Closable, Loops, Counts).

%!  predicate_mask(+Literals, -Mask) is det.
%
%   Mask has a bit for each predicate. Disjoint masks save path_numbers/4.

predicate_mask(Literals, Mask) :-
    predicate_mask(Literals, 0, Mask).

predicate_mask([], Mask, Mask).
predicate_mask([Literal|Literals], Mask0, Mask) :-
    literal_atom(Literal, Atom),
    functor(Atom, Name, _),
    term_hash(Name, Hash),
    Mask1 is Mask0 \/ 1<<(Hash mod 53),
    predicate_mask(Literals, Mask1, Mask).

%!  step_numbers(+Variables, +Literal, +Goals, -Numbers, ?Tail) is det.
%
%   Numbers describe an action that has just turned Literal, which had the
%   given Variables, into Goals.

step_numbers(Variables, Literal, Goals,
             [Count, Size, Largest, Free, Ground, Units, Orphans, Bound, Growth|Tail], Tail) :-
    length(Goals, Count),
    goal_numbers(Goals, 0, Size, 0, Largest, 0, Ground, 0, Units, 0, Orphans),
    term_variables(Goals, Open),
    length(Open, Free),
    bound_count(Variables, 0, Bound),
    term_size(Literal, Own),
    Growth is max(1, 32+Largest-Own).

goal_numbers([], Size, Size, Largest, Largest, Ground, Ground, Units, Units, Orphans, Orphans).
goal_numbers([Goal|Goals], Size0, Size, Largest0, Largest, Ground0, Ground,
             Units0, Units, Orphans0, Orphans) :-
    term_size(Goal, Cells),
    Size1 is Size0+Cells,
    Largest1 is max(Largest0, Cells),
    (   ground(Goal)
    ->  Ground1 is Ground0+1
    ;   Ground1 = Ground0
    ),
    (   \+ \+ unit_connection(Goal, _)
    ->  Units1 is Units0+1,
        Orphans1 = Orphans0
    ;   Units1 = Units0,
        (   \+ proper_connection(Goal)
        ->  Orphans1 is Orphans0+1
        ;   Orphans1 = Orphans0
        )
    ),
    goal_numbers(Goals, Size1, Size, Largest1, Largest, Ground1, Ground,
                 Units1, Units, Orphans1, Orphans).

bound_count([], Count, Count).
bound_count([Term|Terms], Count0, Count) :-
    (   var(Term)
    ->  bound_count(Terms, Count0, Count)
    ;   Count1 is Count0+1,
        bound_count(Terms, Count1, Count)
    ).

%!  clause_numbers(+Rule, +Pattern, +Reasons, -Numbers) is det.
%
%   Numbers describe the rule, and the first clause among the Reasons.

clause_numbers(Rule, Head-Body, Reasons, [Kind, Fresh, Conjecture, Equality, Level]) :-
    (   nth1(Place, [extension, rewrite, reduction, start], Rule)
    ->  Kind = Place
    ;   Kind = 5
    ),
    term_variables(Head, Matched),
    term_variables(Head-Body, All),
    length(Matched, Some),
    length(All, Total),
    Fresh is Total-Some,
    (   memberchk(instance(Id, _), Reasons)
    ->  clause_origin(Id, Origin),
        clause_level(Id, Level),
        (   conjectural(Origin)
        ->  Conjecture = 1
        ;   Conjecture = 0
        ),
        (   Origin = equality(Axiom)
        ->  once(nth1(Equality,
                      [ reflexivity, symmetry, function_congruence,
                        predicate_congruence, transitivity
                      ],
                      Axiom))
        ;   Equality = 0
        )
    ;   Conjecture = 0, Equality = 0, Level = 0
    ).

%!  heuristic_score(+Row, -Score) is det.
%
%   The hand-made policy: few, small, closable goals, near the conjecture.

heuristic_score([ _, Closable, Loops, Repeated, Count, Size, _, Free, _, Units, Orphans, _, _,
                  _, _, _, _, _, _, Conjecture, Equality, Level
                ], Score) :-
    Easy is min(Count, Units+Closable),
    Score is 0.5*Conjecture - 0.6*(Count-Easy) - 0.1*Easy - 0.015*Size - 0.3*Free
           - 0.5*max(0, Orphans-Closable) - 5*Loops - 0.7*Repeated
           - 0.3*max(0, Equality-1) - 0.15*min(Level, 6).
