:- module(plcop_model_tables,
          [ structure/3,                % +Size, +Tables, -Structure
            structure_element/2,        % +Structure, ?Element
            table_value/5               % +Structure, +Kind, +Name, +Elements, ?Value
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(lists), [member/2]).
:- set_prolog_flag(optimise, true).

/** <module> Looking up the tables of a finite model
*/

%!  structure(+Size, +Tables, -Structure) is det.
%
%   Size and Tables are those of a search's outcome model/2.

structure(Size, Tables, structure(Size, Last, Assoc)) :-
    Last is Size-1,
    findall(Symbol-Table,
            ( member(Symbol-Values, Tables),
              ( is_list(Values) -> Table =.. [table|Values] ; Table = Values )
            ),
            Pairs),
    sort(1, @<, Pairs, Different),
    list_to_assoc(Different, Assoc).

%!  structure_element(+Structure, ?Element) is nondet.
%!  table_value(+Structure, +Kind, +Name, +Elements, ?Value) is semidet.
%
%   Kind is `function` or `predicate`. Fails if the Structure has no such table.

structure_element(structure(_, Last, _), Element) :-
    between(0, Last, Element).

table_value(structure(Size, _, Tables), Kind, Name, Elements, Value) :-
    length(Elements, Arity),
    Symbol =.. [Kind, Name, Arity],
    get_assoc(Symbol, Tables, Table),
    (   Table = always(Always)
    ->  Value = Always
    ;   foldl(row(Size), Elements, 0, Row),
        Place is Row+1,
        arg(Place, Table, Value)
    ).

row(Size, Element, Before, Row) :-
    Row is Before*Size+Element.
