:- module(plcop_finite_model,
          [ finite_model/3              % +Size, +Tables, -Model
          ]).
:- use_module(library(apply), [partition/4]).
:- use_module(library(assoc), [gen_assoc/3]).
:- use_module(library(lists), [append/3]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../clauses/sources', [answer_atom/1, problem_at_hand/1, source/3, symbol_meaning/2]).
:- use_module('../tptp/formula', [clause_symbol/2, formula_atom/2]).
:- use_module('../tptp/problem', [problem_data/3, problem_has/2, problem_typing/2]).
:- use_module('../tptp/symbols', [distinct_value/2]).
:- use_module('../tptp/type_grammar', [defined_type/2]).
:- use_module('../tptp/types/type_table', [listed_sort/2, symbol_type/4]).
:- use_module(model_tables, [structure/3, structure_element/2, table_value/5]).

/** <module> From a finite model of the clauses to one of the problem's own symbols and types

A sort with a guard has the elements of which that holds, and any other has all. A Boolean
is the element that `$true` or `$false` denotes, and a tuple is known by its projections.
Where types are terms, each element also serves as a type, with a domain of its own.

A symbol that no clause has kept is false, or has the first element as its value.
*/

most_rows(100 000).

%!  finite_model(+Size, +Tables, -Model) is semidet.
%
%   Tables are as in searches/finite/finite.pl, and Model as in model.pl. Fails if
%   it would be huge.

finite_model(Size, Pairs, model(Domains, Objects, Rows, Notes)) :-
    problem_at_hand(Problem),
    structure(Size, Pairs, Structure),
    ( problem_typing(Problem, encoded(terms-_)) -> Types = terms ; Types = ground ),
    problem_data(guards, Problem, Guards),
    Reading = reading(Structure, Types, Guards),
    findall(Sort, domain_sort(Reading, Problem, Sort), Repeated),
    sort(Repeated, Sorts),
    maplist(domain(Reading), Sorts, Domains),
    findall(Use, symbol_use(Types, Problem, Use), All),
    sort(1, @<, All, Keyed),
    pairs_values(Keyed, Uses),
    partition(names_itself(Types), Uses, Distinct, Others),
    maplist(object(Reading, Domains), Distinct, Objects),
    most_rows(Most),
    Limit is Most+1,
    findall(Row, limit(Limit, ( member(Use, Others), row(Reading, Domains, Use, Row) )), Rows),
    length(Rows, Count),
    Count =< Most,
    (   Types == terms
    ->  findall(Entry, type_row(Reading, Problem, Entry), Entries),
        Notes = [types(Entries)]
    ;   Notes = []
    ).

                 /*******************************
                 *             SORTS            *
                 *******************************/

domain_sort(reading(Structure, terms, _), _, 'Domain'(Number)) :-
    structure_element(Structure, Number).
domain_sort(reading(_, ground, _), Problem, Sort) :-
    (   problem_typing(Problem, untyped)
    ->  Sort = '$i'
    ;   problem_has(Problem, sort(Type)),
        listed_sort(Type, Sort)
    ).

domain(Reading, Sort, Sort-Elements) :-
    arg(1, Reading, Structure),
    findall('Element'(Sort, Number),
            ( structure_element(Structure, Number),
              forall(guard(Reading, Sort, Guard, Before),
                     ( append(Before, [Number], Arguments),
                       table_value(Structure, predicate, Guard, Arguments, 1)
                     ))
            ),
            Elements).

guard(reading(_, _, Guards), Sort, Guard, Before) :-
    (   Sort = 'Domain'(Number)
    ->  symbol_meaning(Guard, guard),
        Before = [Number]
    ;   ( memberchk(guard(Sort, Guard), Guards) ; symbol_meaning(Guard, instance(guard, [Sort])) ),
        Before = []
    ).

%   The sort that a ground Type is.

type_sort(Reading, Type, Sort) :-
    (   ( arg(2, Reading, ground) ; Type = 'Domain'(_) )
    ->  Sort = Type
    ;   Type =.. [Constructor|Arguments],
        maplist(type_sort(Reading), Arguments, Sorts),
        maplist(arg(1), Sorts, Numbers),
        ( encoded_value(Reading, type(Constructor), Numbers, Number) -> true ; Number = 0 ),
        Sort = 'Domain'(Number)
    ).

type_row(Reading, Problem, denotes(Type, Sort)) :-
    problem_data(types, Problem, Table),
    gen_assoc(sort(Name), Table, Declared),
    ( Name == '$i' ; \+ defined_type(Name, _) ),
    ( Declared = constructor(Arity) -> true ; Arity = 0 ),
    length(Arguments, Arity),
    maplist(domain_sort(Reading, Problem), Arguments),
    Type =.. [Name|Arguments],
    type_sort(Reading, Type, Sort).

                 /*******************************
                 *            VALUES            *
                 *******************************/

%   Each Value of a Sort, with the Number of the element that it is in the clauses.

sort_value(Reading, _, '$o', Value, Number) :-
    !,
    member(Value-Symbol, ['$false'-false, '$true'-true]),
    encoded_value(Reading, Symbol, [], Number).
sort_value(Reading, Domains, 'Tuple'(Sorts), 'Tuple'(Values), Number) :-
    !,
    maplist(sort_value(Reading, Domains), Sorts, Values, Numbers),
    length(Sorts, Count),
    encoded_value(Reading, instance(tuple(Count), Sorts), Numbers, Number).
sort_value(_, Domains, Sort, Element, Number) :-
    memberchk(Sort-Elements, Domains),
    member(Element, Elements),
    arg(2, Element, Number).

encoded_value(reading(Structure, _, _), Meaning, Arguments, Number) :-
    once(symbol_meaning(Name, Meaning)),
    table_value(Structure, function, Name, Arguments, Number).

                 /*******************************
                 *            SYMBOLS           *
                 *******************************/

%   A use is as in the signature. Where types are terms, it is the symbol's most general one.

symbol_use(_, Problem, Symbol-use(Kind, Name, [], Arguments, '$i')) :-
    problem_typing(Problem, untyped),
    !,
    source(_, Inputs, Formula),
    Inputs \= skeleton(_, _),
    formula_atom(Formula, Atom),
    clause_symbol([Atom], Symbol),
    Symbol =.. [Kind, Name, Arity],
    \+ memberchk(Name, [=, '$distinct']),
    \+ ( answer_atom(Answer), functor(Answer, Name, _) ),
    \+ ( source(_, answer(Given), _), memberchk(Name, Given) ),
    length(Arguments, Arity),
    maplist(=('$i'), Arguments).
symbol_use(Types, Problem, Key-Use) :-
    problem_has(Problem, use(Kind, Name, Given, Arguments, Result)),
    (   Types == terms,
        Given \== []
    ->  append(Given, Arguments, All),
        length(All, Arity),
        problem_data(types, Problem, Table),
        symbol_type(Table, Name, Arity, scheme(Variables, General, Gives)),
        Key-Use = Name/Arity-use(Kind, Name, Variables, General, Gives)
    ;   Use = use(Kind, Name, Given, Arguments, Result),
        Key = Use
    ).

names_itself(ground, use(function, Name, _, _, _)) :-
    distinct_value(Name, _).

object(Reading, Domains, use(_, Name, _, _, Sort), Element-Name) :-
    arg(1, Reading, Structure),
    ignore(table_value(Structure, function, Name, [], Number)),
    once(sort_value(Reading, Domains, Sort, Element, Number)).

row(Reading, Domains, use(Kind, Name, Types, Wanted, Result), Row) :-
    Reading = reading(Structure, Encoding, _),
    (   Encoding == terms
    ->  maplist(domain_sort(Reading, _), Types),
        maplist(arg(1), Types, First),
        Encoded = Name
    ;   First = [],
        (   Types == []
        ->  Encoded = Name
        ;   once(symbol_meaning(Encoded, instance(symbol(Name), Types)))
        )
    ),
    maplist(type_sort(Reading), Wanted, Sorts),
    maplist(sort_value(Reading, Domains), Sorts, Values, Numbers),
    append(First, Numbers, Place),
    append(Types, Values, Arguments),
    Term =.. [Name|Arguments],
    ignore(table_value(Structure, Kind, Encoded, Place, Number)),
    (   Kind == predicate
    ->  ( Number == 1 -> Row = Term ; Row = -Term )
    ;   type_sort(Reading, Result, Sort),
        once(sort_value(Reading, Domains, Sort, Value, Number)),
        Row = (Term=Value)
    ).
