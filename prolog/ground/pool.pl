:- module(plcop_pool,
          [ new_pool/3,                 % +Budget, +Congruence, -Pool
            separate_pool/2,            % +Budget, -Pool
            own_pool/2,                 % +Shared, -Pool
            add_generation/3,           % +Pool, +Generation, ?Instance
            pool_solver/2,              % +Pool, -Solver
            node_instance/4,            % +Pool, +Id, +Nodes, -Instance
            newly_needed/2,             % +Pool, -Numbers
            pool_symbol/3,              % +Pool, +Symbol, -Number
            node_term/3,                % +Pool, +Node, -Term
            add_instances/2,            % +Pool, +Reasons
            pool_literal/3,             % +Pool, +Literal, -Number
            literal_needed/2,           % +Pool, +Number
            pool_size/2,                % +Pool, -Clauses
            solve_pool/2,               % +Pool, -Answer
            pool_core/3,                % +Pool, -Numbers, -Reasons
            all_clauses_ground/0,
            bind_as_pool/1              % ?Term
          ]).
:- use_module(library(debug), [debug/3]).
:- use_module(library(lists), [clumped/2, member/2]).
:- use_module('../base/budget', [seconds_left/2]).
:- use_module('../clauses/matrix',
              [clause_origin/2, matrix_arithmetic/0, matrix_clause/3, small_term/1]).
:- use_module('../clauses/sources', [conjectural/1, spare_constant/1]).
:- use_module('../ports/solver',
              [ another_solver/2, new_solver/3, newly_needed_literals/2,
                solver_answer/2, store_generation/2, store_relies_on/2, stored_clauses/2
              ]).
:- use_module('../tptp/formula', [clause_symbol/2]).
:- use_module(arithmetic_pool, [certified_core/3, solve_arithmetic/2]).
:- use_module(numbering,
              [ add_clause/2, charge/1, empty_pool/3, node_instance/4, node_term/3, pool_solver/2,
                pool_symbol/3, solver_core/3
              ]).
:- set_prolog_flag(optimise, true).
:- set_prolog_flag(optimise_debug, false).

/** <module> The ground instances that the searches come across

This is the idea of SATCoP (Rawson and Reger). Every clause instance in every
tableau, with its variables mapped to one constant, goes into a pool. If the
pool is unsatisfiable, so is the problem, though no tableau has closed.
*/

%!  new_pool(+Budget, +Congruence, -Pool) is det.
%
%   Pool starts with one instance of each clause. With arithmetic, one constant
%   cannot stand for every variable, and only the ground clauses come.

new_pool(Budget, Congruence, Pool) :-
    pool_for(Budget, Congruence, Pool),
    forall(( matrix_clause(Id, _, Instance),
             \+ clause_origin(Id, equality(_)),
             ( matrix_arithmetic -> ground(Instance) ; true )
           ),
           ignore(add_generation(Pool, 0, Instance))).

pool_for(Budget, Congruence, Pool) :-
    (   matrix_arithmetic
    ->  Theory = arithmetic
    ;   Congruence == true
    ->  Theory = equality
    ;   Theory = propositional
    ),
    seconds_left(Budget, Seconds),
    new_solver(Theory, Seconds, Solver),
    common_constant(Constant),
    empty_pool(Solver, Constant, Pool).

%!  separate_pool(+Budget, -Pool) is det.
%
%   Pool is empty and knows equality, whatever the settings say.

separate_pool(Budget, Pool) :-
    pool_for(Budget, true, Pool).

%!  own_pool(+Shared, -Pool) is det.
%
%   Pool has a solver of its own, and nothing in it but that a constant exists.

own_pool(pool(_, Constant, _, Tables), Pool) :-
    arg(4, Tables, Shared),
    another_solver(Shared, Solver),
    empty_pool(Solver, Constant, Pool),
    add_instances(Pool, [equality([Constant=Constant])]).

%   The constant that the conjecture mentions most, if it has one.

common_constant(Constant) :-
    (   member(Wanted, [conjecture, any]),
        findall(Name, constant_in(Wanted, Name), Names),
        msort(Names, Sorted),
        clumped(Sorted, Counts),
        sort(2, @>=, Counts, [Commonest-_|_])
    ->  Constant = Commonest
    ;   spare_constant(Constant)
    ).

constant_in(Wanted, Name) :-
    clause_origin(Id, Origin),
    ( Wanted == any -> true ; conjectural(Origin) ),
    matrix_clause(Id, Literals, _),
    clause_symbol(Literals, function(Name, 0)).

%!  bind_as_pool(?Term) is det.
%
%   Bind the variables of Term as the pool would.

bind_as_pool(Term) :-
    common_constant(Constant),
    bind_all(Term, Constant).

bind_all(Term, Constant) :-
    term_variables(Term, Variables),
    bind_each(Variables, Constant).

bind_each([], _).
bind_each([Constant|Variables], Constant) :-
    bind_each(Variables, Constant).

%!  add_instances(+Pool, +Reasons) is det.
%
%   Add a ground instance of each of the Reasons, which stay as they are.

add_instances(Pool, Reasons) :-
    Pool = pool(Seen, Constant, _, _),
    \+ ( bind_all(Reasons, Constant),
         member(Reason, Reasons),
         \+ trie_lookup(Seen, Reason, _),
         small_term(Reason),
         add_clause(Pool, Reason),
         fail
       ).

%!  add_generation(+Pool, +Generation, ?Instance) is semidet.
%
%   Add Instance unless it is there. Its new terms are of that Generation, if
%   it is ground. In any other clause, a term is one later than its arguments.

add_generation(Pool, Generation, Instance) :-
    Pool = pool(Seen, Constant, _, Tables),
    ( ground(Instance) -> Stamp = Generation ; Stamp = -1 ),
    bind_all(Instance, Constant),
    \+ trie_lookup(Seen, Instance, _),
    arg(1, Tables, Store),
    store_generation(Store, Stamp),
    add_clause(Pool, Instance),
    store_generation(Store, -1).

%!  newly_needed(+Pool, -Numbers) is det.
%
%   The literals that the solver's assignment relies on, and did not at the last call.

newly_needed(Pool, Numbers) :-
    pool_solver(Pool, Solver),
    newly_needed_literals(Solver, Numbers).

%!  pool_literal(+Pool, +Literal, -Number) is semidet.
%
%   Number is the solver's name for a ground Literal that is in the pool.

pool_literal(pool(_, _, Atoms, _), Literal, Number) :-
    (   Literal = -Atom
    ->  trie_lookup(Atoms, Atom, Variable),
        Number is -Variable
    ;   trie_lookup(Atoms, Literal, Number)
    ).

%!  literal_needed(+Pool, +Number) is semidet.
%
%   The solver's last assignment relies on the literal, or is older than it.

literal_needed(pool(_, _, _, tables(Store, _, _, _, _)), Number) :-
    store_relies_on(Store, Number).

%!  pool_size(+Pool, -Clauses) is det.
%
%   Clauses are numbered from 0 in the order that they came.

pool_size(pool(_, _, _, tables(Store, _, _, _, _)), Clauses) :-
    stored_clauses(Store, Clauses).

%!  solve_pool(+Pool, -Answer) is det.
%
%   Answer is `unsatisfiable`, `satisfiable`, or `unknown` if the solver's
%   allowance for one call ran out.

solve_pool(Pool, Answer) :-
    pool_solver(Pool, Solver),
    ( matrix_arithmetic -> solve_arithmetic(Pool, Found) ; solver_answer(Solver, Found) ),
    pool_size(Pool, Size),
    debug(plcop(pool), '~d clauses: ~w', [Size, Found]),
    ( Found == unsatisfiable -> true ; charge(Solver) ),
    Answer = Found.

%!  all_clauses_ground is semidet.
%
%   The first instances in a pool are the whole problem, equality aside.

all_clauses_ground :-
    forall(( clause_origin(Id, from(_, _, _)),
             matrix_clause(Id, Literals, _)
           ),
           ground(Literals)).

%!  pool_core(+Pool, -Numbers, -Reasons) is det.
%
%   Reasons are a small, propositionally unsatisfiable set: the clauses of
%   an unsatisfiable Pool with those Numbers, and axioms of equality and arithmetic.

pool_core(Pool, Numbers, Reasons) :-
    (   matrix_arithmetic
    ->  certified_core(Pool, Numbers, Reasons)
    ;   solver_core(Pool, Numbers, Reasons)
    ).
