:- module(plcop_slice_text,
          [ aim_query/2,                % +Request, -Reply
            slice_text/2                % +Request, -Reply
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [append/3]).
:- use_module('../prover', []).
:- use_module('../schedule/slices', [library_goal/4, read_premise/2]).
:- use_module('../tptp/write', [name_variables/1, prefer_name/2, write_formula/1]).

/** <module> What python/plcop/libraries/export.py asks of Prolog
*/

%!  aim_query(+Request, -Reply) is det.
%!  slice_text(+Request, -Reply) is det.
%
%   Request has the keys `file`, `base`, `library` and `places`. The first gives
%   the query its problem's features. The second replies with the `text` of the
%   goal and of the premises at those places, all in fof.

aim_query(Request, _{text: ""}) :-
    library_goal(Request.library, Request.file, Request.base, _).

slice_text(Request, _{text: Text}) :-
    library_goal(Request.library, Request.file, Request.base, problem(Own, _, _)),
    maplist(premise_input, Request.places, Premises),
    append(Own, Premises, Inputs),
    with_output_to(string(Text), maplist(write_input, Inputs)).

premise_input(Place, Input) :-
    read_premise(Place, _-read(Input, _)).

write_input(input(Name, Kind, _, at(_, note(_, Variables, _)), Formula)) :-
    maplist(keep_name, Variables),
    name_variables(Formula),
    format('fof(~w, ~w, ', [Name, Kind]),
    write_formula(Formula),
    format(').~n').

keep_name(v(Variable, Name, _)) :-
    prefer_name(Variable, Name).
