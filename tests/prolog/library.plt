:- module(test_library, []).
:- use_module(library(plunit)).
:- use_module(library(lists), [member/2]).
:- use_module('../../prolog/plcop').

status(Problem, Status) :-
    prove(Problem, [step_limit(500)], Result),
    get_dict(status, Result, Status).

greedy(State, Final) :-
    (   scored_actions(State, [Best|_])
    ->  take_action(State, Best, Next),
        greedy(Next, Final)
    ;   Final = State
    ).

:- begin_tests(library).

test(statuses, [ forall(member(Problem-Expected,
                               [ formula(some(X, drinks(X) => all(Y, drinks(Y))))-'Theorem',
                                 formula(~(p & q) <=> (\+ p ; ~q))-'Theorem',
                                 formula((1 \= 2, "a" \= "b", 'A b' = 'A b'))-'Theorem',
                                 formula(p => q)-'CounterSatisfiable',
                                 text("cnf(a, axiom, p). cnf(b, axiom, ~p).")-'Unsatisfiable',
                                 text('fof(')-'SyntaxError',
                                 file('missing.p')-'InputError'
                               ])),
                 Status == Expected
               ]) :-
    status(Problem, Status).

test(bad_usage, [ forall(member(Problem-Options-Expected,
                                [ _-[]-instantiation_error,
                                  formula(p & _)-[]-instantiation_error,
                                  formula(all(a, p))-[]-uninstantiation_error(a),
                                  clause(p)-[]-domain_error(_, _),
                                  formula(p)-[sat]-domain_error(option, sat),
                                  formula(p)-[step_limt(1)]-plcop_error(_),
                                  formula(p)-[config(missing)]-plcop_error(_)
                                ])),
                  error(Expected)
                ]) :-
    prove(Problem, Options, _).

test(a_state_outlives_other_problems, Seen == [-q(a)]-closed-'Theorem') :-
    load_problem(text("fof(a, axiom, ![X]: (p(X) => q(X))). fof(b, axiom, p(a)).
                       fof(c, conjecture, q(a))."),
                 [single_action(false)], Root),
    take_action(Root, 0, State),
    status(formula(r => r), _),
    greedy(State, Final),
    Seen = State.goals-Final.status-Final.result.status.

test(a_theorem_of_a_library,
     Seen == 'Theorem'-[def_within, within_itself]-[def_equal, def_within]) :-
    module_property(test_library, file(Here)),
    absolute_file_name('../../examples/library/library.ax', File, [relative_to(Here)]),
    Options = [library(File), model(none), step_limit(500)],
    prove(theorem(within_itself), Options, Result),
    premises(theorem(within_itself), Options, 2, Ranked),
    msort(Ranked, Best),
    msort(Result.used, Used),
    Seen = Result.status-Used-Best.

test(bad_input_cannot_be_stepped_through, error(plcop_error(_))) :-
    load_problem(text("fof("), _).

:- end_tests(library).
