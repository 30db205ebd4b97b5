:- module(plcop_tptp_read,
          [ read_problem/3,             % +File, +Base, -Problem
            plain_input/2,              % ?Detailed, ?Input
            read_detailed/3             % +File, +Base, -Problem
          ]).
:- use_module(library(apply), [foldl/4, include/3, maplist/3, partition/4]).
:- use_module(library(assoc), [get_assoc/3, ord_list_to_assoc/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(ordsets), [ord_subtract/3]).
:- use_module(limits, [input_limit/2]).
:- use_module(messages, []).
:- use_module(parser, [parse_detailed/3]).
:- use_module(sorts, [erase_sorts/5]).
:- use_module(symbols, [symbol_characters/2]).
:- use_module(types, [check_types/3]).
:- use_module(text, [place/3, refuse_broken_utf16/1, with_text/3]).
:- use_module(tokens, [take_hash_comment/1]).

/** <module> Reading a problem: files, includes and roles
*/

%!  read_problem(+File, +Base, -Problem) is det.
%
%   Read File, whose includes are sought in the folder Base, then in $TPTP.
%   Problem is problem(Inputs, Symbols, Warnings), where Symbols is a sorted
%   list and each input is input(Name, Kind, Role, File, Formula). Kind is
%   `conjecture`, `negated_conjecture` or `axiom`.
%
%   @throws bad_input(Status, Place, Cause), with an SZS Status.

read_problem(File, Base, problem(Inputs, Symbols, Warnings)) :-
    read_detailed(File, Base, problem(Detailed, Symbols, Warnings)),
    maplist(plain_input, Detailed, Inputs).

%!  plain_input(?Detailed, ?Input) is det.

plain_input(input(Name, Kind, Role, at(File, _), Formula), input(Name, Kind, Role, File, Formula)).

%!  read_detailed(+File, +Base, -Problem) is det.
%
%   The same, with at(File, note(Language, Variables, Typing)) for each File.
%   Variables are as from parse_detailed/3. If the problem has sorts, its
%   formulas are rid of them, and Warnings has sorted(Signature, Guards). Typing
%   is then erased(Original, Guards) or guard_axiom(Guards), and else `untyped`.

read_detailed(File, Base, problem(Inputs, Symbols, Warnings)) :-
    Tally = tally(0, []),                       % bytes read, and warnings
    setup_call_cleanup(
        trie_new(Trie),
        ( read_file(File, Base, reading(Trie, Tally, []), Statements),
          findall(Symbol, trie_gen(Trie, Symbol), Unsorted)
        ),
        trie_destroy(Trie)),
    sort(Unsorted, Names),
    partition(is_declaration, Statements, Declarations, Formulas),
    maplist(input, Formulas, Given),
    arg(2, Tally, Located),
    findall(Warning, warning(Formulas, Names, Warning), Remarks, Located),
    (   is_typed(Declarations, Formulas),
        check_types(Declarations, Formulas, Signature),
        member(sort(Sort), Signature),
        Sort \== '$i'
    ->  erase_sorts(Signature, Names, Given, Inputs, Guards),
        maplist(arg(2), Guards, New),
        append(New, Names, All),
        sort(All, Symbols),
        Warnings = [sorted(Signature, Guards)|Remarks]
    ;   Inputs-Symbols-Warnings = Given-Names-Remarks
    ).

is_declaration(_-declaration(_, _, _, _)).

is_typed(Declarations, Formulas) :-
    (   Declarations = [_|_]
    ->  true
    ;   member(_-formula(_, _, Language, _, _), Formulas),
        ( Language == tff ; Language == tcf )
    ->  true
    ).

input(File-formula(Name, Role, Language, Formula, details(_, _, Variables)), Input) :-
    At = at(File, note(Language, Variables, untyped)),
    (   role_kind(Role, Kind)
    ->  Input = input(Name, Kind, Role, At, Formula)
    ;   Input = input(Name, axiom, axiom, At, Formula)
    ).

role_kind(conjecture, conjecture).
role_kind(question, conjecture).
role_kind(negated_conjecture, negated_conjecture).
role_kind(axiom, axiom) :-
    !.
role_kind(Role, axiom) :-
    memberchk(Role,
              [hypothesis, definition, assumption, lemma, theorem, corollary, plain, unknown]).

warning([], _, no_formulas).
warning(Formulas, _, free_variables(Names, Free)) :-
    findall(Name-Loose,
            ( member(_-formula(Name, _, Language, _, details(_, Loose, _)), Formulas),
              Loose \== [],
              Language \== cnf,
              Language \== tcf
            ),
            Pairs),
    Pairs = [_-Free|_],
    maplist(arg(1), Pairs, Names).
warning(Formulas, _, unknown_role(Roles)) :-
    findall(Role, unknown_role(Formulas, Role), Repeated),
    sort(Repeated, Roles),
    Roles \== [].
warning(_, Symbols, uninterpreted(Dollars)) :-
    include(dollar_word, Symbols, Dollars),
    Dollars \== [].

unknown_role(Formulas, Role) :-
    member(_-formula(_, Role, _, _, _), Formulas),
    \+ role_kind(Role, _).

dollar_word(Symbol) :-
    sub_atom(Symbol, 0, 1, _, $).

read_file(File, Folder, reading(Symbols, Tally, Open), Formulas) :-
    catch(( count_bytes(File, Tally),
            refuse_broken_utf16(File),
            ignore(take_hash_comment(_)),
            with_text(File, In, parse_detailed(In, Symbols, Statements)),
            warn_of_hash_comment(File, Tally),
            foldl(expand(File, Folder, reading(Symbols, Tally, [File|Open])),
                  Statements, Formulas, [])
          ),
          Error,
          locate(Error, File)).

warn_of_hash_comment(File, Tally) :-
    (   take_hash_comment(Offset)
    ->  place(File, Offset, Place),
        nb_setarg(2, Tally, [hash_comment(Place)])
    ;   true
    ).

locate(refused(Status, Offset, Cause), File) :-
    !,
    place(File, Offset, Place),
    throw(bad_input(Status, Place, Cause)).
locate(error(Formal, Context), File) :-
    Formal \= resource_error(_),
    Context = context(_, Why),
    atom(Why),
    !,
    throw(bad_input('InputError', File, unreadable(Why))).
locate(Error, _) :-
    throw(Error).

%   Each file counts for at least a kilobyte, which bounds the number of
%   times that small files can include each other.

count_bytes(File, Tally) :-
    (   exists_file(File)
    ->  size_file(File, Size)
    ;   throw(bad_input('InputError', File, unreadable('there is no such file')))
    ),
    arg(1, Tally, Before),
    After is Before+max(Size, 1000),
    nb_setarg(1, Tally, After),
    (   input_limit(bytes, Limit),
        After > Limit
    ->  throw(bad_input('InputError', File, limit(bytes)))
    ;   true
    ).

expand(_, Folder, Reading, include(Symbol, Selection, Offset), Formulas, Tail) :-
    !,
    included_file(Symbol, Folder, Offset, File),
    (   Reading = reading(_, _, Open),
        member(Including, Open),
        same_file(Including, File)
    ->  throw(refused('InputError', Offset, include_cycle(Symbol)))
    ;   file_directory_name(File, Beside),
        read_file(File, Beside, Reading, All),
        selected(Selection, All, Symbol, Offset, Selected),
        append(Selected, Tail, Formulas)
    ).
expand(File, _, _, Formula, [File-Formula|Tail], Tail).

included_file(Symbol, Folder, Offset, File) :-
    symbol_characters(Symbol, Codes),
    atom_codes(Name, Codes),
    (   (   is_absolute_file_name(Name)
        ->  File = Name
        ;   ( Root = Folder ; getenv('TPTP', Root), Root \== '' ),
            atomic_list_concat([Root, Name], /, File)
        ),
        catch(exists_file(File), error(_, _), fail)
    ->  true
    ;   throw(refused('InputError', Offset, missing_include(Symbol)))
    ).

selected(all, Formulas, _, _, Formulas) :-
    !.
selected(Names, All, Symbol, Offset, Selected) :-
    sort(Names, Wanted),
    findall(Name-true, member(Name, Wanted), Pairs),
    ord_list_to_assoc(Pairs, Set),
    include(named_in(Set), All, Selected),
    findall(Name, ( member(_-Statement, Selected), arg(1, Statement, Name) ), Unsorted),
    sort(Unsorted, Found),
    (   ord_subtract(Wanted, Found, [Missing|_])
    ->  throw(refused('InputError', Offset, not_included(Missing, Symbol)))
    ;   true
    ).

named_in(_, _-declaration(_, _, _, _)).
named_in(Set, _-formula(Name, _, _, _, _)) :-
    get_assoc(Name, Set, _).
