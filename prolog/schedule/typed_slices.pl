:- module(plcop_typed_slices,
          [ with_types/4,               % +Query, +Declarations, +Goal0, -Goal
            untyped_slice/2             % +Slice, -Problem
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(janus), [py_call/2]).
:- use_module(library(lists), [member/2, selectchk/3]).
:- use_module('../tptp/encoding', [encode_problem/3]).
:- use_module('../tptp/read', [checked_inputs/3, declaration_at/2]).
:- use_module('../tptp/types', [declared_types/2, declared_types/3]).
:- use_module(translations, [first_translation/2]).

/** <module> Slices of a typed library, or for a typed problem

A library's declarations are read once. Its formulas are checked and translated
slice by slice, since what needs a guard or a tag depends on the others.
*/

%!  with_types(+Query, +Declarations, +Goal0, -Goal) is det.
%
%   If the library or the goal is typed, Goal has the remark types(Types), for the
%   library's declarations and the goal's own.

with_types(Query, Declarations, problem(Inputs, Symbols, Remarks), problem(Inputs, Symbols, All)) :-
    (   (   Declarations = [_|_]
        ;   py_call(Query:typed, @(true))
        ;   member(input(_, _, _, at(_, note(Language, _, _)), _), Inputs),
            \+ memberchk(Language, [fof, cnf])
        )
    ->  library_types(Query, Shared),
        declared_types(Declarations, Shared, Types),
        All = [types(Types)|Remarks]
    ;   All = Remarks
    ).

library_types(Query, Types) :-
    py_call(Query:digest, Digest),
    (   nb_current(plcop_library_types, Digest-Known)
    ->  Types = Known
    ;   py_call(Query:declarations(), Places),
        maplist(declaration, Places, Declarations),
        declared_types(Declarations, Types),
        nb_setval(plcop_library_types, Digest-Types)
    ).

declaration(-(File, Line, Start, End), Declaration) :-
    declaration_at(place(File, Line, Start, End), Declaration).

%!  untyped_slice(+Slice, -Problem) is det.
%
%   No model of the Problem counts if the Slice has types.

untyped_slice(problem(Inputs, Symbols, Remarks), Problem) :-
    (   selectchk(types(Types), Remarks, Others)
    ->  checked_inputs(Types, problem(Inputs, Symbols, [selected|Others]), Typed),
        first_translation(Typed, Translation),
        encode_problem(Typed, Translation, Problem)
    ;   Problem = problem(Inputs, Symbols, Remarks)
    ).
