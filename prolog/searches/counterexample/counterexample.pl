:- module(plcop_counterexample,
          [ begin/2,                    % +Environment, -Progress
            resume/3                    % +Environment, +Progress, -Outcome
          ]).
:- use_module(library(apply), [include/3]).
:- use_module(library(assoc), [get_assoc/3, ord_list_to_assoc/2]).
:- use_module(library(lists), [append/3, nth0/3]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(plcop(smt_lib), [smt_problem/3]).
:- use_module(plcop(budget), [count_steps/2, must_pause/1, seconds_left/2]).
:- use_module(plcop(work), [spend/1]).
:- use_module(plcop(sources), [problem_at_hand/1]).
:- use_module(plcop(solver), [smt_values/5]).
:- use_module(plcop(tptp/numbers), [number_term/3, numeral_value/3, numeric_type/1]).
:- use_module(plcop(problem), [problem_has/2]).
:- use_module(plcop(type_table), [listed_sort/2]).
:- use_module(plcop(environment), [environment_budget/2]).

/** <module> Counterexamples with numbers

If a problem with arithmetic is ground once it is Skolemised, Z3 can propose values for
all its terms. Those of the applications are the rows of a model, and those of the
Skolem constants are the witnesses that leancheck tries for the quantifiers. A step is
one call of Z3, which gets twice the work of the one before.
*/

:- public search/3.

search(counterexample, "Asks Z3 for a model of a problem with arithmetic that is ground once \c
                        it is Skolemised. It finds no proof.", []).

first_work(100 000).

%!  begin(+Environment, -Progress) is det.

begin(_, Progress) :-
    problem_at_hand(Problem),
    (   problem_has(Problem, arithmetic),
        \+ problem_has(Problem, polymorphic),
        smt_problem(Problem, Script, Facts)
    ->  first_work(Work),
        Progress = asking(Script, Facts, Work)
    ;   Progress = impossible
    ).

%!  resume(+Environment, +Progress, -Outcome) is det.

resume(_, impossible, abandoned(impossible)).
resume(Environment, asking(Script, Facts, Work), Outcome) :-
    environment_budget(Environment, Budget),
    (   must_pause(Budget)
    ->  Outcome = paused(asking(Script, Facts, Work))
    ;   findall(Node, ( member(Fact, Facts), sub_term(node(Node, _), Fact) ), Repeated),
        sort(Repeated, Nodes),
        seconds_left(Budget, Seconds),
        smt_values(Script, Nodes, Work-Seconds, Answer, Units),
        count_steps(Budget, 1),
        spend(Units),
        (   is_list(Answer),
            pairs_keys_values(Pairs, Nodes, Answer),
            ord_list_to_assoc(Pairs, Values),
            model(Values, Facts, Model)
        ->  Outcome = counterexample(Model)
        ;   Answer == unknown,
            Units >= Work
        ->  More is 2*Work,
            resume(Environment, asking(Script, Facts, More), Outcome)
        ;   Outcome = abandoned(impossible)
        )
    ).

%   Model is as in certificate/model.pl. Fails if a number is too long to write.

model(Values, Facts, model(Domains, Objects, Rows, Notes)) :-
    maplist(valued_fact(Values), Facts, Valued),
    findall(Row, ( member(Fact, Valued), row(Fact, Row) ), Repeated),
    sort(Repeated, Rows),
    findall(Element-Name, member(object(Name, [Element]), Valued), Objects),
    findall(witness(Formula, Name, Value),
            ( member(witness(Formula, Name, [Value]), Valued), has_numbers(Value) ),
            Witnesses),
    ( Witnesses == [] -> Notes = [] ; Notes = [witnesses(Witnesses)] ),
    problem_at_hand(Problem),
    findall(Sort, ( problem_has(Problem, sort(Type)), listed_sort(Type, Sort) ), All),
    sort(All, Sorts),
    maplist(domain(Valued), Sorts, Domains).

valued_fact(Values, Fact, Valued) :-
    Fact =.. Parts,
    append(Start, [Symbolic], Parts),
    !,
    maplist(value(Values), Symbolic, Own),
    append(Start, [Own], New),
    Valued =.. New.

value(Values, 'Tuple'(Members), 'Tuple'(Own)) :-
    maplist(value(Values), Members, Own).
value(Values, node(Node, Type), Value) :-
    get_assoc(Node, Values, Number),
    (   Type == '$o'
    ->  nth0(Number, ['$false', '$true'], Value)
    ;   numeric_type(Type)
    ->  number_term(Type, Number, Term),
        (   atom(Term)
        ->  Value = Term
        ;   number_term('$rat', Number, Fraction),
            Value = '$to_real'(Fraction)
        )
    ;   Value = 'Element'(Type, Number)
    ).

row(applied(Kind, Name, Types, [Value|Arguments]), Row) :-
    append(Types, Arguments, All),
    Term =.. [Name|All],
    (   Kind == function
    ->  Row = (Term=Value)
    ;   Value == '$true'
    ->  Row = Term
    ;   Row = -Term
    ).
row(divided(Symbol, [Value, Dividend, Divisor]), Term=Value) :-
    numeral_value(Divisor, _, 0),
    Term =.. [Symbol, Dividend, Divisor].

has_numbers(Value) :-
    (   Value = 'Tuple'(Members)
    ->  include(has_numbers, Members, [_|_])
    ;   \+ memberchk(Value, ['Element'(_, _), '$true', '$false'])
    ).

domain(Valued, Sort, Sort-Elements) :-
    findall(Element,
            ( member(Fact, Valued), sub_term(Element, Fact), Element = 'Element'(Sort, _) ),
            Repeated),
    ( Repeated == [] -> Elements = ['Element'(Sort, 0)] ; sort(Repeated, Elements) ).
