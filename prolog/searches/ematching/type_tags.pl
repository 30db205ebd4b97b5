:- module(plcop_type_tags,
          [ type_tag/1,                 % -Name
            tagged_variable/3           % +Name, +Term, -Slot
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(plcop(cache), [cache/2]).
:- use_module(plcop(matrix), [clause_origin/2, matrix_clause/3]).
:- use_module(plcop(sources), [new_symbol_source/3]).
:- use_module(plcop(formula), [literal_atom/2]).

/** <module> Problems that put a type tag around every term

A proof assistant may export `length(L)` as `s(num, length(s(list(A), L)))`, where `s` is the
_tag_. Then `s(num, X)` is only a variable with its type. As a pattern it would match every
number, and hide the patterns around it. The tag is recognised by where it stands.
*/

%!  type_tag(-Name) is semidet.
%
%   In the matrix, each argument of the problem's predicates is Name(Type, Term), and so is each
%   argument of such a Term. Some Term has arguments.

type_tag(Name) :-
    cache(type_tag, Known),
    (   trie_lookup(Known, names, Names)
    ->  true
    ;   findall(Tag, common_tag(Tag), Names),
        trie_insert(Known, names, Names)
    ),
    Names = [Name].

common_tag(Name) :-
    once(literal_argument(First)),
    compound(First),
    functor(First, Name, 2),
    forall(literal_argument(Argument),
           ( tagged(Name, Argument, Term),
             \+ tagged(Name, Term, _),
             forall(own_argument(Term, Inner), tagged(Name, Inner, _))
           )),
    once(( literal_argument(Some), tagged(Name, Some, Applied), own_argument(Applied, _) )).

tagged(Name, Tagged, Term) :-
    compound(Tagged),
    compound_name_arguments(Tagged, Name, [_, Term]).

literal_argument(Argument) :-
    clause_origin(Id, from(_, _, _)),
    matrix_clause(Id, Literals, _),
    member(Literal, Literals),
    literal_atom(Literal, Atom),
    own_argument(Atom, Argument).

%   Skolem functions and definitions take their variables without tags.

own_argument(Term, Argument) :-
    compound(Term),
    functor(Term, Symbol, _),
    \+ new_symbol_source(Symbol, _, _),
    arg(_, Term, Argument).

%!  tagged_variable(+Name, +Term, -Slot) is semidet.
%
%   Term, whose variables are slots as in queries.pl, is only the tag around that variable.

tagged_variable(Name, Term, Slot) :-
    tagged(Name, Term, Slot),
    integer(Slot).
