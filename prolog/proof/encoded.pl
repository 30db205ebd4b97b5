:- module(plcop_proof_encoded,
          [ write_leaves/1,             % +Indexes
            encoded_source/4            % +Step, +Treatments, +Formula, -Source
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(terms), [mapsubterms/3]).
:- use_module('../clauses/problem', [detailed_source/3, problem_remark/1]).
:- use_module('../tptp/formula', [clause_symbol/2, formula_atom/2]).
:- use_module(steps, [leaf_source/3, write_typed_step/5]).

/** <module> The steps by which a proof leads from typed formulas to those of encoding.pl
*/

%!  write_leaves(+Indexes) is det.
%
%   The problem's formulas that the sources with these Indexes encode, or whose sites they name.

write_leaves(Indexes) :-
    findall(Leaf, ( member(Index, Indexes), needed_leaf(Index, Leaf) ), Repeated),
    sort(Repeated, Leaves),
    forall(( problem_remark(leaf(Leaf, Input)), memberchk(Leaf, Leaves) ),
           write_leaf(Leaf, Input)).

needed_leaf(Index, Leaf) :-
    once(detailed_source(Index, Inputs, _)),
    ( Inputs = negated(Conjectures) -> member(Input, Conjectures) ; arg(1, Inputs, Input) ),
    arg(4, Input, at(_, note(_, _, encoded(Step, _, _)))),
    (   Step = axiom(Axiom)
    ->  sub_term(site(Leaf, _), Axiom)
    ;   arg(1, Step, Leaf)
    ).

write_leaf(Leaf, input(Name, Kind, Given, at(File, note(_, Variables, _)), Formula)) :-
    ( Kind == conjecture -> Role = conjecture ; Role = Given ),
    leaf_source(File, Name, Source),
    write_typed_step(Leaf, Role, Variables, Formula, Source).

%!  encoded_source(+Step, +Treatments, +Formula, -Source) is det.
%
%   Source justifies the encoded Formula.

encoded_source(Step, Treatments, Formula, Source) :-
    findall(Name,
            ( formula_atom(Formula, Atom), clause_symbol([Atom], Symbol), arg(1, Symbol, Name) ),
            Repeated),
    sort(Repeated, Names),
    findall(Entry, ( member(Name, Names), name_entry(Name, Entry) ), Entries),
    listed_tuples([variables(Treatments), names(Entries)], Details),
    (   Step = leaf(Leaf)
    ->  Source = inference(encode_types, [status(esa)|Details], [Leaf])
    ;   Step = site(Leaf, Number)
    ->  Source = inference(encode_types, [status(esa), site(Number)|Details], [Leaf])
    ;   Step = axiom(Axiom),
        Source = introduced(theory, [types(Axiom)|Details], [])
    ).

name_entry(Name, Entry) :-
    once(problem_remark(name(Name, Meaning))),
    (   Meaning = instance(Symbol, Types)
    ->  Entry = name(Name, Symbol, Types)
    ;   Entry = name(Name, Meaning)
    ).

listed_tuples(Term, Listed) :-
    mapsubterms(listed_tuple, Term, Listed).

listed_tuple('Tuple'(Members), Listed) :-
    listed_tuples(Members, Listed).
