:- module(plcop_released_predicates, []).
:- use_module(library(apply), [include/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../schedule/schedule', [run_schedule/5]).
:- use_module('../schedule/stages', [search_briefly/4, solve/4]).
:- use_module('../searches/environment', [new_environment/4]).
:- use_module('../tptp/declarations', [declaration//3, variable_type//3]).
:- use_module('../tptp/lowering', [in_signature/1, lower_formulas/4]).
:- use_module('../tptp/types', [declared_types/2]).

/** <module> Predicates that a release exported, and nothing here calls any more

The settings of the first four carried what are now options.
*/

:- export(plcop_schedule:run_schedule/4).
:- export(plcop_stages:solve/3).
:- export(plcop_stages:search_briefly/3).
:- export(plcop_environment:new_environment/3).
:- export(plcop_tptp_declarations:declaration/4).
:- export(plcop_tptp_declarations:variable_sort/3).
:- export(plcop_tptp_types:check_types/3).

plcop_schedule:run_schedule(Settings, Strategies, Shared, Outcome) :-
    options(Settings, Strategies, Options),
    run_schedule(Settings, Strategies, Shared, Options, Outcome).

plcop_stages:solve(Task, Problem, Outcome) :-
    Task = task(Settings, Strategies, _, _, _, _),
    options(Settings, Strategies, Options),
    solve(Task, Problem, Options, Outcome).

plcop_stages:search_briefly(Task, Changes, Outcome) :-
    options(Changes, [], Options),
    search_briefly(Task, Changes, Options, Outcome).

plcop_environment:new_environment(Settings, Shared, Environment) :-
    options(Settings, [], Options),
    new_environment(Settings, Shared, Options, Environment).

plcop_tptp_declarations:declaration(Symbol, Type, Before, After) :-
    declaration(tff, Symbol, Type, Before, After).

plcop_tptp_declarations:variable_sort(Sort, Before, After) :-
    variable_type(tff, bound{}, Sort, Before, After).

plcop_tptp_types:check_types(Declarations, Formulas, Signature) :-
    declared_types(Declarations, Types),
    lower_formulas(Types, Formulas, _, Found),
    include(in_signature, Found, Signature).

options(Settings, Strategies, Options) :-
    findall(Option,
            ( member(_-Own, [0-Settings|Strategies]),
              member(Key-Name, [lane-lane, stage_work-stop_at, prefix-prefix, definite-definite]),
              get_dict(Key, Own, Value),
              Option =.. [Name, Value]
            ),
            Options).
