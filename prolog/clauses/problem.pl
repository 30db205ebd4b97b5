:- module(plcop_problem,
          [ problem_clauses/4,          % +Problem, +Method, -Clauses, -Complete
            source/3,                   % ?Index, ?Inputs, ?Formula
            detailed_source/3,          % ?Index, ?Inputs, ?Formula
            source_clause/1,            % -Clause
            problem_remark/1,           % ?Remark
            problem_object/1,           % -Symbol
            answer_source/1,            % ?Index
            answer_atom/1,              % ?Atom
            derive/3,                   % +Index, +Formula, -Parts
            source_derivation/2,        % +Index, -Parts
            new_symbol_source/3,        % +Symbol, -Index, -Number
            conjectural/1,              % +Origin
            has_conjecture/0,
            spare_constant/1            % -Symbol
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2, nextto/3, nth1/3]).
:- use_module(library(pairs), [map_list_to_pairs/3]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(terms), [term_size/2]).
:- use_module('../base/work', [spend/1]).
:- use_module(clausify, [derivation/4]).
:- use_module(equality, [equality_axiom/3, distinctness_axioms/3]).
:- use_module('../tptp/formula', [clause_symbol/2, join/3]).
:- use_module('../tptp/numbers', [numeral_value/3]).
:- use_module('../tptp/read', [plain_input/2]).
:- use_module('../tptp/roles', [is_conjecture/1]).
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
%!  detailed_source(?Index, ?Inputs, ?Formula) is nondet.
%
%   Formula is to be refuted with the others. Inputs is assumed(Input), or
%   negated(Inputs) for the conjectures, which have the Index 0. For a question
%   `?[Xs]: F` there are two sources instead: asked(Input, Symbol) for
%   `F => Symbol(Xs)`, and `answer` for `~Symbol(Xs)`. The second predicate keeps
%   the details of read_detailed/3.

%!  problem_object(-Symbol) is nondet.
%
%   Symbol is a number or a distinct object of the problem.

%!  problem_remark(?Remark) is nondet.
%
%   Remark is among the problem's warnings, or one about its signature.

:- dynamic
    detailed_source/3,
    problem_remark/1,
    problem_object/1,
    answer_atom/1,
    answer_source/1,
    conjectural_source/1,
    naming/2.                                   % Prefix, Method

source(Index, Inputs, Formula) :-
    detailed_source(Index, Detailed, Formula),
    (   Detailed = assumed(input(Name, Kind, Role, at(File, _)))
    ->  Inputs = assumed(input(Name, Kind, Role, File))
    ;   Detailed = negated(Conjectures)
    ->  maplist(plain_input, Conjectures, Plain),
        Inputs = negated(Plain)
    ;   Inputs = Detailed
    ).

detailed_input(Input, Detailed) :-
    (   Input = input(_, _, _, at(_, _), _)
    ->  Detailed = Input
    ;   plain_input(Detailed, Input),
        arg(4, Detailed, at(_, note(fof, [], untyped)))
    ).

%!  problem_clauses(+Problem, +Method, -Clauses, -Complete) is det.
%
%   Make Problem the one at hand. Method is as for derivation/4. Clauses are
%   pairs Origin-Literals. Complete is `true` if a model of them is a model of
%   the whole problem.

problem_clauses(problem(Given, Symbols, Warnings), Method, Clauses, Complete) :-
    maplist(detailed_input, Given, Inputs),
    retractall(detailed_source(_, _, _)),
    retractall(problem_remark(_)),
    retractall(problem_object(_)),
    retractall(answer_atom(_)),
    retractall(answer_source(_)),
    retractall(conjectural_source(_)),
    retractall(naming(_, _)),
    unused_prefix(Symbols, sK, Prefix),
    assertz(naming(Prefix, Method)),
    partition(is_conjecture, Inputs, Conjectures, Assumptions),
    foldl(add_assumption, Assumptions, 1, Next),
    add_conjectures(Conjectures, Method, Next),
    findall(Clause, source_clause(Clause), Own),
    signature(Own, Symbols, Signature),
    forall(( member(Remark, Warnings) ; overloading(Signature, Remark) ),
           assertz(problem_remark(Remark))),
    forall(( member(function(Name, 0), Signature), distinct_value(Name, _) ),
           assertz(problem_object(Name))),
    (   memberchk(arithmetic, Warnings)
    ->  exclude(is_numeral, Signature, Objects)
    ;   Objects = Signature
    ),
    distinctness_axioms(Objects, Distinct, AllDistinct),
    findall(Clause, theory_clause(Signature, Distinct, Clause), Theory),
    append(Own, Theory, Clauses),
    (   ( memberchk(uninterpreted(_), Warnings) ; memberchk(selected, Warnings) )
    ->  Complete = false
    ;   Complete = AllDistinct
    ).

is_numeral(function(Name, 0)) :-
    numeral_value(Name, _, _).

unused_prefix(Symbols, Candidate, Prefix) :-
    (   member(Symbol, Symbols),
        sub_atom(Symbol, 0, _, _, Candidate)
    ->  atom_concat(Candidate, 'K', Longer),
        unused_prefix(Symbols, Longer, Prefix)
    ;   Prefix = Candidate
    ).

add_conjectures([], _, _) :-
    !.
add_conjectures([Input], Method, Index) :-
    Input = input(_, _, Role, at(_, note(_, _, Typing)), Formula),
    Typing \= encoded(_, _, false),
    ( Role == question ; is_dict(Method), get_dict(answers, Method, true) ),
    existential(Formula, Variables, Body),
    Variables \== [],
    !,
    answer_symbol(Symbol),
    Atom =.. [Symbol|Variables],
    asserta(detailed_source(Index, answer, all(Variables, not(atom(Atom))))),
    asserta(detailed_source(0, asked(Input, Symbol), all(Variables, implies(Body, atom(Atom))))),
    assertz(answer_atom(Atom)),
    assertz(answer_source(Index)),
    assertz(conjectural_source(0)),
    assertz(conjectural_source(Index)).
add_conjectures(Inputs, _, _) :-
    maplist(arg(5), Inputs, Formulas),
    join(and, Formulas, Conjunction),
    asserta(detailed_source(0, negated(Inputs), not(Conjunction))),
    assertz(conjectural_source(0)).

existential(Formula, Variables, Body) :-
    (   Formula = some(Outer, Inner)
    ->  existential(Inner, More, Body),
        append(Outer, More, Variables)
    ;   Variables = [],
        Body = Formula
    ).

answer_symbol(Symbol) :-
    naming(Prefix, _),
    atom_concat(Prefix, '_answer', Symbol).

%!  answer_atom(?Atom) is semidet.
%!  answer_source(?Index) is semidet.
%
%   The problem is a question, and Atom says of its arguments that they answer it.
%   The source with that Index denies Atom.

overloading(Signature, overloaded(Name, One, Another)) :-
    map_list_to_pairs(arg(1), Signature, Pairs),
    keysort(Pairs, Sorted),
    limit(3, nextto(Name-One, Name-Another, Sorted)).

add_assumption(input(Name, Kind, Role, File, Formula), Index, Next) :-
    assertz(detailed_source(Index, assumed(input(Name, Kind, Role, File)), Formula)),
    (   Kind == negated_conjecture
    ->  assertz(conjectural_source(Index))
    ;   true
    ),
    Next is Index+1.

%!  source_clause(-Clause) is nondet.
%
%   Clause is Origin-Literals, for each clause of the sources.

source_clause(from(Index, Part, Number)-Literals) :-
    detailed_source(Index, _, Formula),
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
%!  derive(+Index, +Formula, -Parts) is det.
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
    detailed_source(0, _, _),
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
