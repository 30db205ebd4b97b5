:- module(plcop_candidates,
          [ candidate/6                 % +Recipe, +Store, +Seen, +Age, +Role, -Candidate
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(terms), [term_size/2]).
:- use_module(plcop(work), [spend/1]).
:- use_module(plcop(lemmas), [freeze_variables/1]).
:- use_module(redundancy, [composite/2, orphan/2]).
:- use_module(simplification, [resolve_variables/2, simplify/5]).
:- use_module(splitting, [guard_of/3]).
:- use_module(superposition, [conclusion/4]).
:- use_module(weights, [clause_weight/3, larger_weight/3]).
:- set_prolog_flag(optimise, true).

/** <module> Weighing a new conclusion, which is most of saturation's work

An equation is weighed after demodulation by the oriented rules alone. The others
must compare terms, which takes longer than all the rest, so they wait until
it is chosen. So do the clauses that hold only in one case (splitting.pl). Both look at
the global variable `plcop_thorough`.
*/

%!  candidate(+Recipe, +Store, +Seen, +Age, +Role, -Candidate) is semidet.
%
%   Candidate is as in passive.pl, with Age and Role from the given clause. Fails
%   for a conclusion that is redundant, or whose hash is in the trie Seen.

candidate(Recipe, Store, Seen, OwnAge, OwnRole, candidate(Recipe, Weight, Age, Role)) :-
    conclusion(Recipe, Store, Literals, Premises),
    term_size(Literals, Cells),
    Units is 2+Cells//16,
    spend(Units),
    Cells < 3000,
    resolve_variables(Store, Literals),
    (   Literals = [Unit],
        contradicted(Unit, Store)
    ->  Weight = 0
    ;   ( ( Literals = [_=_] ; Store:cases(_) ) -> b_setval(plcop_thorough, false) ; true ),
        (   Store:pruning,
            Literals = [_=_],
            Recipe = superpose(From, _)
        ->  Premises = [First|_],
            Store:entry(From, from(Left, _, _, _, First)),
            freeze_variables(Literals-Left),
            \+ composite(Store, Left)
        ;   freeze_variables(Literals)
        ),
        simplify(Store, Literals, Simpler, _, []),
        (   Store:by_larger_side,
            Simpler = [A=B]
        ->  Store:weigh(A=A, 0, OfA),
            Store:weigh(B=B, 0, OfB),
            larger_weight(OfA, OfB, Weight)
        ;   clause_weight(Store, Simpler, Weight)
        ),
        ( Store:cases(_) -> guard_of(Store, Premises, Guard) ; Guard = [] ),
        variant_sha1(Simpler-Guard, Print),
        unseen(Store, Seen, Print, Recipe)
    ),
    foldl(inherit(Store), Premises, OwnAge-OwnRole, Oldest-Role),
    Age is Oldest+1.

%   An orphan will be dropped, so the same conclusion must be able to come again.

unseen(Store, Seen, Print, Recipe) :-
    (   Store:pruning
    ->  \+ ( trie_lookup(Seen, Print, Earlier), \+ orphan(Store, Earlier) ),
        trie_update(Seen, Print, Recipe)
    ;   trie_insert(Seen, Print)
    ).

contradicted(Literal, Store) :-
    \+ \+ (   Literal = -Atom
          ->  ( Store:true_unit(Atom, _) ; Atom = (Term=Term) ),
              acyclic_term(Atom)
          ;   Store:false_unit(Literal, _),
              acyclic_term(Literal)
          ).

inherit(Store, lemma(Id, _), Age0-Role0, Age-Role) :-
    Store:ancestry(Id, Own, OwnRole),
    Age is max(Age0, Own),
    ( OwnRole == goal -> Role = goal ; Role = Role0 ).
