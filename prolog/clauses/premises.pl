:- module(plcop_premises,
          [ rank_premises/2,            % +Problem, -Ranked
            survey_premises/3,          % +Ranked, +Count, -Survey
            with_premises/3             % +Ranked, +Premises, -Problem
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, foldl/5, maplist/3, partition/4]).
:- use_module(library(heaps), [add_to_heap/4, empty_heap/1, get_from_heap/4]).
:- use_module(library(lists), [append/3]).
:- use_module('../base/work', [spend/1]).
:- set_prolog_flag(optimise, true).

/** <module> Choosing among many formulas, before they are clausified

Formulas are taken nearest first, in a graded form of SInE (Hoder and Voronkov).
The conjecture's symbols are at distance 0, and any other is as far as the
nearest formula that has it. A formula is one further than a symbol of its own,
and further still the commoner that is than its rarest one, and the more
symbols it has that are not yet reached. A far commoner symbol leads nowhere.
*/

%!  rank_premises(+Problem, -Ranked) is semidet.
%
%   Fails if there is no conjecture to start from.

rank_premises(problem(Inputs, Names, Warnings),
              ranked(Goals, Table, Graph, Names, Warnings)) :-
    partition(is_goal, Inputs, Goals, Axioms),
    Goals \== [],
    Table =.. [axioms|Axioms],
    setup_call_cleanup(trie_new(Trie),
                       graph(Goals, Axioms, Names, Trie, Graph),
                       trie_destroy(Trie)).

is_goal(input(_, Kind, _, _, _)) :-
    Kind \== axiom.

%   A symbol is symbol(Count, Users, Distance, Name), updated in place, and a
%   formula is formula(Position, Symbols, Taken).

graph(Goals, Axioms, Names, Trie, graph(Start, Symbols, Formulas)) :-
    foldl(new_symbol(Trie), Names, Symbols, 1, _),
    Table =.. [symbols|Symbols],
    foldl(input_symbols(Trie), Goals, Numbers, []),
    sort(Numbers, Different),
    maplist(entry(Table), Different, Start),
    foldl(new_formula(Trie, Table), Axioms, Formulas, 1, _).

new_symbol(Trie, Name, symbol(0, [], unreached, Name), Number, Next) :-
    trie_insert(Trie, Name, Number),
    Next is Number+1.

entry(Table, Number, Symbol) :-
    arg(Number, Table, Symbol).

new_formula(Trie, Table, Input, Formula, Position, Next) :-
    Next is Position+1,
    input_symbols(Trie, Input, Numbers, []),
    sort(Numbers, Different),
    Formula = formula(Position, Symbols, false),
    note_uses(Different, Table, Formula, Symbols),
    spend(5).

note_uses([], _, _, []).
note_uses([Number|Numbers], Table, Formula, [Symbol|Symbols]) :-
    arg(Number, Table, Symbol),
    Symbol = symbol(Count, Users, _, _),
    More is Count+1,
    setarg(1, Symbol, More),
    setarg(2, Symbol, [Formula|Users]),
    note_uses(Numbers, Table, Formula, Symbols).

input_symbols(Trie, input(_, _, _, _, Formula), Numbers, Tail) :-
    formula_symbols(Formula, Trie, Numbers, Tail).

formula_symbols(true, _)                --> [].
formula_symbols(false, _)               --> [].
formula_symbols(mentions(Terms), Trie)  --> term_symbols(Terms, Trie).
formula_symbols(atom(Atom), Trie)       --> term_symbols([Atom], Trie).
formula_symbols(not(F), Trie)           --> formula_symbols(F, Trie).
formula_symbols(all(_, F), Trie)        --> formula_symbols(F, Trie).
formula_symbols(some(_, F), Trie)       --> formula_symbols(F, Trie).
formula_symbols(and(Fs), Trie)          --> member_symbols(Fs, Trie).
formula_symbols(or(Fs), Trie)           --> member_symbols(Fs, Trie).
formula_symbols(implies(F, G), Trie)    --> member_symbols([F, G], Trie).
formula_symbols(iff(F, G), Trie)        --> member_symbols([F, G], Trie).

member_symbols([], _) --> [].
member_symbols([F|Fs], Trie) --> formula_symbols(F, Trie), member_symbols(Fs, Trie).

term_symbols([], _, Tail, Tail).
term_symbols([Term|Terms], Trie, Numbers, Tail) :-
    (   var(Term)
    ->  Numbers = Rest
    ;   Term =.. [Name|Arguments],
        ( trie_lookup(Trie, Name, Number) -> Numbers = [Number|More] ; Numbers = More ),
        term_symbols(Arguments, Trie, More, Rest)
    ),
    term_symbols(Terms, Trie, Rest, Tail).

%!  survey_premises(+Ranked, +Count, -Survey) is det.
%
%   Survey is survey(Total, Symbols, Premises). Of the Total number of axioms,
%   Premises has the Count nearest as premise(Input, Position, Distance, Own).
%   Symbols has Name-(Uses-Distance) for those reached, and Own has Uses-Distance.

survey_premises(ranked(_, Table, graph(Start, All, Formulas), _, _), Count,
                survey(Total, Symbols, Premises)) :-
    functor(Table, _, Total),
    findall(Reached-Nearest,                    % which also undoes the marks
            ( empty_heap(Empty),
              foldl(reach(0.0), Start, Empty, Started),
              foldl(add_loose, Formulas, Started, Queue),
              nearest(Count, Queue, Formulas, Nearest),
              convlist(reached_symbol, All, Reached)
            ),
            [Symbols-Premises]),
    maplist(fill_input(Table), Premises).

reached_symbol(symbol(Count, _, Distance, Name), Name-(Count-Distance)) :-
    Distance \== unreached.

fill_input(Table, premise(Input, Position, _, _)) :-
    arg(Position, Table, Input).

premise(Distance, formula(Position, Symbols, _), premise(_, Position, Distance, Own)) :-
    maplist(uses_and_distance, Symbols, Own).

uses_and_distance(symbol(Count, _, Distance, _), Count-Number) :-
    ( Distance == unreached -> Number = 99 ; Number = Distance ).

%!  with_premises(+Ranked, +Premises, -Problem) is det.
%
%   Problem has the conjectures, and then the Premises of a survey. If those
%   are not all, it has the warning `selected`.

with_premises(ranked(Goals, Table, _, Names, Warnings), Premises, problem(Inputs, Names, All)) :-
    maplist(arg(1), Premises, Axioms),
    append(Goals, Axioms, Inputs),
    length(Axioms, Count),
    ( functor(Table, _, Count) -> All = Warnings ; All = [selected|Warnings] ).

%   A formula about equality alone has no symbol that would lead to it.

add_loose(Formula, Queue0, Queue) :-
    (   arg(2, Formula, [])
    ->  add_to_heap(Queue0, 1.0, Formula, Queue)
    ;   Queue = Queue0
    ).

reach(Distance, Symbol, Queue0, Queue) :-
    (   Symbol = symbol(Count, Users, unreached, _)
    ->  setarg(3, Symbol, Distance),
        spend(Count),
        foldl(offer(Distance, Count), Users, Queue0, Queue)
    ;   Queue = Queue0
    ).

offer(Distance, Count, Formula, Queue0, Queue) :-
    (   Formula = formula(_, Symbols, false),
        inspect(Symbols, Count, Rarest, 0.0, Foreign),
        Count =< 20*Rarest
    ->  Further is Distance+1+log(Count/Rarest)+0.25*log(Count)+Foreign,
        add_to_heap(Queue0, Further, Formula, Queue)
    ;   Queue = Queue0
    ).

inspect([], Rarest, Rarest, Foreign, Foreign).
inspect([symbol(Count, _, Distance, _)|Symbols], Rarest0, Rarest, Foreign0, Foreign) :-
    ( Count > 1 -> Rarest1 is min(Rarest0, Count) ; Rarest1 = Rarest0 ),
    (   Distance == unreached
    ->  Foreign1 is Foreign0+0.35
    ;   Foreign1 is Foreign0+min(0.3, 0.05*Distance)
    ),
    inspect(Symbols, Rarest1, Rarest, Foreign1, Foreign).

nearest(Count, Queue0, Formulas, Premises) :-
    (   Count =:= 0
    ->  Premises = []
    ;   get_from_heap(Queue0, Distance, Formula, Queue1)
    ->  (   Formula = formula(_, Symbols, false)
        ->  setarg(3, Formula, true),
            premise(Distance, Formula, Premise),
            Premises = [Premise|More],
            Fewer is Count-1,
            foldl(reach(Distance), Symbols, Queue1, Queue),
            nearest(Fewer, Queue, Formulas, More)
        ;   nearest(Count, Queue1, Formulas, Premises)
        )
    ;   unrelated(Formulas, Count, Premises)
    ).

unrelated([], _, []).
unrelated([Formula|Formulas], Count, Premises) :-
    (   Count =:= 0
    ->  Premises = []
    ;   arg(3, Formula, true)
    ->  unrelated(Formulas, Count, Premises)
    ;   premise(99, Formula, Premise),
        Premises = [Premise|More],
        Fewer is Count-1,
        unrelated(Formulas, Fewer, More)
    ).
