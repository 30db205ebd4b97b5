:- module(plcop_released_names, []).
:- use_module(library(lists), [member/2]).

/** <module> The names that plug-ins and other programs know

`plcop(File)` finds a file by its path in prolog/, or within its own folder,
as in plcop(matrix). The files beside this one come first: they stand for
modules whose predicates have moved.

A call such as `formula:complement(L, C)` goes to the module plcop_formula,
unless the user has a module `formula`.
*/

:- multifile user:file_search_path/2, user:exception/3.
:- dynamic user:file_search_path/2, user:exception/3.

user:file_search_path(plcop, Folder) :-
    module_property(plcop_released_names, file(File)),
    file_directory_name(File, Here),
    file_directory_name(Here, Root),
    member(Part, [ '/released', '', '/tptp', '/clauses', '/calculus', '/search', '/ground',
                   '/guidance', '/proof', '/host'
                 ]),
    atom_concat(Root, Part, Folder).

user:exception(undefined_predicate, Name:Predicate, retry) :-
    \+ module_property(Name, file(_)),
    released_module(Name, Module),
    module_property(Module, exports(Exports)),
    memberchk(Predicate, Exports),
    Name:import(Module:Predicate).

released_module(Name, Module) :-
    (   moved(Name, File)
    ->  use_module(plcop(File), []),
        atom_concat(plcop_released_, Name, Module)
    ;   atom_concat(plcop_, Name, Module),
        current_module(Module)
    ).

moved(leancop_step,   leancop_step).
moved(environment,    environment).
moved(action_numbers, features/action_numbers).
