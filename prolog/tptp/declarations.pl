:- module(plcop_tptp_declarations,
          [ declaration//2,             % -Symbol, -Type
            variable_sort//1            % -Sort
          ]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(tokens, [advance//0, expect//1, expected//1, peek//1, position//1, refuse//2]).

/** <module> The grammar of monomorphic types

A Type is `sort` for a new sort, or else type(Arguments, Result) over sorts. A
sort is a symbol or `$i`, and a Result may be `$o`.
*/

%!  declaration(-Symbol, -Type)// is det.

declaration(Symbol, Type) -->
    (   peek('(')
    ->  advance,
        declaration(Symbol, Type),
        ( peek(')') -> advance ; expected('")" after the type') )
    ;   peek(Kind),
        position(Offset),
        (   { Kind =.. [Class, Symbol], memberchk(Class, [word, quoted, object, dollar]) }
        ->  advance
        ;   expected('the name of a symbol or sort')
        ),
        (   peek(<)
        ->  unsupported('a subtype')
        ;   { Class == dollar, \+ sub_atom(Symbol, 0, _, _, $$) }
        ->  { throw(refused('SyntaxError', Offset, expected('a name without $', Kind))) }
        ;   expect(:)
        ),
        mapping(Written),
        declared(Written, Type),
        (   { Class == object, \+ ( Type = type([], Sort), Sort \== '$o' ) }
        ->  { throw(refused('TypeError', Offset, object_type(Symbol))) }
        ;   { Class == dollar, Type == sort }
        ->  { throw(refused('Inappropriate', Offset, construct(Symbol))) }
        ;   []
        )
    ).

mapping(Type) -->
    unitary(Left),
    (   peek(>)
    ->  advance,
        mapping(Result),
        { factors(Left, Arguments),
          Type = arrow(Arguments, Result)
        }
    ;   { Type = Left }
    ).

product(Left, Type) -->
    (   peek(*)
    ->  advance,
        unitary(Right),
        { factors(Left, Some),
          append(Some, [Right], All)
        },
        product(product(All), Type)
    ;   { Type = Left }
    ).

factors(Type, Factors) :-
    ( Type = product(Own) -> Factors = Own ; Factors = [Type] ).

unitary(Type) -->
    (   peek('(')
    ->  advance,
        mapping(First),
        product(First, Type),
        expect(')')
    ;   ( peek(!) ; peek(?) ; peek(variable(_)) )
    ->  unsupported(polymorphism)
    ;   peek('[')
    ->  unsupported('a tuple')
    ;   peek(dollar(Type)),
        { memberchk(Type, ['$int', '$rat', '$real']) }
    ->  refuse('Inappropriate', arithmetic(Type))
    ;   peek(dollar(Unknown)),
        { \+ memberchk(Unknown, ['$i', '$iType', '$o', '$oType', '$tType']) }
    ->  unsupported(Unknown)
    ;   ( peek(word(Type)) ; peek(quoted(Type)) ; peek(dollar(Name)), { alias(Name, Type) } )
    ->  advance,
        ( peek('(') -> unsupported(polymorphism) ; [] )
    ;   expected('a type')
    ).

alias('$iType', '$i') :- !.
alias('$oType', '$o') :- !.
alias(Name, Name).

declared('$tType', sort) -->
    !.
declared(Result, type([], Result)) -->
    { atom(Result) },
    !.
declared(arrow(Arguments, Result), type(Arguments, Result)) -->
    !,
    (   { member(Sort, [Result|Arguments]), Sort == '$tType' }
    ->  unsupported(polymorphism)
    ;   { member(Sort, [Result|Arguments]), compound(Sort) }
    ->  unsupported('a higher-order type')
    ;   { memberchk('$o', Arguments) }
    ->  unsupported('a Boolean argument')
    ;   []
    ).
declared(product(_), _) -->
    expected(token(>)).

%!  variable_sort(-Sort)// is det.

variable_sort(Sort) -->
    (   ( peek(dollar('$o')) ; peek(dollar('$oType')) )
    ->  unsupported('a Boolean variable')
    ;   peek(dollar('$tType'))
    ->  unsupported(polymorphism)
    ;   unitary(Sort),
        (   ( { compound(Sort) ; memberchk(Sort, ['$o', '$tType']) } ; peek(>) )
        ->  unsupported('a higher-order type')
        ;   []
        )
    ).

unsupported(Construct) -->
    refuse('Inappropriate', construct(Construct)).
