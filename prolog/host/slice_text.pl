:- module(plcop_slice_text,
          [ aim_query/2,                % +Request, -Reply
            slice_text/2                % +Request, -Reply
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(assoc), [get_assoc/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module('../proof/steps', [write_typed_step/5]).
:- use_module('../prover', []).
:- use_module('../schedule/slices', [library_goal/4, read_premise/2]).
:- use_module('../tptp/declarations', [defined_type/2]).
:- use_module('../tptp/write', [name_variables/1, prefer_name/2, type_text/2, write_formula/1]).

/** <module> What python/plcop/libraries/export.py asks of Prolog
*/

%!  aim_query(+Request, -Reply) is det.
%!  slice_text(+Request, -Reply) is det.
%
%   Request has the keys `file`, `base`, `library` and `places`. The first gives
%   the query its problem's features. The second replies with the `text` of the
%   goal and of the premises at those places, all in fof, or else in tff after
%   their declarations.

aim_query(Request, _{text: ""}) :-
    library_goal(Request.library, Request.file, Request.base, _).

slice_text(Request, _{text: Text}) :-
    library_goal(Request.library, Request.file, Request.base, problem(Own, _, Remarks)),
    maplist(premise_input, Request.places, Premises),
    append(Own, Premises, Inputs),
    (   memberchk(types(Types), Remarks)
    ->  with_output_to(string(Text), write_typed(Types, Inputs))
    ;   with_output_to(string(Text), maplist(write_input, Inputs))
    ).

premise_input(Place, Input) :-
    read_premise(Place, _-read(Input, _)).

write_typed(Types, Inputs) :-
    findall(Key-Type,
            (   member(input(_, _, _, at(_, note(_, Variables, _)), Formula), Inputs),
                declared(Types, Variables-Formula, Own-Declared),
                ( Key-Type = Own-Declared ; Key = sort(_), declared(Types, Declared, Key-Type) )
            ),
            Repeated),
    sort(1, @<, Repeated, Declarations),        % the sorts come first
    foldl(write_declaration, Declarations, 1, _),
    forall(member(input(Name, Kind, _, at(_, note(_, Variables, _)), Formula), Inputs),
           write_typed_step(Name, Kind, Variables, Formula, none)).

%   Any name in Term will do: a needless declaration does no harm.

declared(Types, Term, Key-Type) :-
    sub_term(Part, Term),
    callable(Part),
    functor(Part, Name, _),
    \+ defined_type(Name, _),
    member(Key, [sort(Name), symbol(Name)]),
    get_assoc(Key, Types, Type).

write_declaration(Key-Type, Number, Next) :-
    arg(1, Key, Name),
    type_text(Type, Text),
    format('tff(\'type ~d\', type, ~a: ~a).~n', [Number, Name, Text]),
    Next is Number+1.

write_input(input(Name, Kind, _, at(_, note(_, Variables, _)), Formula)) :-
    maplist(keep_name, Variables),
    name_variables(Formula),
    format('fof(~w, ~w, ', [Name, Kind]),
    write_formula(Formula),
    format(').~n').

keep_name(v(Variable, Name, _)) :-
    prefer_name(Variable, Name).
