:- module(plcop_clause_rows,
          [ clause_describer/2,         % +Chooser, -Describer
            clause_option/4,            % +Describer, +Candidate, +Made, -Option
            count_children/2            % +Describer, +Lemma
          ]).
:- use_module(library(apply), [foldl/4, maplist/2]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module('../../clauses/cache', [count_of/3, count_up/2, new_cache/1]).
:- use_module('../../clauses/matrix', [clause_level/2, clause_rank/2]).
:- use_module('../../clauses/derivations', [lemma_derivation/3, thaw_literals/2]).
:- use_module('../../guidance/choices',
              [chooser_dimension/2, chooser_features/2, register_walks/3]).
:- use_module('../../guidance/features/numbers', [numbers/3, numbers_expansion/2]).
:- use_module('../../guidance/features/own', [with_own/4]).
:- use_module('../../guidance/features/roles', [matrix_roles/2, profile/4]).
:- set_prolog_flag(optimise, true).

/** <module> Features of the clauses that saturation may take next

They tell of the clause, of its descent, and of how many active clauses its
parents have yielded so far. A Candidate is as in passive.pl.
*/

:- public column/3.

column(clauses, literals,        "literals").
column(clauses, negative,        "negative literals").
column(clauses, equations,       "equations").
column(clauses, size,            "symbols").
column(clauses, variables,       "occurrences of variables").
column(clauses, near,            "symbols of the conjecture").
column(clauses, foreign,         "symbols not in the conjecture").
column(clauses, skolems,         "Skolem symbols").
column(clauses, distance,        "distance of the symbols").
column(clauses, shared,          "walks shared with the conjecture").
column(clauses, rule,            "kind of inference").
column(clauses, rewrites,        "steps of simplification").
column(clauses, age,             "depth of the derivation").
column(clauses, goal,            "descends from the conjecture").
column(clauses, place,           "last place of an ancestor in the order of relevance").
column(clauses, level,           "distance of the farthest ancestor").
column(clauses, steps,           "size of the derivation").
column(clauses, growth,          "literals more than the parents").
column(clauses, most_children,   "active children of the most fertile parent").
column(clauses, fewest_children, "active children of the least fertile parent").
column(clauses, premise_rank,    "worst rank of a premise that it comes from").

goal_expansion(Goal, Inline) :-
    numbers_expansion(Goal, Inline).

%!  clause_describer(+Chooser, -Describer) is det.

clause_describer(Chooser, describer(Chooser, Roles, Lineages, Counts)) :-
    chooser_dimension(Chooser, Dimension),
    matrix_roles(Dimension, Roles),
    maplist(new_cache, [Lineages, Counts]).

%!  clause_option(+Describer, +Candidate, +Made, -Option) is det.
%
%   Made is made(Frozen, Premises, Rewrites): the candidate's clause, and the
%   reasons of its inference and of its simplification.

clause_option(Describer, candidate(Recipe, _, Age, Role), made(Frozen, Premises, Used),
              Recipe-(Handle-Numbers)) :-
    Describer = describer(Chooser, Roles, _, Counts),
    profile(Roles, Frozen, Columns, profile(Size, Variables, Near, Skolems, Distance, Shared)),
    register_walks(Chooser, Columns, Handle),
    length(Frozen, Length),
    signs(Frozen, 0, Negative, 0, Equations),
    length(Used, Rewrites),
    functor(Recipe, Name, _),
    once(nth1(Rule, [input, resolve, superpose, reflect, factor, again], Name)),
    ( Role == goal -> Goal = 1 ; Goal = 0 ),
    foldl(descend(Describer), Premises, lineage(0, 0, 0, 0), lineage(Place, Level, Steps, Longest)),
    foldl(children(Counts), Premises, 0-1 000 000, Most-Fewest),
    clause_rank(Place, Rank),
    Foreign is Size-Variables-Near,
    Growth is max(1, 16+Length-Longest),
    numbers(clauses,
            [ literals=Length, negative=Negative, equations=Equations, size=Size,
              variables=Variables, near=Near, foreign=Foreign, skolems=Skolems, distance=Distance,
              shared=Shared, rule=Rule, rewrites=Rewrites, age=Age, goal=Goal, place=Place,
              level=Level, steps=Steps, growth=Growth, most_children=Most, fewest_children=Fewest,
              premise_rank=Rank
            ], Ours),
    chooser_features(Chooser, Features),
    (   Features == []
    ->  Numbers = Ours
    ;   thaw_literals(Frozen, Literals),
        with_own(Features, Literals, Ours, Numbers)
    ).

signs([], Negative, Negative, Equations, Equations).
signs([Literal|Literals], Negative0, Negative, Equations0, Equations) :-
    ( Literal = -Atom -> Negative1 is Negative0+1 ; Atom = Literal, Negative1 = Negative0 ),
    ( Atom = (_=_) -> Equations1 is Equations0+1 ; Equations1 = Equations0 ),
    signs(Literals, Negative1, Negative, Equations1, Equations).

%   A lineage has the last place and the greatest level of an input clause in a
%   derivation, its steps as a tree, and the length of its longest parent.

descend(Describer, Reason, lineage(Place0, Level0, Steps0, Longest0),
        lineage(Place, Level, Steps, Longest)) :-
    lineage(Reason, Describer, lineage(OwnPlace, OwnLevel, OwnSteps, Length)),
    Place is max(Place0, OwnPlace),
    Level is max(Level0, OwnLevel),
    Steps is min(Steps0+OwnSteps, 100 000),
    Longest is max(Longest0, Length).

lineage(instance(Id, _), _, lineage(Id, Level, 1, 0)) :-
    clause_level(Id, Level).
lineage(lemma(Id, _), Describer, Lineage) :-
    arg(3, Describer, Lineages),
    (   trie_lookup(Lineages, Id, Known)
    ->  Lineage = Known
    ;   lemma_derivation(Id, Frozen, Reasons),
        foldl(descend(Describer), Reasons, lineage(0, 0, 0, 0), lineage(Place, Level, Steps, _)),
        length(Frozen, Length),
        Lineage = lineage(Place, Level, Steps, Length),
        trie_insert(Lineages, Id, Lineage)
    ).

children(Counts, Reason, Most0-Fewest0, Most-Fewest) :-
    ( Reason = lemma(Id, _) -> count_of(Counts, Id, Count) ; Count = 0 ),
    Most is max(Most0, Count),
    Fewest is min(Fewest0, Count).

%!  count_children(+Describer, +Lemma) is det.
%
%   The search has made Lemma active.

count_children(describer(_, _, _, Counts), Lemma) :-
    lemma_derivation(Lemma, _, Reasons),
    forall(member(lemma(Parent, _), Reasons), count_up(Counts, Parent)).
