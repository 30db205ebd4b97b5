:- module(plcop_solver,
          [ new_solver/3,               % +Theory, +Seconds, -Solver
            another_solver/2,           % +Solver, -Another
            solver_store/2,             % +Solver, -Store
            store_term/4,               % +Store, +Symbol, +Arguments, -Node
            store_atom/4,               % +Store, +Symbol, +Arguments, -Variable
            store_clause/3,             % +Store, +Literals, -Number
            store_generation/2,         % +Store, +Generation
            stored_term/4,              % +Store, +Node, -Symbol, -Arguments
            stored_instance/4,          % +Store, +Number, -Id, -Nodes
            stored_clauses/2,           % +Store, -Count
            store_relies_on/2,          % +Store, +Literal
            mark_distinct/3,            % +Solver, +Node, +Value
            solver_answer/2,            % +Solver, -Answer
            solver_work/2,              % +Solver, -Units
            solver_refutation/3,        % +Solver, -Numbers, -Axioms
            newly_needed_literals/2,    % +Solver, -Literals
            explained_symbols/2,        % +Solver, -Count
            explain_symbols/3,          % +Solver, +Meanings, -Nodes
            node_number/4,              % +Solver, +Node, -Type, -Value
            opening_lemmas/2,           % +Solver, -Lemmas
            arithmetic_lemmas/2,        % +Solver, -Lemmas
            certifying_solver/3,        % +Solver, -Numbers, -Certifier
            new_domains/5,              % +Shapes, +Clauses, +Orders, +Bounds, -Domains
            advance_domains/5,          % +Domains, +Seconds, -State, -Size, -Units
            domain_tables/2,            % +Domains, -Tables
            smt_values/5                % +Script, +Names, +Limits, -Answer, -Units
          ]).
:- use_module(library(janus), [py_call/2, py_call/3]).
:- use_module(tuples, [without_tuples/2]).

/** <module> The port to the SAT solver and to Z3

They are in python/plcop/solvers, and see only numbers: a symbol, a term (its
_node_), an atom (its _variable_) and a clause each have one. A literal is a
variable or its negative. ground/numbering.pl keeps what the numbers stand for.
*/

%!  new_solver(+Theory, +Seconds, -Solver) is det.
%!  another_solver(+Solver, -Another) is det.
%
%   Theory is `propositional`, `equality` or `arithmetic`, and only the last loads Z3.
%   No call of the Solver goes on after so many Seconds from now.

new_solver(Theory, Seconds, Solver) :-
    py_call(time:monotonic(), Now),
    Deadline is Now+Seconds,
    (   Theory == arithmetic
    ->  py_call('plcop.solvers.arithmetic.problem':'ArithmeticProblem'(Deadline), Solver)
    ;   ( Theory == equality -> Congruence = true ; Congruence = false ),
        py_call('plcop.solvers.sat.solver':'GroundProblem'(@(Congruence), Deadline), Solver)
    ).

another_solver(Solver, Another) :-
    py_call(Solver:another(), Another).

%!  solver_store(+Solver, -Store) is det.
%!  store_term(+Store, +Symbol, +Arguments, -Node) is det.
%!  store_atom(+Store, +Symbol, +Arguments, -Variable) is det.
%!  store_clause(+Store, +Literals, -Number) is det.
%!  stored_term(+Store, +Node, -Symbol, -Arguments) is det.
%
%   The Store holds the terms and clauses of the Solver. Add a clause only once.

solver_store(Solver, Store) :-
    py_call(Solver:store, Store, [py_object(true)]).

store_term(Store, Symbol, Arguments, Node) :-
    py_call(Store:add_term(Symbol, Arguments), Node).

store_atom(Store, Symbol, Arguments, Variable) :-
    py_call(Store:add_atom(Symbol, Arguments), Variable).

store_clause(Store, Literals, Number) :-
    py_call(Store:add_clause(Literals), Number).

stored_term(Store, Node, Symbol, Arguments) :-
    py_call(Store:node(Node), Symbol-Arguments).

%!  stored_instance(+Store, +Number, -Id, -Nodes) is semidet.
%!  stored_clauses(+Store, -Count) is det.
%
%   A matcher added the clause with that Number, as an instance of the clause Id.

stored_instance(Store, Number, Id, Nodes) :-
    py_call(Store:instance(Number), Id-Nodes).

stored_clauses(Store, Count) :-
    py_call(Store:clause_count(), Count).

%!  store_generation(+Store, +Generation) is det.
%
%   New terms are of that Generation. With -1, each is one later than its arguments.

store_generation(Store, Generation) :-
    py_call(Store:stamp(Generation), _).

%!  store_relies_on(+Store, +Literal) is semidet.
%
%   The last assignment needs the Literal to satisfy a clause, or is older than it.

store_relies_on(Store, Literal) :-
    py_call(Store:relies_on(Literal), @(true)).

%!  mark_distinct(+Solver, +Node, +Value) is det.
%
%   Nodes that are marked with different strings are unequal.

mark_distinct(Solver, Node, Value) :-
    py_call(Solver:mark_distinct(Node, Value), _).

%!  solver_answer(+Solver, -Answer) is det.
%!  solver_work(+Solver, -Units) is det.
%
%   Answer is `satisfiable`, `unsatisfiable` or `unknown`. The Units of base/work.pl are
%   those since it was last asked for them.

solver_answer(Solver, Answer) :-
    py_call(Solver:solve(), Answer).

solver_work(Solver, Units) :-
    py_call(Solver:take_work(), Units).

%!  solver_refutation(+Solver, -Numbers, -Axioms) is det.
%
%   The clauses with these Numbers and these Axioms of equality are unsatisfiable.

solver_refutation(Solver, Numbers, Axioms) :-
    py_call(Solver:core(), Numbers-Axioms).

%!  newly_needed_literals(+Solver, -Literals) is det.
%
%   The assignment relies on these, and did not at the last call.

newly_needed_literals(Solver, Literals) :-
    py_call(Solver:newly_needed(), Literals).

%!  explained_symbols(+Solver, -Count) is det.
%!  explain_symbols(+Solver, +Meanings, -Nodes) is det.
%
%   A solver with arithmetic knows what the first Count symbols mean, and is told of the
%   next ones. The Nodes are new applications of operations that need defining clauses.

explained_symbols(Solver, Count) :-
    py_call(Solver:symbol_count(), Count).

explain_symbols(Solver, Meanings, Nodes) :-
    without_tuples(Meanings, Lists),
    py_call(Solver:read(Lists), Nodes).

%!  node_number(+Solver, +Node, -Type, -Value) is semidet.
%
%   Node is a number in the last assignment of a solver with arithmetic.

node_number(Solver, Node, Type, Value) :-
    py_call(Solver:number(Node), Type-Value).

%!  opening_lemmas(+Solver, -Lemmas) is det.
%!  arithmetic_lemmas(+Solver, -Lemmas) is det.
%
%   Lemmas are pairs Certificate-Literals, for clauses that are true of numbers. The
%   first are worth having before it solves, and the others are false in its last assignment.

opening_lemmas(Solver, Lemmas) :-
    py_call(Solver:opening_lemmas(), Lemmas).

arithmetic_lemmas(Solver, Lemmas) :-
    py_call(Solver:lemmas(), Lemmas).

%!  certifying_solver(+Solver, -Numbers, -Certifier) is det.
%
%   Z3 has found the clauses with these Numbers unsatisfiable. The Certifier is an
%   empty solver that refutes them again, by lemmas that have certificates.

certifying_solver(Solver, Numbers, Certifier) :-
    py_call(Solver:unsatisfiable_clauses(), Numbers),
    py_call(Solver:certifier(), Certifier).

%!  new_domains(+Shapes, +Clauses, +Orders, +Bounds, -Domains) is det.
%!  advance_domains(+Domains, +Seconds, -State, -Size, -Units) is det.
%!  domain_tables(+Domains, -Tables) is det.
%
%   Domains instantiates flat clauses over 1, 2, 3, ... elements, a piece at a time. For
%   the current Size, the State is `model`, `no_model`, `too_large`, or else undecided.

new_domains(Shapes, Clauses, Orders, Bounds, Domains) :-
    without_tuples([Shapes, Clauses, Orders, Bounds], Lists),
    Call =.. ['Domains'|Lists],
    py_call('plcop.solvers.sat.domains':Call, Domains).

advance_domains(Domains, Seconds, State, Size, Units) :-
    py_call(Domains:advance(Seconds), -(State, Size, Units)).

domain_tables(Domains, Tables) :-
    py_call(Domains:tables(), Tables).

%!  smt_values(+Script, +Names, +Limits, -Answer, -Units) is det.
%
%   Z3 solves the SMT-LIB Script, within the Limits Work-Seconds. Answer is
%   `unsatisfiable`, `unknown`, or a list with a value for each of the Names: a rational
%   number, 1 or 0 for a truth value, or a number for an element of another sort.

smt_values(Script, Names, Work-Seconds, Answer, Units) :-
    py_call('plcop.solvers.arithmetic.smt':model_values(Script, Names, Work, Seconds),
            Answer-Units).
