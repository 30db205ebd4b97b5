:- module(plcop_proof_declarations,
          [ write_declarations/1        % +Indexes
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../clauses/problem', [detailed_source/3, problem_remark/1]).
:- use_module('../tptp/formula', [clause_symbol/2, formula_atom/2]).
:- use_module('../tptp/write', [type_text/2]).
:- use_module(steps, [end_step/1, leaf_source/3]).
:- use_module(encoded, [write_leaves/1]).

/** <module> The type declarations with which the proof of a sorted problem opens
*/

%!  write_declarations(+Indexes) is det.
%
%   Declare, as the problem does, the symbols and sorts in the sources with these
%   Indexes. The sorts come first. An encoded problem has its leaves instead.

write_declarations(Indexes) :-
    problem_remark(encoded),
    !,
    write_leaves(Indexes).
write_declarations(Indexes) :-
    findall(Leaf, ( member(Index, Indexes), typed_leaf(Index, Leaf) ), Leaves),
    findall(Symbol, ( member(_-Formula, Leaves), formula_symbol(Formula, Symbol) ), Repeated),
    declarations(Repeated, type(_, _), Symbols),
    findall(Sort,
            (   member(Variables-_, Leaves),
                member(v(_, _, Sort), Variables)
            ;   member(declared(_, _, _, type(Arguments, Result)), Symbols),
                member(Sort, [Result|Arguments])
            ),
            Used),
    declarations(Used, sort, Sorts),
    append(Sorts, Symbols, Declarations),
    foldl(write_declaration, Declarations, 1, _).

typed_leaf(Index, Variables-Formula) :-
    once(detailed_source(Index, Inputs, _)),
    (   Inputs = negated(Conjectures)
    ->  member(Input, Conjectures)
    ;   arg(1, Inputs, Input)
    ),
    arg(4, Input, at(_, note(_, Variables, erased(Formula, _)))).

formula_symbol(Formula, Name) :-
    formula_atom(Formula, Atom),
    clause_symbol([Atom], Symbol),
    arg(1, Symbol, Name).

%   The first declaration of each of the Names that has one with a type of this Form.

declarations(Names, Form, Declarations) :-
    sort(Names, Different),
    findall(Declaration,
            ( member(Name, Different),
              Declaration = declared(_, _, Name, Form),
              once(problem_remark(Declaration))
            ),
            Declarations).

write_declaration(declared(File, Original, Symbol, Type), Number, Next) :-
    type_text(Type, Text),
    format('tff(type~d, type, ~a: ~a', [Number, Symbol, Text]),
    leaf_source(File, Original, Source),
    end_step(Source),
    Next is Number+1.
