:- module(plcop_soft_types,
          [ type_trigger/2              % +Literals, -Patterns
          ]).
:- use_module(library(apply), [include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2, same_length/2]).
:- use_module(plcop(formula), [literal_atom/2]).
:- use_module(plcop(tptp/numbers), [operation/4]).

/** <module> Clauses that only say what has which type

A library such as Mizar's states its types by predicates, whose first argument is the _subject_.
Two forms of clause, with no equation, make up most of that:

    ~relation(R) | relation(inverse(R))             % the type of a function's values
    ~element(S, subsets(T)) | ~finite(T) | finite(S)  % one type within another

The first needs an instance only for a term `inverse(R)` that is there, and the second only for
an S of the first type. Any other trigger would just make new terms.
*/

%!  type_trigger(+Literals, -Patterns) is semidet.
%
%   The clause has one of these forms, and Patterns is its one trigger, as in triggers.pl.

type_trigger(Literals, Patterns) :-
    maplist(subject, Literals, Subjects),
    term_variables(Literals, Variables),
    include(nonvar, Subjects, Terms),
    (   Terms = [Term]
    ->  compound(Term),
        once(( member(Conclusion, Literals), gives_type(Conclusion, Term) )),
        typing_trigger(Literals, Variables, Term, Patterns)
    ;   Terms == [],
        once(( member(-Premise, Literals), covers(Premise, Variables) )),
        subject(Premise, Subject),
        once(( member(Conclusion, Literals),
               Conclusion \== -Premise,
               gives_type(Conclusion, Subject),
               \+ unfolds(Premise, Conclusion)
             )),
        Patterns = [false(-Premise)]
    ).

subject(Literal, Subject) :-
    literal_atom(Literal, Atom),
    compound(Atom),
    functor(Atom, Name, _),
    Name \== (=),
    \+ operation(Name, _, _, _),
    arg(1, Atom, Subject).

%   `~in(X, meet(A, B)) | in(X, A)` is part of a definition, and is needed backwards too.

unfolds(Premise, Conclusion) :-
    functor(Premise, Name, Arity),
    functor(Conclusion, Name, Arity).

typing_trigger(Literals, Variables, Term, Patterns) :-
    (   covers(Term, Variables)
    ->  Patterns = [term(Term)]
    ;   member(-Premise, Literals),
        subject(Premise, Subject),
        var(Subject),
        covers(Term-Premise, Variables)
    ->  Patterns = [term(Term), false(-Premise)]
    ).

%   A type may be the lack of a property, as in `~empty(X)`.

gives_type(Literal, Subject) :-
    subject(Literal, Own),
    Own == Subject,
    ( Literal = -Atom -> functor(Atom, _, 1) ; true ).

covers(Term, Variables) :-
    term_variables(Term, Own),
    same_length(Own, Variables).
