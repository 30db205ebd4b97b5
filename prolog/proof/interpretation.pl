:- module(plcop_interpretation,
          [ model_text/3                % +Size, +Tables, -Text
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/2, maplist/3, maplist/4]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module('../clauses/problem',
              [answer_atom/1, detailed_source/3, problem_object/1, problem_remark/1]).
:- use_module('../tptp/formula', [clause_symbol/2, formula_atom/2]).
:- use_module('../tptp/symbols', [symbol_characters/2, word_symbol/2]).
:- use_module('../tptp/write', [write_clause/1]).

/** <module> A finite model in TPTP's form, over the problem's own symbols and sorts

A guarded sort has the elements of which its guard holds, and any other has all.
A symbol that no clause has kept is false, or has the first element as its value.
*/

%!  model_text(+Size, +Tables, -Text) is semidet.
%
%   Tables are as in searches/finite/finite.pl. Fails if the text would be huge, or
%   the problem has more than sorts.

model_text(Size, Pairs, Text) :-
    \+ problem_remark(encoded),
    maplist(indexed, Pairs, Indexed),
    list_to_assoc(Indexed, Tables),
    signature(Language, Signature, Guards),
    Model = model(Size, Tables),
    findall(Sort-Elements,
            ( member(sort(Sort), Signature), elements(Model, Signature, Guards, Sort, Elements) ),
            Domains),
    aggregate_all(sum(Count),
                  ( member(Symbol, Signature), arg(2, Symbol, Sorts),
                    foldl(times(Domains), Sorts, 1, Count)
                  ),
                  Entries),
    Entries =< 100 000,
    with_output_to(string(Text), write_model(Language, Model, Signature, Domains)).

indexed(Symbol-Values, Symbol-Table) :-
    ( is_list(Values) -> Table =.. [values|Values] ; Table = Values ).

times(Domains, Sort, Before, After) :-
    memberchk(Sort-Elements, Domains),
    length(Elements, Count),
    After is Before*Count.

signature(tff, Signature, Guards) :-
    problem_remark(sorted(Signature, Guards)),
    !.
signature(fof, [sort('$i')|Signature], []) :-
    findall(Typed,
            ( detailed_source(_, _, Formula),
              formula_atom(Formula, Atom),
              clause_symbol([Atom], Symbol),
              plain_type(Symbol, Typed)
            ),
            Repeated),
    sort(Repeated, Signature).

plain_type(Symbol, Typed) :-
    Symbol =.. [Kind, Name, Arity],
    length(Sorts, Arity),
    maplist(=('$i'), Sorts),
    (   Kind == function
    ->  Typed = function(Name, Sorts, '$i')
    ;   \+ memberchk(Name, [=, '$distinct']),
        \+ ( answer_atom(Atom), functor(Atom, Name, _) ),
        Typed = predicate(Name, Sorts)
    ).

%   value(+Model, +Symbol, +Elements, -Value) is semidet.

value(model(Size, Tables), Symbol, Elements, Value) :-
    get_assoc(Symbol, Tables, Table),
    (   Table = always(Constant)
    ->  Value = Constant
    ;   foldl(place(Size), Elements, 0, Before),
        Index is Before+1,
        arg(Index, Table, Value)
    ).

place(Size, Element, Before, After) :-
    After is Before*Size+Element.

%   Elements are pairs Number-Name.

elements(Model, Signature, Guards, Sort, Elements) :-
    arg(1, Model, Size),
    Last is Size-1,
    findall(Number,
            ( between(0, Last, Number),
              forall(member(guard(Sort, Guard), Guards),
                     value(Model, predicate(Guard, 1), [Number], 1))
            ),
            Numbers),
    foldl(named(Model, Signature, Sort), Numbers, Elements, 1, _).

named(Model, Signature, Sort, Number, Number-Name, First, Next) :-
    (   problem_object(Name),
        memberchk(function(Name, [], Sort), Signature),
        ( value(Model, function(Name, 0), [], Value) -> Value == Number ; Number == 0 )
    ->  Next = First
    ;   between(First, inf, Label),
        label(Sort, Label, Name),
        \+ memberchk(function(Name, _, _), Signature),
        \+ memberchk(predicate(Name, _), Signature)
    ->  Next is Label+1
    ).

label('$i', Label, Name) :-
    !,
    format(atom(Name), '"~d"', [Label]).
label(Sort, Label, Name) :-
    symbol_characters(Sort, Stem),
    format(codes(Codes), '~s_~d', [Stem, Label]),
    word_symbol(Codes, Name).

write_model(Language, Model, Signature, Domains) :-
    format('% plCoP model format 1~n'),
    forall(( member(Sort-Elements, Domains), Sort \== '$i', member(_-Name, Elements) ),
           ( symbol_characters(Name, Codes),
             word_symbol(Codes, Label),         % a distinct object is no name
             format('tff(~a, type, ~a: ~a).~n', [Label, Name, Sort])
           )),
    format('~a(model, interpretation, (', [Language]),
    foldl(write_domain(Language), Domains, ' ', _),
    forall(( member(Symbol, Signature), entry(Symbol, Model, Domains, Literal) ),
           ( write('\n  & '), write_clause([Literal]) )),
    write(' )).\n').

write_domain(Language, Sort-Elements, Joint, '&') :-
    ( Language == tff -> format(atom(Binder), 'X: ~a', [Sort]) ; Binder = 'X' ),
    pairs_values(Elements, Names),
    findall('X'=Name, member(Name, Names), Cases),
    format('~n  ~a (! [~a] : (~@))', [Joint, Binder, write_clause(Cases)]),
    (   Sort \== '$i',
        Names = [_, _|_]
    ->  Distinct =.. ['$distinct'|Names],
        format('~n  & ~@', [write_clause([Distinct])])
    ;   true
    ).

entry(predicate(Name, Sorts), Model, Domains, Literal) :-
    application(Name, Sorts, Domains, Atom, Numbers, Arity),
    ( value(Model, predicate(Name, Arity), Numbers, 1) -> Literal = Atom ; Literal = -Atom ).
entry(function(Name, Sorts, Result), Model, Domains, Term=Element) :-
    \+ problem_object(Name),
    application(Name, Sorts, Domains, Term, Numbers, Arity),
    memberchk(Result-Elements, Domains),
    ignore(value(Model, function(Name, Arity), Numbers, Value)),
    memberchk(Value-Element, Elements).

application(Name, Sorts, Domains, Term, Numbers, Arity) :-
    maplist(element(Domains), Sorts, Numbers, Names),
    Term =.. [Name|Names],
    length(Sorts, Arity).

element(Domains, Sort, Number, Name) :-
    memberchk(Sort-Elements, Domains),
    member(Number-Name, Elements).
