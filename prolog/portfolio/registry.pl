:- module(plcop_registry,
          [ load_search/1,              % +Search
            search_property/2,          % ?Search, ?Property
            begin_search/3,             % +Search, +Environment, -Progress
            resume_search/4,            % +Search, +Environment, +Progress, -Outcome
            search_lessons/3            % +Search, +Progress, -Lessons
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../base/loading', [at_fault/4, folder_entry/2, guarded/3, load_own/3]).

/** <module> The searches, ours and the user's

A search is a module with a fact search(Name, Meaning, Properties), begin/2 and
resume/3, as docs/extending.md describes. Ours are found in the folders of
searches/, and go by their Name. The user's go by their file.

All are called alike, and leancheck trusts none of them.
*/

:- dynamic own/2.                               % File, Module

term_expansion(the_searches, Facts) :-
    prolog_load_context(directory, Here),
    file_directory_name(Here, Root),
    atom_concat(Root, '/searches', Searches),
    findall(built_in(Name, Module),
            ( folder_entry(Searches, Folder),
              exists_directory(Folder),
              folder_entry(Folder, File),
              file_name_extension(_, pl, File),
              use_module(File, []),
              source_file_property(File, module(Module)),
              current_predicate(Module:search/3),
              Module:search(Name, _, _)
            ),
            Facts).

the_searches.

%!  load_search(+Search) is det.
%
%   Call this before the others, once for each problem.

load_search(Search) :-
    (   built_in(Search, _)
    ->  true
    ;   load_own(Search, [search/3, begin/2, resume/3], Module)
    ->  retractall(own(Search, _)),
        retractall(own(_, Module)),
        assertz(own(Search, Module))
    ;   throw(bad_input('UsageError', Search, not_a_search))
    ).

search_module(Search, Module) :-
    (   built_in(Search, Module)
    ;   nonvar(Search),
        own(Search, Module)
    ).

%!  search_property(?Search, ?Property) is nondet.
%
%   An unbound Search is one of ours.

search_property(Search, Property) :-
    search_module(Search, Module),
    Module:search(_, _, Properties),
    member(Property, Properties).

%!  begin_search(+Search, +Environment, -Progress) is det.
%!  resume_search(+Search, +Environment, +Progress, -Outcome) is det.
%!  search_lessons(+Search, +Progress, -Lessons) is semidet.
%
%   Call begin/2, resume/3, and failure_lessons/2 if it is there.

begin_search(Search, Environment, Progress) :-
    called(Search, begin(Environment, Progress)).

resume_search(Search, Environment, Progress, Outcome) :-
    Call = resume(Environment, Progress, Given),
    called(Search, Call),
    (   nonvar(Given),
        well_formed(Given)
    ->  Outcome = Given
    ;   subsumes_term(proof(_, _), Given)
    ->  blame(Search, Call, gave('the outcome ', proof, ' without a closed tableau and a list'))
    ;   blame(Search, Call, gave('the outcome ', Given, ', which is none that a search may give'))
    ).

search_lessons(Search, Progress, Lessons) :-
    once(search_module(Search, Module)),
    current_predicate(Module:failure_lessons/2),
    called(Search, failure_lessons(Progress, Lessons)).

called(Search, Call) :-
    once(search_module(Search, Module)),
    Module:search(Name, _, _),
    (   guarded(search, Name, Module:Call)
    ->  true
    ;   blame(Search, Call, failed)
    ).

blame(Search, Call, Fault) :-
    once(search_module(Search, Module)),
    Module:search(Name, _, _),
    at_fault(search, Name, Call, Fault).

well_formed(paused(_)).
well_formed(abandoned(_)).
well_formed(exhausted).
well_formed(saturated).
well_formed(refuted_pool(_)).
well_formed(refuted(Reasons)) :-
    is_list(Reasons),
    ground(Reasons).
well_formed(proof(Closed, Lessons)) :-
    subsumes_term(state([], _, _, _, _, _), Closed),
    is_list(Lessons).
well_formed(model(Size, Tables)) :-
    integer(Size),
    is_list(Tables),
    ground(Tables).
well_formed(counterexample(_)).
well_formed(saturated(_)).

:- multifile prolog:message//1.

prolog:message(bad_input(_, File, not_a_search)) -->
    [ '~w: a search must be a module that loads without errors, and defines search/3, \c
       begin/2 and resume/3'-[File] ].
