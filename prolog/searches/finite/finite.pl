:- encoding(utf8).
:- module(plcop_finite,
          [ begin/2,                    % +Environment, -Progress
            resume/3                    % +Environment, +Progress, -Outcome
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [foldl/5, maplist/2, maplist/3]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(pairs), [pairs_keys_values/3, pairs_values/2]).
:- use_module(plcop(budget), [count_steps/2, must_pause/1, seconds_left/2]).
:- use_module(plcop(work), [spend/1]).
:- use_module(plcop(elimination), [pure_predicates/3]).
:- use_module(plcop(equality), [resolve_equations/2]).
:- use_module(plcop(matrix), [clause_origin/2, matrix_clause/3, models_wanted/0]).
:- use_module(plcop(sources), [problem_object/1, source_clause/1]).
:- use_module(plcop(pool), [add_generation/3, separate_pool/2, solve_pool/2]).
:- use_module(plcop(solver), [advance_domains/5, domain_tables/2, new_domains/5]).
:- use_module(plcop(formula), [clause_symbol/2]).
:- use_module(plcop(environment), [environment_budget/2]).
:- use_module(flatten, [flat_clauses/2]).
:- use_module(symmetry, [infer_sorts/3]).

/** <module> Finite models, as in Paradox (Claessen and Sörensson)

For a domain of 1, 2, 3, ... elements, ask the SAT solver for tables that
satisfy every instance of the flat clauses. Python writes out the instances, and a
step is one piece of that, or of the solving.

The outcome is model(Size, Tables). A table is Symbol-Values, with the value for
each tuple of elements in lexical order, or Symbol-always(Value). Elements count
from 0, and truth values are 0 and 1.
*/

:- public search/3.

search(finite, "Seeks a model with 1, 2, 3, ... elements.", [entry_cost(400)]).

%!  begin(+Environment, -Progress) is det.

begin(_, Progress) :-
    (   models_wanted
    ->  findall(Clause, source_clause(Clause), All),
        pure_predicates(All, Kept, Fixed),
        findall(Literals, ( member(_-Whole, Kept), resolve_equations(Whole, Literals) ), Own),
        findall(Object, problem_object(Object), Objects),
        findall([-(A=B)], ( append(_, [A|Later], Objects), member(B, Later) ), Distinct),
        append(Own, Distinct, Clauses),
        clause_domains(Clauses, Symbols, Domains),
        Progress = finding(Domains, Symbols, Fixed)
    ;   Progress = impossible                   % a model of the clauses would show nothing
    ).

clause_domains(Clauses, Symbols, Domains) :-
    flat_clauses(Clauses, Flat),
    findall(Symbol, ( member(Clause, Flat), member(holds(_, Symbol, _), Clause) ), Repeated),
    sort(Repeated, Symbols),
    foldl(numbered, Symbols, Pairs, 0, _),
    list_to_assoc(Pairs, Numbers),
    maplist(shape, Symbols, Shapes),
    infer_sorts(Flat, Orders, Bounded),
    keysort(Bounded, Sorted),
    pairs_values(Sorted, Bounds),
    maplist(encoded_order(Numbers), Orders, EncodedOrders),
    maplist(encoded_clause(Numbers), Flat, Encoded),
    new_domains(Shapes, Encoded, EncodedOrders, Bounds, Domains).

numbered(Symbol, Symbol-Number, Number, Next) :-
    Next is Number+1.

shape(Symbol, Arity- @(Function)) :-
    arg(2, Symbol, Arity),
    ( Symbol = function(_, _) -> Function = true ; Function = false ).

encoded_order(Numbers, Constants-Functions, Some-Others) :-
    maplist(number_of(Numbers), Constants, Some),
    maplist(number_of(Numbers), Functions, Others).

number_of(Numbers, Symbol, Number) :-
    get_assoc(Symbol, Numbers, Number).

encoded_clause(Numbers, Clause, Count-Literals) :-
    term_variables(Clause, Variables),
    foldl(numbered, Variables, Pairs, 0, Count),
    pairs_values(Pairs, Variables),
    maplist(encoded_literal(Numbers), Clause, Literals),
    spend(20).

encoded_literal(Numbers, Literal, Encoded) :-
    (   Literal = holds(Sign, Symbol, Variables)
    ->  number_of(Numbers, Symbol, Number),
        Encoded = -(Sign, Number, Variables)
    ;   Literal = same(X, Y),
        Encoded = -(0, 0, [X, Y])
    ).

%!  resume(+Environment, +Progress, -Outcome) is det.

resume(_, impossible, abandoned(impossible)).
resume(Environment, finding(Domains, Symbols, Fixed), Outcome) :-
    environment_budget(Environment, Budget),
    Progress = finding(Domains, Symbols, Fixed),
    (   must_pause(Budget)
    ->  Outcome = paused(Progress)
    ;   seconds_left(Budget, Seconds),
        advance_domains(Domains, Seconds, State, Size, Units),
        count_steps(Budget, 1),
        (   State == model
        ->  domain_tables(Domains, Values),
            pairs_keys_values(Found, Symbols, Values),
            append(Fixed, Found, Tables),
            Outcome = model(Size, Tables)
        ;   State == too_large
        ->  Outcome = abandoned(Progress)
        ;   spend(Units),
            State == no_model,
            herbrand_universe(Symbols, Constants),
            length(Constants, Count),
            ( Size >= Count -> Most = 500 000 ; Size == 3, Most = 20 000 )
        ->  (   refuted_instances(Budget, Most, Pool)
            ->  Outcome = refuted_pool(Pool)
            ;   Size >= Count
            ->  Outcome = abandoned(Progress)
            ;   resume(Environment, Progress, Outcome)
            )
        ;   resume(Environment, Progress, Outcome)
        )
    ).

%   Without functions, no model needs more elements than there are constants.
%   The instances over them give the proof if there is none, and if they are few,
%   they give it sooner than the domains would.

herbrand_universe(Symbols, Constants) :-
    \+ ( member(function(_, Arity), Symbols), Arity > 0 ),
    findall(Name, member(function(Name, 0), Symbols), Constants).

refuted_instances(Budget, Most, Pool) :-
    findall(Name,
            ( matrix_clause(_, Literals, _), clause_symbol(Literals, function(Name, 0)) ),
            All),
    sort(All, Constants),
    length(Constants, Count),
    aggregate_all(sum(max(1, Count)**Arity),
                  ( own_instance(Instance), term_variables(Instance, Free), length(Free, Arity) ),
                  Total),
    Total =< Most,
    separate_pool(Budget, Pool),
    forall(( own_instance(Instance),
             term_variables(Instance, Variables),
             ( Constants == [] -> true ; maplist(one_of(Constants), Variables) )
           ),
           ignore(add_generation(Pool, 0, Instance))),
    once(( between(1, 20, _), solve_pool(Pool, Answer), Answer \== unknown )),
    Answer == unsatisfiable.

%   In `X != f(Y) | p(Y)`, X stands for f(Y), as it does in the flat clauses.

own_instance(Instance) :-
    clause_origin(Id, from(_, _, _)),
    matrix_clause(Id, Literals, Instance),
    resolve_equations(Literals, _).

one_of(List, Member) :-
    member(Member, List).
