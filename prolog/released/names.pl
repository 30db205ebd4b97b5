:- module(plcop_released_names, []).
:- use_module(library(lists), [member/2]).

/** <module> The names that plug-ins and other programs know

`plcop(File)` finds a file by its path in prolog/, or within its own folder,
as in plcop(matrix), or by the path that it had in a release. The files beside
this one come first: they stand for modules whose predicates have moved.

A call such as `formula:complement(L, C)` goes to the module plcop_formula,
unless the user has a module `formula`.
*/

:- multifile user:file_search_path/2, user:prolog_load_file/2, user:exception/3.
:- dynamic user:file_search_path/2, user:prolog_load_file/2, user:exception/3.

user:file_search_path(plcop, Folder) :-
    module_property(plcop_released_names, file(File)),
    file_directory_name(File, Here),
    file_directory_name(Here, Root),
    member(Part, [ '/released', '', '/base', '/tptp', '/clauses', '/calculus', '/ground',
                   '/guidance', '/searches', '/searches/tableau', '/searches/match',
                   '/searches/saturation', '/searches/finite', '/schedule', '/proof', '/host'
                 ]),
    atom_concat(Root, Part, Folder).

user:prolog_load_file(Module:plcop(Path), Options) :-
    format(atom(Text), '~w', [Path]),
    file_directory_name(Text, Folder),
    memberchk(Folder, [search, ground, lemmas, models, guidance, features, 'guidance/features']),
    \+ absolute_file_name(plcop(Path), _, [file_type(prolog), access(read), file_errors(fail)]),
    file_base_name(Text, File),
    load_files(Module:plcop(File), Options).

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
