:- module(plcop_match,
          [ begin/2,                    % +Environment, -Progress
            resume/3                    % +Environment, +Progress, -Outcome
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../clauses/matrix',
              [ clause_in_use/1, clause_level/2, clause_origin/2, matrix_clause/3,
                own_clause_count/1
              ]).
:- use_module('../work', [metered/2, spend/1]).
:- use_module('../search/budget', [count_steps/2, must_pause/1]).
:- use_module('../search/environment',
              [environment_budget/2, environment_pool/2, environment_settings/2]).
:- use_module(model, [class_generation/3, declare_facts/1, new_model/1, update_model/2]).
:- use_module(pool, [add_generation/3, node_term/3, own_pool/2, pool_size/2, solve_pool/2]).
:- use_module(preference, [new_preference/3, note_instance/3, preferred/5]).
:- use_module(queries, [compile_clause/5]).
:- set_prolog_flag(optimise, true).

/** <module> Matching against the solver's model, modulo its equalities

Each round solves the pool, and adds the cheapest instances that the model
does not satisfy: first those that conflict with it or propagate in it, then
others that a trigger finds. When there are too few, variables range over ever
more of the model's classes. A step is one instance.

A round's batch starts small, and grows by a seventh of what was taken. So a
long chain of well chosen instances costs few steps, and a long search few
rounds.
*/

%!  begin(+Environment, -Progress) is det.

begin(Environment, rounds(Pool, Model, Preference, pace(1, Batch, 2))) :-
    own_clause_count(Clauses),
    Batch is 10+Clauses//64,
    environment_pool(Environment, Shared),
    environment_settings(Environment, Settings),
    (   get_dict(own_pool, Settings, true)
    ->  own_pool(Shared, Pool)
    ;   Pool = Shared
    ),
    new_preference(Environment, Pool, Preference),
    new_model(Model),
    dynamic(Model:[trigger/3, judge/4, small_class/1, quantified/3]),
    forall(( clause_origin(Id, Origin),
             Origin \= equality(_),
             clause_in_use(Id)
           ),
           metered(16, add_clause(Id, Model, Pool))),
    declare_facts(Model).

add_clause(Id, Model, Pool) :-
    matrix_clause(Id, Literals, Instance),
    clause_level(Id, Level),
    (   ground(Literals)
    ->  Generation is min(Level, 4)//2,
        ignore(add_generation(Pool, Generation, Instance))
    ;   term_variables(Literals, Variables),
        Bindings =.. [v|Variables],
        compile_clause(Model, Pool, Id, Literals, Bindings),
        length(Variables, Count),
        assertz(Model:quantified(Id, Count, Level))
    ).

%!  resume(+Environment, +Progress, -Outcome) is det.

resume(Environment, Progress, Outcome) :-
    Progress = rounds(Pool, Model, Preference, Pace0),
    environment_budget(Environment, Budget),
    (   must_pause(Budget)
    ->  Outcome = paused(Progress)
    ;   solve_pool(Pool, unsatisfiable)
    ->  Outcome = refuted_pool(Pool)
    ;   update_model(Model, Pool),
        environment_settings(Environment, Settings),
        findall(Count, round(Settings, Progress, Count), [Count]),
        count_steps(Budget, Count),
        (   next_pace(Pace0, Count, Pace)
        ->  resume(Environment, rounds(Pool, Model, Preference, Pace), Outcome)
        ;   Outcome = abandoned(Progress)
        )
    ).

%   Reach bounds the enumeration. It grows when a round comes up short.

next_pace(pace(Round0, Batch0, Reach0), Count, pace(Round, Batch, Reach)) :-
    Round is Round0+1,
    Batch is Batch0+(Count+3)//7,
    (   Count =:= 0
    ->  Reach is 2*Reach0
    ;   Count < Batch0
    ->  Reach is Reach0+1
    ;   Reach = Reach0
    ),
    Reach =< 1<<20.

round(Settings, rounds(Pool, Model, Preference, pace(Round, Batch, Reach)), Count) :-
    pool_size(Pool, Size),
    _{open_cost: PerOpen, term_cost: PerNew, distance_cost: PerLevel} :< Settings,
    small_classes(Model, Reach),
    Fuel is 2000+Size+200*Reach,
    Weights = weights(PerOpen, PerNew, PerLevel),
    candidates(triggered(Fuel), Model, Weights, Triggered),
    length(Triggered, Found),
    (   ( Found < Batch//2 ; Round mod 16 =:= 0 )
    ->  candidates(enumerated(Reach), Model, Weights, Enumerated),
        append(Triggered, Enumerated, Candidates)
    ;   Candidates = Triggered
    ),
    keysort(Candidates, Sorted),
    preferred(Preference, Round, Batch, Sorted, Ordered),
    findall(x,
            limit(Batch, ( member(Candidate, Ordered), add_instance(Pool, Preference, Candidate) )),
            Added),
    length(Added, Count).

small_classes(Model, Reach) :-
    findall(Generation-Class, class_generation(Model, Class, Generation), Classes),
    msort(Classes, Sorted),
    retractall(Model:small_class(_)),
    Most is 4*Reach,
    forall(limit(Most, member(_-Class, Sorted)), assertz(Model:small_class(Class))).

%   A candidate is Cost-candidate(Id, Rank/Of, Found), where Found is
%   found(Classes, Generation, Open, New, Generations, Surcharge). One clause's
%   grow dearer with their Rank, so that it cannot crowd out the others.

candidates(Source, Model, Weights, Candidates) :-
    findall(Cost-candidate(Id, Rank/Of, Found),
            ( Model:quantified(Id, Count, Level),
              metered(16, clause_candidates(Source, Model, Weights, Id, Count, Sorted)),
              length(Sorted, Of),
              ranked(Sorted, 1, Rank, Own-Found),
              Weights = weights(_, _, PerLevel),
              (   Own < 0
              ->  Cost = Own
              ;   Cost is Own+PerLevel*min(Level, 6)+6*msb(Rank)
              )
            ),
            Candidates).

ranked([First|Rest], Place, Rank, Member) :-
    (   Rank-Member = Place-First
    ;   Place < 500,
        Next is Place+1,
        ranked(Rest, Next, Rank, Member)
    ).

clause_candidates(Source, Model, Weights, Id, Count, Sorted) :-
    functor(Classes, v, Count),
    findall(Cost-found(Classes, Generation, Open, New, Total, Extra),
            ( binding(Source, Model, Id, Classes, Extra),
              Model:judge(Id, Classes, Open, New),
              generations(Count, Classes, Model, 0, Generation, 0, Total),
              cost(Weights, Open, New, Generation, Total, Extra, Cost)
            ),
            Found),
    sort(Found, Sorted).

cost(weights(PerOpen, PerNew, _), Open, New, Generation, Total, Extra, Cost) :-
    (   Open =:= 0
    ->  Cost is Generation-1000
    ;   Cost is PerOpen*(Open-1)+PerNew*min(New, 3)+4*Generation+Total+Extra
    ).

generations(Index, Classes, Model, Latest0, Latest, Total0, Total) :-
    (   Index =:= 0
    ->  Latest-Total = Latest0-Total0
    ;   arg(Index, Classes, Class),
        class_generation(Model, Class, Own),
        !,
        Latest1 is max(Latest0, Own),
        Total1 is Total0+Own,
        Next is Index-1,
        generations(Next, Classes, Model, Latest1, Latest, Total1, Total)
    ).

binding(triggered(Fuel), Model, Id, Classes, 0) :-
    between(1, 8, Number),
    statistics(inferences, Start),
    Stop is Start+Fuel,
    until(Stop, Fuel, Model:trigger(Id, Number, Classes)).
binding(enumerated(Reach), Model, _, Classes, 12) :-
    Classes =.. [_|Variables],
    length(Variables, Count),
    Width is max(1, truncate((8*Reach)**(1.0/Count)+0.01)),
    findall(Class, limit(Width, Model:small_class(Class)), Smallest),
    Variables = [First|Others],
    member(First, Smallest),
    spend(1),
    maplist(one_of(Smallest), Others).

one_of(List, Member) :-
    member(Member, List).

%   The solutions of Goal up to the inference numbered Stop.

:- meta_predicate until(+, +, 0).

until(Stop, Fuel, Goal) :-
    call_with_inference_limit(Goal, Fuel, Ending),
    Ending \== inference_limit_exceeded,
    statistics(inferences, Now),
    (   Now > Stop
    ->  !
    ;   true
    ).

add_instance(Pool, Preference, Candidate) :-
    Candidate = _-candidate(Id, _, found(Classes, Generation, _, _, _, _)),
    Classes =.. [_|Nodes],
    maplist(node_term(Pool), Nodes, Terms),
    matrix_clause(Id, Literals, Instance),
    term_variables(Literals, Terms),
    Next is Generation+1,
    add_generation(Pool, Next, Instance),
    note_instance(Preference, Candidate, Instance).
