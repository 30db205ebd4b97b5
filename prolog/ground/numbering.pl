:- module(plcop_numbering,
          [ empty_pool/3,               % +Solver, +Constant, -Pool
            pool_solver/2,              % +Pool, -Solver
            add_clause/2,               % +Pool, +Reason
            clause_number/3,            % +Pool, +Reason, -Number
            term_node/3,                % +Pool, +Term, -Node
            pool_symbol/3,              % +Pool, +Symbol, -Number
            node_term/3,                % +Pool, +Node, -Term
            node_instance/4,            % +Pool, +Id, +Nodes, -Instance
            numbered_reasons/3,         % +Pool, +Numbers, -Reasons
            solver_core/3,              % +Pool, -Numbers, -Reasons
            charge/1                    % +Solver
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(lists), [append/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(terms), [term_size/2]).
:- use_module('../base/work', [spend/1]).
:- use_module('../clauses/cache', [cache/2, new_cache/1]).
:- use_module('../clauses/lemmas', [lemma_clause/3]).
:- use_module('../clauses/matrix', [matrix_clause/3]).
:- use_module('../ports/solver',
              [ mark_distinct/3, solver_refutation/3, solver_store/2, solver_work/2, store_atom/4,
                store_clause/3, store_term/4, stored_instance/4, stored_term/4
              ]).
:- use_module('../tptp/formula', [complement/2]).
:- use_module('../tptp/symbols', [distinct_value/2]).
:- set_prolog_flag(optimise, true).

/** <module> The symbols, terms, atoms and clauses of a pool, by number

Only numbers go to the solver; see ports/solver.pl.
*/

%!  empty_pool(+Solver, +Constant, -Pool) is det.
%!  pool_solver(+Pool, -Solver) is det.

empty_pool(Solver, Constant, pool(Seen, Constant, Atoms, Tables)) :-
    solver_store(Solver, Store),
    maplist(new_cache, [Seen, Atoms, Nodes, Names]),
    cache(pool_symbols, Symbols),
    Tables = tables(Store, Nodes, Symbols, Solver, Names),
    symbol_number((=)/2, Tables, 0).

pool_solver(pool(_, _, _, tables(_, _, _, Solver, _)), Solver).

%!  add_clause(+Pool, +Reason) is det.
%
%   Reason is ground, and new to the Pool.

add_clause(pool(Seen, _, Atoms, Tables), Reason) :-
    reason_literals(Reason, Literals),
    literal_numbers(Literals, Atoms, Tables, Numbers),
    arg(1, Tables, Store),
    store_clause(Store, Numbers, Index),
    trie_insert(Seen, Reason, Index),
    term_size(Literals, Cells),
    Units is 8+Cells//2,
    spend(Units).

reason_literals(instance(Id, Bindings), Literals) :-
    matrix_clause(Id, Literals, instance(Id, Bindings)).
reason_literals(lemma(Id, Bindings), Literals) :-
    lemma_clause(Id, Literals, lemma(Id, Bindings)).
reason_literals(equality(Literals), Literals).
reason_literals(rewrite(Literals), Literals).
reason_literals(arithmetic(_, Literals), Literals).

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
        store_atom(Store, Symbol, Nodes, Variable),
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
    store_term(Store, Symbol, Below, Node),
    trie_insert(Known, Key, Node),
    (   Arity == 0,
        distinct_value(Name, Value)
    ->  format(string(Text), '~w', [Value]),
        mark_distinct(Solver, Node, Text)
    ;   true
    ).

%!  term_node(+Pool, +Term, -Node) is det.

term_node(pool(_, _, _, Tables), Term, Node) :-
    term_nodes([Term], Tables, [Node]).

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
        cache(pool_names, Names),
        trie_insert(Names, Number, Symbol)
    ).

%!  node_term(+Pool, +Node, -Term) is det.

node_term(Pool, Node, Term) :-
    Pool = pool(_, _, _, tables(Store, _, _, _, Names)),
    (   trie_lookup(Names, Node, Known)
    ->  Term = Known
    ;   stored_term(Store, Node, Symbol, Below),
        cache(pool_names, Symbols),
        trie_lookup(Symbols, Symbol, Indicator),
        arg(1, Indicator, Name),
        maplist(node_term(Pool), Below, Arguments),
        Term =.. [Name|Arguments],
        trie_insert(Names, Node, Term)
    ).

%!  node_instance(+Pool, +Id, +Nodes, -Instance) is det.
%
%   The Nodes are the values of the clause's variables, in the order of its literals.

node_instance(Pool, Id, Nodes, Instance) :-
    maplist(node_term(Pool), Nodes, Terms),
    matrix_clause(Id, Literals, Instance),
    term_variables(Literals, Terms),
    term_variables(Instance, Unused),
    arg(2, Pool, Constant),
    maplist(=(Constant), Unused).

%!  clause_number(+Pool, +Reason, -Number) is semidet.

clause_number(pool(Seen, _, _, _), Reason, Number) :-
    trie_lookup(Seen, Reason, Number).

%!  charge(+Solver) is det.
%
%   Spend the work that Solver has done.

charge(Solver) :-
    solver_work(Solver, Units),
    spend(Units).

%!  solver_core(+Pool, -Numbers, -Reasons) is det.
%
%   As pool_core/3, for a solver that knows no arithmetic.

solver_core(Pool, Numbers, Reasons) :-
    pool_solver(Pool, Solver),
    solver_refutation(Solver, Numbers, Axioms),
    numbered_reasons(Pool, Numbers, Instances),
    maplist(theory_reason(Pool), Axioms, Theory),
    append(Instances, Theory, Reasons).

%!  numbered_reasons(+Pool, +Numbers, -Reasons) is det.

numbered_reasons(Pool, Numbers, Reasons) :-
    arg(1, Pool, Seen),
    pairs_keys_values(Pairs, Numbers, Reasons),
    list_to_assoc(Pairs, Wanted),
    findall(Number-Reason,
            ( trie_gen(Seen, Reason, Number),
              get_assoc(Number, Wanted, _)
            ),
            Found),
    maplist(fill(Wanted), Found),
    maplist(matched(Pool), Pairs).

matched(Pool, Number-Reason) :-
    (   var(Reason)
    ->  Pool = pool(_, _, _, tables(Store, _, _, _, _)),
        stored_instance(Store, Number, Id, Nodes),
        node_instance(Pool, Id, Nodes, Reason)
    ;   true
    ).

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
