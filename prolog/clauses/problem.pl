:- module(plcop_problem,
          [ problem_clauses/4,          % +Problem, +Method, -Clauses, -Complete
            source/3,                   % ?Index, ?Inputs, ?Formula
            source_derivation/2,        % +Index, -Parts
            new_symbol_source/3,        % +Symbol, -Index, -Number
            conjectural/1,              % +Origin
            has_conjecture/0,
            spare_constant/1            % -Symbol
          ]).
:- use_module(library(apply), [foldl/4, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(terms), [term_size/2]).
:- use_module(work, [spend/1]).
:- use_module(clausify, [derivation/4]).
:- use_module(equality, [equality_axiom/3, distinctness_axioms/3]).
:- use_module('../tptp/formula', [clause_symbol/2, join/3]).
:- use_module('../tptp/symbols', [distinct_value/2]).

/** <module> The problem at hand, and where each of its clauses comes from

A problem is a list of sources: its assumptions, and the negated conjunction
of its conjectures. Each clause has an origin, which is one of

  - from(Index, Part, Number): the Number-th clause of a part of the
    derivation of the source with that Index,
  - equality(Kind),
  - distinct, or
  - lemma(Id), for one that saturation has derived.

Derivations are not stored. The few that a proof needs are made again.
*/

%!  source(?Index, ?Inputs, ?Formula) is nondet.
%
%   Formula is to be refuted with the others. Inputs is assumed(Input), or
%   negated(Inputs) for the conjectures, which have the Index 0.

:- dynamic
    source/3,
    conjectural_source/1,
    naming/2.                                   % Prefix, Method

%!  problem_clauses(+Problem, +Method, -Clauses, -Complete) is det.
%
%   Make Problem the one at hand. Method is as for derivation/4. Clauses are
%   pairs Origin-Literals. Complete is `true` if a model of them is a model of
%   the whole problem.

problem_clauses(problem(Inputs, Symbols, Warnings), Method, Clauses, Complete) :-
    retractall(source(_, _, _)),
    retractall(conjectural_source(_)),
    retractall(naming(_, _)),
    unused_prefix(Symbols, sK, Prefix),
    assertz(naming(Prefix, Method)),
    partition(is_conjecture, Inputs, Conjectures, Assumptions),
    add_conjectures(Conjectures),
    foldl(add_assumption, Assumptions, 1, _),
    findall(Clause, source_clause(Clause), Own),
    signature(Own, Symbols, Signature),
    distinctness_axioms(Signature, Distinct, AllDistinct),
    findall(Clause, theory_clause(Signature, Distinct, Clause), Theory),
    append(Own, Theory, Clauses),
    (   ( memberchk(uninterpreted(_), Warnings) ; memberchk(selected, Warnings) )
    ->  Complete = false
    ;   Complete = AllDistinct
    ).

unused_prefix(Symbols, Candidate, Prefix) :-
    (   member(Symbol, Symbols),
        sub_atom(Symbol, 0, _, _, Candidate)
    ->  atom_concat(Candidate, 'K', Longer),
        unused_prefix(Symbols, Longer, Prefix)
    ;   Prefix = Candidate
    ).

is_conjecture(input(_, conjecture, _, _, _)).

add_conjectures([]) :-
    !.
add_conjectures(Inputs) :-
    maplist(arg(5), Inputs, Formulas),
    join(and, Formulas, Conjunction),
    assertz(source(0, negated(Inputs), not(Conjunction))),
    assertz(conjectural_source(0)).

add_assumption(input(Name, Kind, Role, File, Formula), Index, Next) :-
    assertz(source(Index, assumed(input(Name, Kind, Role, File)), Formula)),
    (   Kind == negated_conjecture
    ->  assertz(conjectural_source(Index))
    ;   true
    ),
    Next is Index+1.

source_clause(from(Index, Part, Number)-Literals) :-
    source(Index, _, Formula),
    derive(Index, Formula, Parts),
    nth1(Part, Parts, part(_, _, _, _, Clauses)),
    nth1(Number, Clauses, Literals),
    term_size(Literals, Cells),
    Units is 20+Cells,
    spend(Units).

theory_clause(Signature, _, equality(Kind)-Literals) :-
    equality_axiom(Signature, Kind, Literals).
theory_clause(_, Distinct, distinct-Literals) :-
    member(Literals, Distinct).

%!  source_derivation(+Index, -Parts) is det.
%
%   Parts is the derivation of a source's clauses, as in clausify.pl.

source_derivation(Index, Parts) :-
    once(source(Index, _, Formula)),
    derive(Index, Formula, Parts).

derive(Index, Formula, Parts) :-
    naming(Prefix, Method),
    atomic_list_concat([Prefix, Index, '_'], Stem),
    derivation(Formula, Method, Stem, Parts).

%!  new_symbol_source(+Symbol, -Index, -Number) is semidet.
%
%   Symbol is the Number-th that clausifying the source Index brought in.

new_symbol_source(Symbol, Index, Number) :-
    naming(Prefix, _),
    atom_concat(Prefix, Rest, Symbol),
    atomic_list_concat([IndexText, NumberText], '_', Rest),
    atom_number(IndexText, Index),
    atom_number(NumberText, Number).

%!  spare_constant(-Symbol) is det.
%
%   Symbol occurs in no clause.

spare_constant(Symbol) :-
    naming(Symbol, _).

%!  conjectural(+Origin) is semidet.
%
%   The clause is from the negated conjecture.

conjectural(from(Index, _, _)) :-
    conjectural_source(Index).

%!  has_conjecture is semidet.
%
%   The problem has a formula in the role of a conjecture.

has_conjecture :-
    source(0, _, _),
    !.

%   A distinct object adds an element to each model, even if simplification has
%   removed it from the clauses. But it must be in a source: Names also has the
%   symbols of formulas that an include's selection left out.

signature(Clauses, Names, Signature) :-
    findall(Symbol,
            (   member(_-Literals, Clauses),
                clause_symbol(Literals, Symbol)
            ;   once(( member(Read, Names), distinct_value(Read, _) )),
                source(_, _, Formula),
                sub_term(Name, Formula),
                atom(Name),
                distinct_value(Name, _),
                Symbol = function(Name, 0)
            ),
            Symbols),
    sort(Symbols, Signature).
