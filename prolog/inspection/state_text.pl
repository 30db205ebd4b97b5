:- module(plcop_state_text,
          [ action_effect/5,            % +Action, ?Goal, +Path, -NewGoals, -Source
            clause_source/2,            % +Id, -Source
            literal_texts/2             % +Lists, -Texts
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../calculus/rules', [apply_rule/5]).
:- use_module('../clauses/matrix', [clause_origin/2]).
:- use_module('../clauses/sources', [source_input/2]).
:- use_module('../tptp/write', [literal_text/2, name_variables/1]).

/** <module> Goals and actions in words
*/

%!  action_effect(+Action, ?Goal, +Path, -NewGoals, -Source) is det.
%
%   Apply Action, which binds the variables of Goal and Path. Source is that of its first
%   clause, or ''.

action_effect(Action, Goal, Path, New, Source) :-
    ( apply_rule(Action, Goal, Path, New, Reasons) -> true ; New-Reasons = []-[] ),
    ( member(instance(Id, _), Reasons) -> clause_source(Id, Source) ; Source = '' ).

%!  clause_source(+Id, -Source) is det.
%
%   Source is the name of the clause's axiom, or a word such as `conjecture` or `symmetry`.

clause_source(Id, Source) :-
    clause_origin(Id, Origin),
    (   Origin = from(Index, _, _)
    ->  (   source_input(Index, input(Axiom, Kind, _, _, _)),
            Kind \== conjecture
        ->  Source = Axiom
        ;   Source = conjecture
        )
    ;   Origin = equality(Kind)
    ->  Source = Kind
    ;   functor(Origin, Source, _)
    ).

%!  literal_texts(+Lists, -Texts) is det.
%
%   For lists of literals that share their variables. A huge literal is cut.

literal_texts(Lists, Texts) :-
    copy_term(Lists, Copy),
    maplist(maplist(size_abstract_term(200)), Copy, Tops),
    name_variables(Tops),
    maplist(maplist(literal_text), Tops, Texts).
