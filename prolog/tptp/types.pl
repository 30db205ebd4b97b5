:- module(plcop_tptp_types,
          [ check_types/3               % +Declarations, +Formulas, -Signature
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module(library(lists), [member/2, same_length/2]).
:- use_module('../base/work', [spend/1]).
:- use_module(text, [place/3]).
:- use_module(write, [literal_text/2]).

/** <module> Type checking

Declarations hold for the whole problem, wherever they stand. An undeclared
symbol has arguments of the sort `$i`, and so has its result, or `$o`.
*/

%!  check_types(+Declarations, +Formulas, -Signature) is det.
%
%   Both hold pairs File-Statement. Signature has what occurs in the Formulas:
%   sort(Sort), function(Name, Arguments, Result) and predicate(Name, Arguments).
%
%   @throws bad_input('TypeError', Place, Cause)

check_types(Declarations, Formulas, Signature) :-
    empty_assoc(None),
    put_assoc(sort('$i'), None, sort, Given),
    foldl(declare, Declarations, Given, Types),
    forall(( member(File-declaration(_, _, type(Arguments, Result), Offset), Declarations),
             ( member(Sort, Arguments) ; Result \== '$o', Sort = Result )
           ),
           located(File, Offset, known_sort(Types, Sort))),
    setup_call_cleanup(
        trie_new(Seen),
        ( forall(member(Formula, Formulas), check_statement(Types-Seen, Formula)),
          findall(Entry, trie_gen(Seen, Entry, _), Entries)
        ),
        trie_destroy(Seen)),
    sort(Entries, Signature).

declare(File-declaration(_, Symbol, Type, Offset), Types0, Types) :-
    ( Type == sort -> Key = sort(Symbol) ; Key = symbol(Symbol) ),
    (   get_assoc(Key, Types0, Earlier),
        Earlier \== Type
    ->  located(File, Offset, throw(fault('TypeError', redeclared(Symbol, Type, Earlier))))
    ;   put_assoc(Key, Types0, Type, Types)
    ).

:- meta_predicate located(+, +, 0).

located(File, Offset, Goal) :-
    catch(Goal, fault(Status, Cause),
          ( place(File, Offset, Place), throw(bad_input(Status, Place, Cause)) )).

known_sort(Types, Sort) :-
    (   get_assoc(sort(Sort), Types, _)
    ->  true
    ;   throw(fault('TypeError', undeclared_sort(Sort)))
    ).

check_statement(Context, File-formula(Name, _, _, Formula, details(Offset, _, Variables))) :-
    spend(20),
    located(File, Offset,
            catch(( maplist(mark_variable(Context), Variables), formula(Formula, Context) ),
                  fault(Status, Cause),
                  throw(fault(Status, within(Name, Cause))))).

mark_variable(Types-Seen, v('Variable'(Name, Sort), Name, Sort)) :-
    known_sort(Types, Sort),
    trie_update(Seen, sort(Sort), true).

formula(true, _).
formula(false, _).
formula(mentions([T]), Context)  :- term(T, Context, _).
formula(not(F), Context)         :- formula(F, Context).
formula(all(_, F), Context)      :- formula(F, Context).
formula(some(_, F), Context)     :- formula(F, Context).
formula(and(Fs), Context)        :- forall(member(F, Fs), formula(F, Context)).
formula(or(Fs), Context)         :- forall(member(F, Fs), formula(F, Context)).
formula(implies(F, G), Context)  :- formula(F, Context), formula(G, Context).
formula(iff(F, G), Context)      :- formula(F, Context), formula(G, Context).
formula(atom(Atom), Context) :-
    (   Atom = (Left=Right)
    ->  term(Left, Context, Sort),
        (   Sort == '$o'
        ->  throw(fault('Inappropriate', construct('a Boolean term')))
        ;   of_sort(Context, Atom, Right, Sort)
        )
    ;   application(Atom, '$o', Context, Found),
        require(Atom, Atom, Found, '$o')
    ).

term(Term, Context, Sort) :-
    (   Term = 'Variable'(_, Own)
    ->  Sort = Own
    ;   application(Term, '$i', Context, Sort)
    ).

application(Term, Default, Context, Result) :-
    Context = Types-Seen,
    Term =.. [Name|Arguments],
    (   get_assoc(symbol(Name), Types, type(Sorts, Result))
    ->  (   same_length(Sorts, Arguments)
        ->  true
        ;   shown(Term, Text),
            throw(fault('TypeError', arity(Text, Name, type(Sorts, Result))))
        )
    ;   same_length(Arguments, Sorts),
        maplist(=('$i'), Sorts),
        Result = Default
    ),
    maplist(of_sort(Context, Term), Arguments, Sorts),
    (   Result == '$o'
    ->  trie_update(Seen, predicate(Name, Sorts), true)
    ;   trie_update(Seen, function(Name, Sorts, Result), true),
        trie_update(Seen, sort(Result), true)
    ).

of_sort(Context, Outer, Term, Wanted) :-
    term(Term, Context, Found),
    require(Term, Outer, Found, Wanted).

require(Term, Outer, Found, Wanted) :-
    (   Found == Wanted
    ->  true
    ;   maplist(shown, [Term, Outer], [Text, OuterText]),
        throw(fault('TypeError', mismatch(Text, OuterText, Found, Wanted)))
    ).

shown(Term, Text) :-
    named(Term, Named),
    literal_text(Named, Text).

named(Term, Named) :-
    (   Term = 'Variable'(Name, _)
    ->  Named = Name
    ;   Term =.. [Symbol|Arguments],
        maplist(named, Arguments, Terms),
        Named =.. [Symbol|Terms]
    ).
