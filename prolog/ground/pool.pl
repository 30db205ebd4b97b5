:- module(plcop_pool,
          [ new_pool/2,                 % +Solver, -Pool
            own_pool/2,                 % +Shared, -Pool
            add_generation/3,           % +Pool, +Generation, ?Instance
            model_changes/4,            % +Pool, +Reader, -Gone, -New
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
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(debug), [debug/3]).
:- use_module(library(janus), [py_call/2, py_call/3]).
:- use_module(library(lists), [append/3, clumped/2, member/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(terms), [term_size/2]).
:- use_module('../clauses/cache', [cache/2, new_cache/1]).
:- use_module('../tptp/formula', [clause_symbol/2, complement/2]).
:- use_module('../clauses/matrix', [matrix_clause/3, clause_origin/2, small_term/1]).
:- use_module('../clauses/problem', [conjectural/1, spare_constant/1]).
:- use_module('../tptp/symbols', [distinct_value/2]).
:- use_module('../base/work', [spend/1]).
:- set_prolog_flag(optimise, true).
:- set_prolog_flag(optimise_debug, false).

/** <module> The ground instances that the searches come across

This is the idea of SATCoP (Rawson and Reger). Every clause instance in every
tableau, with its variables mapped to one constant, goes into a pool. If the
pool is unsatisfiable, so is the problem, though no tableau has closed.

Here, symbols, terms, atoms and clauses get numbers. Only numbers go to the
solver, a `plcop.sat.solver.GroundProblem`.
*/

%!  new_pool(+Solver, -Pool) is det.
%
%   Pool starts with one instance of each clause.

new_pool(Solver, Pool) :-
    common_constant(Constant),
    empty_pool(Solver, Constant, Pool),
    forall(( matrix_clause(Id, _, Instance),
             \+ clause_origin(Id, equality(_))
           ),
           ignore(add_generation(Pool, 0, Instance))).

%!  own_pool(+Shared, -Pool) is det.
%
%   Pool has a solver of its own, and nothing in it but that a constant exists.

own_pool(pool(_, Constant, _, Tables), Pool) :-
    arg(4, Tables, Shared),
    py_call(Shared:another(), Solver),
    empty_pool(Solver, Constant, Pool),
    add_instances(Pool, [equality([Constant=Constant])]).

empty_pool(Solver, Constant, pool(Seen, Constant, Atoms, Tables)) :-
    py_call(Solver:store, Store, [py_object(true)]),
    maplist(new_cache, [Seen, Atoms, Nodes, Names]),
    cache(pool_symbols, Symbols),
    Tables = tables(Store, Nodes, Symbols, Solver, Names),
    symbol_number((=)/2, Tables, 0).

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

reason_literals(instance(Id, Bindings), Literals) :-
    matrix_clause(Id, Literals, instance(Id, Bindings)).
reason_literals(equality(Literals), Literals).
reason_literals(rewrite(Literals), Literals).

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
    py_call(Store:stamp(Stamp), _),
    add_clause(Pool, Instance),
    py_call(Store:stamp(-1), _).

add_clause(pool(Seen, _, Atoms, Tables), Reason) :-
    reason_literals(Reason, Literals),
    literal_numbers(Literals, Atoms, Tables, Numbers),
    arg(1, Tables, Store),
    py_call(Store:add_clause(Numbers), Index),
    trie_insert(Seen, Reason, Index),
    term_size(Literals, Cells),
    Units is 8+Cells//2,
    spend(Units).

literal_numbers([], _, _, []).
literal_numbers([Literal|Literals], Atoms, Tables, [Number|Numbers]) :-
    (   Literal = -Atom
    ->  atom_variable(Atom, Atoms, Tables, Variable),
        Number is -Variable
    ;   atom_variable(Literal, Atoms, Tables, Number)
    ),
    literal_numbers(Literals, Atoms, Tables, Numbers).

atom_variable(Atom, Atoms, Tables, Variable) :-
    (   trie_lookup(Atoms, Atom, Known)
    ->  Variable = Known
    ;   Atom =.. [Name|Arguments],
        term_nodes(Arguments, Tables, Nodes),
        functor(Atom, _, Arity),
        symbol_number(Name/Arity, Tables, Symbol),
        arg(1, Tables, Store),
        py_call(Store:add_atom(Symbol, Nodes), Variable),
        trie_insert(Atoms, Atom, Variable)
    ).

term_nodes([], _, []).
term_nodes([Term|Terms], Tables, [Node|Nodes]) :-
    (   atom(Term)
    ->  Key = Term
    ;   Term =.. [Name|Arguments],
        term_nodes(Arguments, Tables, Below),
        Key =.. [Name|Below]
    ),
    arg(2, Tables, Known),
    (   trie_lookup(Known, Key, Node)
    ->  true
    ;   new_node(Key, Tables, Node)
    ),
    term_nodes(Terms, Tables, Nodes).

new_node(Key, Tables, Node) :-
    Tables = tables(Store, Known, _, Solver, _),
    Key =.. [Name|Below],
    functor(Key, _, Arity),
    symbol_number(Name-Arity, Tables, Symbol),
    py_call(Store:add_term(Symbol, Below), Node),
    trie_insert(Known, Key, Node),
    (   Arity == 0,
        distinct_value(Name, Value)
    ->  format(string(Text), '~w', [Value]),
        py_call(Solver:mark_distinct(Node, Text), _)
    ;   true
    ).

%!  pool_symbol(+Pool, +Symbol, -Number) is det.
%
%   A predicate is Name/Arity, and a function Name-Arity. All pools agree on them.

pool_symbol(pool(_, _, _, Tables), Symbol, Number) :-
    symbol_number(Symbol, Tables, Number).

symbol_number(Symbol, tables(_, _, Symbols, _, _), Number) :-
    (   trie_lookup(Symbols, Symbol, Known)
    ->  Number = Known
    ;   trie_property(Symbols, value_count(Number)),
        trie_insert(Symbols, Symbol, Number),
        arg(1, Symbol, Name),
        cache(pool_names, Names),
        trie_insert(Names, Number, Name)
    ).

%!  node_term(+Pool, +Node, -Term) is det.

node_term(Pool, Node, Term) :-
    Pool = pool(_, _, _, tables(Store, _, _, _, Names)),
    (   trie_lookup(Names, Node, Known)
    ->  Term = Known
    ;   py_call(Store:node(Node), Symbol-Below),
        cache(pool_names, Symbols),
        trie_lookup(Symbols, Symbol, Name),
        maplist(node_term(Pool), Below, Arguments),
        Term =.. [Name|Arguments],
        trie_insert(Names, Node, Term)
    ).

%!  model_changes(+Pool, +Reader, -Gone, -New) is det.
%
%   How the facts of the solver's assignment, as tuples, differ from those that
%   Reader got last.

model_changes(pool(_, _, _, Tables), Reader, Gone, New) :-
    arg(4, Tables, Solver),
    py_call(Solver:changes(Reader), Gone-New),
    charge(Solver).

charge(Solver) :-
    py_call(Solver:take_work(), Units),
    spend(Units).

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
    py_call(Store:relies_on(Number), @(true)).

%!  pool_size(+Pool, -Clauses) is det.
%
%   Clauses are numbered from 0 in the order that they came.

pool_size(pool(Seen, _, _, _), Clauses) :-
    trie_property(Seen, value_count(Clauses)).

%!  solve_pool(+Pool, -Answer) is det.
%
%   Answer is `unsatisfiable`, `satisfiable`, or `unknown` if the solver's
%   allowance for one call ran out.

solve_pool(Pool, Answer) :-
    Pool = pool(_, _, _, tables(_, _, _, Solver, _)),
    py_call(Solver:solve(), Found),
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
%   an unsatisfiable Pool with those Numbers, and axioms of equality.

pool_core(Pool, Numbers, Reasons) :-
    Pool = pool(Seen, _, _, tables(_, _, _, Solver, _)),
    py_call(Solver:core(), Numbers-Axioms),
    pairs_keys_values(Pairs, Numbers, Instances),
    list_to_assoc(Pairs, Wanted),
    findall(Number-Reason,
            ( trie_gen(Seen, Reason, Number),
              get_assoc(Number, Wanted, _)
            ),
            Found),
    maplist(fill(Wanted), Found),
    maplist(theory_reason(Pool), Axioms, Theory),
    append(Instances, Theory, Reasons).

fill(Wanted, Number-Reason) :-
    get_assoc(Number, Wanted, Reason).

theory_reason(Pool, Encoded, Reason) :-
    maplist(decode_literal(Pool), Encoded, Literals),
    (   Literals = [-(_=_)]
    ->  Reason = distinct(Literals)
    ;   Reason = equality(Literals)
    ).

decode_literal(Pool, Sign-Sides, Literal) :-
    Sides =.. [-|Numbers],
    maplist(node_term(Pool), Numbers, Terms),
    (   Terms = [Left, Right]
    ->  Atom = (Left=Right)
    ;   Terms = [Atom]
    ),
    (   Sign > 0
    ->  Literal = Atom
    ;   complement(Atom, Literal)
    ).
