:- module(plcop_library,
          [ library_goal/4,             % +Query, +File, +Base, -Goal
            read_premise/2,             % +Entry, -Premise
            library_slice/4,            % +Query, +Ranking, +Count, -Premises
            with_premises/3             % +Goal, +Premises, -Problem
          ]).
:- use_module(library(apply), [exclude/3]).
:- use_module(library(lists), [append/3]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(ordsets), [ord_subtract/3, ord_union/2]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module('../ports/library_ranking',
              [ aim_query_at/3, lacked_symbols/3, query_declarations/2, query_digest/2,
                query_identity/2, query_theorem/2, query_typed/1, ranked_entries/4
              ]).
:- use_module('../tptp/problem',
              [ make_problem/2, problem_data/3, problem_inputs/2, problem_symbols/2,
                problem_typing/2, set_problem_fields/3
              ]).
:- use_module('../tptp/read', [check_types/2, declaration_at/2, input_at/3, read_unchecked/3]).
:- use_module('../tptp/symbols', [distinct_value/2]).
:- use_module('../tptp/types/type_table', [declared_types/2, declared_types/3]).
:- use_module(indexing, [problem_keys/3]).

/** <module> Slices of a library

The Query of ports/library_ranking.pl ranks the library's formulas, and only those in a
slice are read. A premise is Position-read(Input, Symbols).
*/

most_kept(20 000).                              % premises, from one attempt to the next

%!  library_goal(+Query, +File, +Base, -Goal) is det.
%
%   Goal is the problem that is in every slice: the theorem of Query, or else File. If
%   it or the library is typed, it is `unchecked`, and has the declarations of both.

library_goal(Query, File, Base, Goal) :-
    (   query_theorem(Query, Entry)
    ->  read_premise(Entry, _-read(input(Name, _, _, At, Formula), Symbols)),
        make_problem([inputs([input(Name, conjecture, conjecture, At, Formula)]), symbols(Symbols)],
                     Own)
    ;   read_unchecked(File, Base, Read),
        problem_keys(Read, Keys, Shape),
        aim_query_at(Query, Keys, Shape),
        with_unknown_symbols(Query, Read, Own)
    ),
    (   ( problem_typing(Own, unchecked) ; query_typed(Query) )
    ->  library_types(Query, Shared),
        problem_data(declarations, Own, Declarations),
        declared_types(Declarations, Shared, Types),
        set_problem_fields([typing(unchecked), types(Types)], Own, Goal)
    ;   Goal = Own
    ).

%   A symbol that the library lacks is most often misspelt, unless the problem brings it in.

with_unknown_symbols(Query, Read, Problem) :-
    problem_symbols(Read, Symbols),
    findall(Symbol, brought_in(Read, Symbol), Repeated),
    sort(Repeated, Own),
    ord_subtract(Symbols, Own, Others),
    exclude(is_built_in, Others, Expected),
    lacked_symbols(Query, Expected, Lacked),
    findall(not_in_library(Symbol, Nearest), member(Symbol-Nearest, Lacked), Unknown),
    problem_data(warnings, Read, Before),
    append(Before, Unknown, Warnings),
    set_problem_fields([warnings(Warnings)], Read, Problem).

brought_in(Problem, Symbol) :-
    problem_data(declarations, Problem, Declarations),
    member(_-declaration(_, Symbol, _, _), Declarations).
brought_in(Problem, Constant) :-
    problem_inputs(Problem, Inputs),
    member(input(_, axiom, _, _, Formula), Inputs),
    sub_term(Part, Formula),
    nonvar(Part),
    Part = atom(Atom),
    compound(Atom),
    sub_term(Constant, Atom),
    atom(Constant).

is_built_in(Symbol) :-
    ( distinct_value(Symbol, _) ; sub_atom(Symbol, 0, 1, _, $) ; Symbol == (=) ),
    !.

library_types(Query, Types) :-
    query_digest(Query, Digest),
    (   nb_current(plcop_library_types, Digest-Known)
    ->  Types = Known
    ;   query_declarations(Query, Places),
        maplist(declaration_at, Places, Declarations),
        declared_types(Declarations, Types),
        nb_setval(plcop_library_types, Digest-Types)
    ).

%!  read_premise(+Entry, -Premise) is det.

read_premise(Position-Place, Position-read(Input, Symbols)) :-
    input_at(Place, Input, Symbols).

%!  library_slice(+Query, +Ranking, +Count, -Premises) is det.
%
%   Premises are the best Count by that Ranking.

library_slice(Query, Ranking, Count, Premises) :-
    ranked_entries(Query, Ranking, Count, Entries),
    premises_read(Query, Read),
    maplist(premise(Read), Entries, Premises).

%   Goals on one library share most of their premises, so a process keeps those that it has read.

:- dynamic kept_premises/2.                     % Library, Trie

premises_read(Query, Read) :-
    query_identity(Query, Library),
    most_kept(Most),
    (   kept_premises(Library, Known),
        trie_property(Known, value_count(Count)),
        Count < Most
    ->  Read = Known
    ;   forall(retract(kept_premises(_, Old)), trie_destroy(Old)),
        trie_new(Read),
        assertz(kept_premises(Library, Read))
    ).

premise(Read, Position-Place, Position-Formula) :-
    (   trie_lookup(Read, Position, Known)
    ->  Formula = Known
    ;   read_premise(Position-Place, Position-Formula),
        trie_insert(Read, Position, Formula)
    ).

%!  with_premises(+Goal, +Premises, -Problem) is det.
%
%   The types of a slice are checked with it, since what needs a guard depends on all
%   its formulas.

with_premises(Goal, Premises, Problem) :-
    pairs_values(Premises, Read),
    maplist(arg(1), Read, Axioms),
    problem_inputs(Goal, Own),
    append(Own, Axioms, Inputs),
    maplist(arg(2), Read, Lists),
    problem_symbols(Goal, OwnSymbols),
    ord_union([OwnSymbols|Lists], Symbols),
    set_problem_fields([inputs(Inputs), symbols(Symbols)], Goal, Slice),
    ( problem_typing(Slice, unchecked) -> check_types(Slice, Problem) ; Problem = Slice ).

:- multifile prolog:message//1.

prolog:message(input_warning(not_in_library(Symbol, Nearest))) -->
    [ 'the library has no symbol ~w'-[Symbol] ],
    (   { Nearest == [] }
    ->  []
    ;   { atomic_list_concat(Nearest, ', ', Names) },
        [ '; its nearest names are ~w'-[Names] ]
    ).
