:- module(plcop_library_ranking,
          [ index_file/2,               % +Builder, +File
            index_formula/5,            % +Builder, +Name, +Place, +Keys, +Shape
            index_declaration/3,        % +Builder, +Symbol, +Place
            index_symbols/2,            % +Builder, +Symbols
            index_typed_formula/1,      % +Builder
            query_theorem/2,            % +Query, -Entry
            aim_query_at/3,             % +Query, +Keys, +Shape
            lacked_symbols/3,           % +Query, +Symbols, -Lacked
            ranked_entries/4,           % +Query, +Ranking, +Count, -Entries
            query_exhausted_by/2,       % +Query, +Count
            query_typed/1,              % +Query
            query_digest/2,             % +Query, -Digest
            query_identity/2,           % +Query, -Identity
            query_declarations/2        % +Query, -Places
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(janus), [py_call/2]).

/** <module> The port to the index of a library, and to its ranking of the formulas

A Builder makes the index, and a Query ranks it for one goal. Both are in
python/plcop/libraries. A Place is as in tptp/stream.pl, and an Entry is
Position-Place, where the Position counts the library's formulas from 0.
*/

%!  index_file(+Builder, +File) is det.
%!  index_formula(+Builder, +Name, +Place, +Keys, +Shape) is det.
%!  index_declaration(+Builder, +Symbol, +Place) is det.
%!  index_symbols(+Builder, +Symbols) is det.
%!  index_typed_formula(+Builder) is det.
%
%   Keys and Shape are the features of premises/indexing.pl.

index_file(Builder, File) :-
    py_call(Builder:add_file(File), _).

index_formula(Builder, Name, place(File, Line, Start, End), Keys, Shape) :-
    atom_string(Name, Text),
    py_call(Builder:add(Text, File, [Line, Start, End], Keys, Shape), _).

index_declaration(Builder, Symbol, place(File, Line, Start, End)) :-
    py_call(Builder:declare(File, [Line, Start, End]), _),
    index_symbols(Builder, [Symbol]).

index_symbols(Builder, Symbols) :-
    py_call(Builder:add_symbols(Symbols), _).

index_typed_formula(Builder) :-
    py_call(Builder:note_types(), _).

%!  query_theorem(+Query, -Entry) is semidet.
%!  aim_query_at(+Query, +Keys, +Shape) is det.
%
%   The goal is a formula of the library. If it is not, tell the Query its features.

query_theorem(Query, Entry) :-
    py_call(Query:theorem, Theorem),
    entry(Theorem, Entry).

aim_query_at(Query, Keys, Shape) :-
    py_call(Query:aim(Keys, Shape), _).

%!  lacked_symbols(+Query, +Symbols, -Lacked) is det.
%
%   Lacked has Symbol-Nearest for the first few Symbols that the library does not have, with
%   those of its own that are spelt most alike.

lacked_symbols(Query, Symbols, Lacked) :-
    py_call(Query:lacked(Symbols), Lacked).

%!  ranked_entries(+Query, +Ranking, +Count, -Entries) is det.
%
%   Entries are the best Count formulas, by a Ranking that the setting `slices` names.

ranked_entries(Query, Ranking, Count, Entries) :-
    py_call(Query:places(Ranking, Count), Tuples),
    maplist(entry, Tuples, Entries).

entry(-(Position, File, Line, Start, End), Position-place(File, Line, Start, End)).

%!  query_exhausted_by(+Query, +Count) is semidet.
%
%   Asking for more than Count formulas would bring no others.

query_exhausted_by(Query, Count) :-
    py_call(Query:end, Size),
    Given is min(Size, Count),
    py_call(Query:is_last(Given), @(true)).

%!  query_typed(+Query) is semidet.
%!  query_digest(+Query, -Digest) is det.
%!  query_identity(+Query, -Identity) is det.
%!  query_declarations(+Query, -Places) is det.
%
%   These tell of the whole library. The Digest changes with its text, and the Identity
%   with any write to its files.

query_typed(Query) :-
    py_call(Query:typed, @(true)).

query_digest(Query, Digest) :-
    py_call(Query:digest, Digest).

query_identity(Query, Identity) :-
    py_call(Query:identity, Identity).

query_declarations(Query, Places) :-
    py_call(Query:declarations(), Tuples),
    maplist(place, Tuples, Places).

place(-(File, Line, Start, End), place(File, Line, Start, End)).
