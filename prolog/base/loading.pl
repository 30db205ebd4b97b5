:- module(plcop_loading,
          [ folder_entry/2,             % +Folder, -Path
            load_own/3,                 % +File, +Predicates, -Module
            guarded/3,                  % +Kind, +Name, :Call
            at_fault/4                  % +Kind, +Name, +Call, +Fault
          ]).
:- use_module(library(lists), [member/2]).

/** <module> The user's rules, searches and features: loading them, and blaming them
*/

:- meta_predicate guarded(+, +, 0).
:- dynamic loaded/2.                            % Module, File

%   `plcop(matrix)` finds a file of ours by its name, in whichever folder it is.

:- multifile user:file_search_path/2.
:- dynamic user:file_search_path/2.

user:file_search_path(plcop, Folder) :-
    our_folder(Folder).

%!  folder_entry(+Folder, -Path) is nondet.
%
%   Path is a file or a folder in Folder, in the order of their names.

folder_entry(Folder, Path) :-
    directory_files(Folder, Names),
    msort(Names, Sorted),
    member(Name, Sorted),
    \+ sub_atom(Name, 0, _, _, '.'),
    atomic_list_concat([Folder, Name], /, Path).

folder_under(Folder, Folder).
folder_under(Parent, Folder) :-
    folder_entry(Parent, Child),
    exists_directory(Child),
    folder_under(Child, Folder).

term_expansion(our_folders, Facts) :-
    prolog_load_context(directory, Base),
    file_directory_name(Base, Root),
    findall(our_folder(Folder), folder_under(Root, Folder), Facts).

our_folders.

%   A copy of a search of ours runs as it is. Each of its modules gets a name of its own, and
%   a part that was not copied with it is ours.

:- dynamic copied/2.                            % Module, the Folder of its original
:- multifile user:term_expansion/2.
:- dynamic user:term_expansion/2.

user:term_expansion((:- Directive), (:- Changed)) :-
    nonvar(Directive),
    in_a_copy(Directive, Changed).

in_a_copy(module(Name, Exports), module(Own, Exports)) :-
    atom(Name),
    sub_atom(Name, 0, _, _, plcop_),
    module_property(Name, file(Original)),
    prolog_load_context(source, File),
    \+ same_file(File, Original),
    file_directory_name(Original, Folder),
    our_folder(Folder),
    sub_atom(Folder, _, _, _, '/searches/'),
    atomic_list_concat([Name, File], ' in ', Own),
    assertz(copied(Own, Folder)).
in_a_copy(use_module(Part, Imports), use_module(Ours, Imports)) :-
    atom(Part),
    prolog_load_context(module, Module),
    copied(Module, Folder),
    \+ exists_source(Part),
    atomic_list_concat([Folder, Part], /, Ours).

%!  load_own(+File, +Predicates, -Module) is semidet.
%
%   Module is the one in File. Fails unless that loads without errors and
%   defines the Predicates. An earlier file of the user's with the same module
%   gives way.

load_own(File, Predicates, Module) :-
    statistics(errors, Before),
    catch(( make_room(File),
            load_files(File, [imports([]), if(changed), must_be_module(true), encoding(utf8)])
          ),
          error(Formal, Context),
          print_message(error, error(Formal, Context))),
    statistics(errors, After),
    (   After == Before,
        source_file_property(File, module(Module)),
        forall(member(Predicate, Predicates), current_predicate(Module:Predicate))
    ->  ( loaded(Module, File) -> true ; assertz(loaded(Module, File)) )
    ;   unload_file(File),
        fail
    ).

make_room(File) :-
    (   \+ loaded(_, File),
        setup_call_cleanup(open(File, read, In, [encoding(utf8)]), read(In, First), close(In)),
        First = (:- module(Module, _)),
        retract(loaded(Module, Other))
    ->  unload_file(Other)
    ;   true
    ).

%!  guarded(+Kind, +Name, :Call) is nondet.
%!  at_fault(+Kind, +Name, +Call, +Fault) is det.
%
%   Kind is `rule`, `search` or `feature`. An error in Call is that one's fault.
%
%   @throws at_fault(Kind, Name, Predicate, Fault)

guarded(Kind, Name, Call) :-
    catch(Call, error(Formal, Context), raised(Formal, Context, Kind, Name, Call)).

raised(Formal, Context, Kind, Name, Call) :-
    (   ( Formal = resource_error(_) ; Formal = python_error(_, _) )
    ->  throw(error(Formal, Context))
    ;   at_fault(Kind, Name, Call, raised(Formal))
    ).

at_fault(Kind, Name, Call, Fault) :-
    strip_module(Call, _, Head),
    functor(Head, Predicate, Arity),
    throw(at_fault(Kind, Name, Predicate/Arity, Fault)).

:- multifile prolog:message//1.

%   A Fault is raised(Formal), `failed`, or gave(Words, Term, More). A predicate
%   that is called wrongly raises misuse(Format, Arguments).

prolog:message(at_fault(Kind, Name, Predicate, Fault)) -->
    [ 'the ~w ~q is at fault: its ~q '-[Kind, Name, Predicate] ],
    complaint(Fault).

complaint(failed)                  --> [ 'failed' ].
complaint(raised(misuse(Text, Terms))) -->
    !,
    [ Text-Terms ].
complaint(raised(Formal))          --> [ 'raised ' ], shown(Formal).
complaint(gave(Words, Term, More)) --> [ 'gave ~w'-[Words] ], shown(Term), [ '~w'-[More] ].

shown(Term) -->
    [ '~W'-[Term, [quoted(true), max_depth(8)]] ].
