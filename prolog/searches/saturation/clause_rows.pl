:- module(plcop_clause_rows,
          [ clause_describer/2,         % +Chooser, -Describer
            describe_name/2,            % +Describer, +Name
            clause_option/4,            % +Describer, +Candidate, +Made, -Option
            count_children/2            % +Describer, +Lemma
          ]).
:- use_module(library(apply), [foldl/4, maplist/2]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module(library(terms), [term_size/2]).
:- use_module(plcop(cache), [count_of/3, count_up/2, new_cache/1]).
:- use_module(plcop(lemmas), [lemma_derivation/3, thaw_literals/2]).
:- use_module(plcop(matrix), [clause_level/2, clause_rank/2]).
:- use_module(plcop(choices), [chooser_dimension/2, chooser_features/2, register_walks/3]).
:- use_module(plcop(features/numbers), [numbers/3, numbers_expansion/2]).
:- use_module(plcop(own), [with_own/4]).
:- use_module(plcop(features/roles), [add_goal_constant/2, matrix_roles/2, profile/4]).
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
column(clauses, subterms,        "different compound subterms").
column(clauses, distinct,        "different variables").
column(clauses, smaller_side,    "cells of an equation's smaller side").
column(clauses, larger_side,     "cells of an equation's larger side").
column(clauses, lightest_parent, "cells of the smallest parent").
column(clauses, shrinkage,       "cells fewer than the largest parent").
column(clauses, variants,        "earlier options with the same walks").

goal_expansion(Goal, Inline) :-
    numbers_expansion(Goal, Inline).

%!  clause_describer(+Chooser, -Describer) is det.

clause_describer(Chooser, describer(Chooser, Roles, Lineages, Counts)) :-
    chooser_dimension(Chooser, Dimension),
    matrix_roles(Dimension, Roles),
    maplist(new_cache, [Lineages, Counts]).

%!  describe_name(+Describer, +Name) is det.
%
%   Name is one of goal_names.pl.

describe_name(describer(_, Roles, _, _), Name) :-
    add_goal_constant(Roles, Name).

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
    foldl(parent_cells(Describer), Premises, 1 000 000-0, Lightest-Heaviest),
    term_size(Frozen, Cells),
    Shrinkage is max(1, 64+Heaviest-Cells),
    sides(Frozen, Smaller, Larger),
    different_parts(Frozen, Distinct, Subterms),
    variants(Counts, Columns, Distinct, Variants),
    clause_rank(Place, Rank),
    Foreign is Size-Variables-Near,
    Growth is max(1, 16+Length-Longest),
    numbers(clauses,
            [ literals=Length, negative=Negative, equations=Equations, size=Size,
              variables=Variables, near=Near, foreign=Foreign, skolems=Skolems, distance=Distance,
              shared=Shared, rule=Rule, rewrites=Rewrites, age=Age, goal=Goal, place=Place,
              level=Level, steps=Steps, growth=Growth, most_children=Most, fewest_children=Fewest,
              premise_rank=Rank, subterms=Subterms, distinct=Distinct, smaller_side=Smaller,
              larger_side=Larger, lightest_parent=Lightest, shrinkage=Shrinkage, variants=Variants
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

sides(Frozen, Smaller, Larger) :-
    (   ( Frozen = [Left=Right] ; Frozen = [-(Left=Right)] )
    ->  term_size(Left, One),
        term_size(Right, Other),
        Smaller is 1+min(One, Other),
        Larger is 1+max(One, Other)
    ;   Smaller-Larger = 0-0
    ).

different_parts(Frozen, Variables, Subterms) :-
    parts(Frozen, Numbers, [], Compounds, []),
    sort(Numbers, Some),
    sort(Compounds, Others),
    length(Some, Variables),
    length(Others, Subterms).

parts([], Numbers, Numbers, Compounds, Compounds).
parts([Term|Terms], Numbers0, Numbers, Compounds0, Compounds) :-
    (   compound(Term)
    ->  Compounds0 = [Term|Inside],
        compound_name_arguments(Term, _, Arguments),
        parts(Arguments, Numbers0, Numbers1, Inside, Compounds1)
    ;   Compounds1 = Compounds0,
        ( integer(Term) -> Numbers0 = [Term|Numbers1] ; Numbers1 = Numbers0 )
    ),
    parts(Terms, Numbers1, Numbers, Compounds1, Compounds).

%   Clauses that differ only in the order of arguments have the same walks.

variants(Counts, Columns, Variables, Earlier) :-
    msort(Columns, Sorted),
    variant_sha1(Variables-Sorted, Hash),
    count_of(Counts, walks(Hash), Earlier),
    count_up(Counts, walks(Hash)).

parent_cells(Describer, Reason, Least0-Most0, Least-Most) :-
    (   Reason = lemma(Id, _)
    ->  arg(3, Describer, Lineages),
        trie_lookup(Lineages, cells(Id), Cells)
    ;   Cells = 0
    ),
    Least is min(Least0, Cells),
    Most is max(Most0, Cells).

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
        trie_insert(Lineages, Id, Lineage),
        term_size(Frozen, Cells),
        trie_insert(Lineages, cells(Id), Cells)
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
