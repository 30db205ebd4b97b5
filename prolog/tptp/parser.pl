:- module(plcop_tptp_parser,
          [ parse_statements/3          % +Stream, +Symbols, -Statements
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(tokens,
              [first_token/2, advance//0, peek//1, position//1, refuse//2, token_expansion/2]).
:- use_module(limits, [input_limit/2]).
:- use_module(formula, [free_variables/2, quantify/3, join/3]).
:- use_module('../clauses/work', [spend/1]).
:- set_prolog_flag(optimise, true).

/** <module> The grammar of TPTP's fof and cnf

A recursive-descent parser that builds the formulas of formula.pl. Its rules
carry a Depth, to enforce the limit on nesting, and a term
scope(Bound, Free, Symbols): the quantified variables by name, a mutable cell
for the free ones, and the trie that collects the symbols.
*/

goal_expansion(Goal, Inline) :-
    token_expansion(Goal, Inline).

%!  parse_statements(+Stream, +Symbols, -Statements) is det.
%
%   Statements are of the forms below. Every symbol that occurs in a formula
%   is added to the trie Symbols.
%
%     - formula(Name, Role, Language, Formula, Closure), where Formula is
%       closed, and Closure is `implicit` if it had free variables.
%     - include(FileSymbol, Selection, Offset), where Selection is `all` or
%       a list of names.

parse_statements(In, Symbols, Statements) :-
    first_token(In, Token),
    statements(Symbols, Statements, Token, _).

statements(Symbols, Statements) -->
    (   peek(end_of_file)
    ->  { Statements = [] }
    ;   statement(Symbols, Statement),
        { Statements = [Statement|More] },
        expect(')'),
        expect('.'),
        { spend(40) },
        statements(Symbols, More)
    ).

statement(Symbols, Statement) -->
    (   peek(word(Language)),
        { memberchk(Language, [fof, cnf]) }
    ->  advance,
        expect('('),
        annotated(Language, Symbols, Statement)
    ;   peek(word(include))
    ->  position(Offset),
        advance,
        expect('('),
        include(Offset, Statement)
    ;   peek(word(Language)),
        { memberchk(Language, [tff, thf, tcf, tpi]) }
    ->  refuse('Inappropriate', language(Language))
    ;   expected('fof, cnf or include')
    ).

expect(Kind) -->
    (   peek(Kind)
    ->  advance
    ;   expected(token(Kind))
    ).

expected(What) -->
    peek(Found),
    refuse('SyntaxError', expected(What, Found)).

%   Items separated by commas.

items(Item, [First|Rest]) -->
    call(Item, First),
    (   peek(',')
    ->  advance,
        items(Item, Rest)
    ;   { Rest = [] }
    ).

include(Offset, include(File, Selection, Offset)) -->
    (   plain_name(File)
    ->  advance
    ;   expected('a file name in single quotes')
    ),
    (   peek(',')
    ->  advance,
        selection(Selection),
        (   peek(',')
        ->  advance,
            name(_Space)
        ;   []
        )
    ;   { Selection = all }
    ).

selection(Selection) -->
    (   ( peek(*) ; peek(word(all)) )
    ->  advance,
        { Selection = all }
    ;   expect('['),
        items(name, Selection),
        expect(']')
    ).

plain_name(Symbol) -->
    ( peek(word(Symbol)) ; peek(quoted(Symbol)) ).

name(Name) -->
    (   plain_name(Name)
    ->  advance
    ;   peek(number(Name)),
        { atom_number(Name, Integer), integer(Integer) }
    ->  advance
    ;   expected('a name')
    ).

annotated(Language, Symbols, formula(Name, Role, Language, Closed, Closure)) -->
    name(Name),
    expect(','),
    role(Role),
    expect(','),
    { empty_assoc(None),
      Free = free(None),
      Scope = scope(bound{}, Free, Symbols)
    },
    body(Language, Scope, Formula),
    {   arg(1, Free, None)
    ->  Closed = Formula,
        Closure = explicit
    ;   free_variables(Formula, Variables),
        quantify(Variables, Formula, Closed),
        Closure = implicit
    },
    (   peek(',')
    ->  advance,
        items(general_term(0), _)
    ;   []
    ).

role(Role) -->
    (   peek(word(Role))
    ->  advance,
        (   peek(-)
        ->  advance,
            general_term(0, _)
        ;   []
        )
    ;   expected('a role')
    ).

body(fof, Scope, Formula) -->
    whole_formula(Scope, 0, Formula, _).
body(cnf, Scope, Formula) -->
    disjunction(Scope, 0, Literals, []),
    { join(or, Literals, Formula) }.

deeper(Depth0, Depth) -->
    { Depth is Depth0+1,
      input_limit(nesting, Limit)
    },
    (   { Depth > Limit }
    ->  refuse('InputError', limit(nesting))
    ;   advance
    ).

                 /*******************************
                 *           FORMULAS           *
                 *******************************/

%   Only a whole formula, in any number of parentheses, may be a sequent.

whole_formula(Scope, Depth, Formula, Form) -->
    (   peek('[')
    ->  sequent(Scope, Depth, Formula),
        { Form = sequent }
    ;   peek('(')
    ->  deeper(Depth, Inner),
        whole_formula(Scope, Inner, First, Form),
        expect(')'),
        (   { Form == sequent }
        ->  { Formula = First }
        ;   connected(First, Scope, Depth, Formula)
        )
    ;   formula(Scope, Depth, Formula),
        { Form = logic }
    ).

formula(Scope, Depth, Formula) -->
    unit(Scope, Depth, First),
    connected(First, Scope, Depth, Formula).

connected(First, Scope, Depth, Formula) -->
    peek(Kind),
    (   { associative(Kind, Connective) }
    ->  members(Kind, Scope, Depth, Rest),
        { Formula =.. [Connective, [First|Rest]] },
        no_connective
    ;   { binary(Kind, First, Second, Formula) }
    ->  advance,
        unit(Scope, Depth, Second),
        no_connective
    ;   { Formula = First }
    ).

associative(&,   and).
associative('|', or).

binary(=>,   A, B, implies(A, B)).
binary(<=,   A, B, implies(B, A)).
binary(<=>,  A, B, iff(A, B)).
binary(<~>,  A, B, not(iff(A, B))).
binary('~|', A, B, not(or([A, B]))).
binary(~&,   A, B, not(and([A, B]))).

no_connective -->
    peek(Kind),
    (   { associative(Kind, _) ; binary(Kind, _, _, _) }
    ->  refuse('SyntaxError', needs_parentheses(Kind))
    ;   []
    ).

members(Kind, Scope, Depth, Members) -->
    (   peek(Kind)
    ->  advance,
        unit(Scope, Depth, Member),
        { Members = [Member|More] },
        members(Kind, Scope, Depth, More)
    ;   { Members = [] }
    ).

sequent(Scope, Depth, implies(Left, Right)) -->
    tuple(Scope, Depth, Premises),
    expect(-->),
    tuple(Scope, Depth, Conclusions),
    { join(and, Premises, Left),
      join(or, Conclusions, Right)
    }.

tuple(Scope, Depth0, Formulas) -->
    (   peek('[')
    ->  deeper(Depth0, Depth)
    ;   expected(token('['))
    ),
    (   peek(']')
    ->  { Formulas = [] }
    ;   items(formula(Scope, Depth), Formulas)
    ),
    expect(']').

unit(Scope, Depth0, Formula) -->
    peek(Kind),
    (   { Kind == '(' }
    ->  deeper(Depth0, Depth),
        formula(Scope, Depth, Formula),
        expect(')')
    ;   { Kind == (~) }
    ->  deeper(Depth0, Depth),
        { Formula = not(Negated) },
        unit(Scope, Depth, Negated)
    ;   { quantifier(Kind, Variables, Body, Formula) }
    ->  deeper(Depth0, Depth),
        expect('['),
        items(variable_name, Names),
        expect(']'),
        expect(:),
        { bind_names(Names, Variables, Scope, Inner) },
        unit(Inner, Depth, Body)
    ;   atomic_formula(Scope, Depth0, Formula)
    ).

quantifier(!, Variables, Body, all(Variables, Body)).
quantifier(?, Variables, Body, some(Variables, Body)).

variable_name(Name) -->
    (   peek(variable(Name))
    ->  advance
    ;   expected('a variable')
    ).

bind_names([], [], Scope, Scope).
bind_names([Name|Names], [Variable|Variables], scope(Bound0, Free, Symbols), Scope) :-
    put_dict(Name, Bound0, Variable, Bound),
    bind_names(Names, Variables, scope(Bound, Free, Symbols), Scope).

disjunction(Scope, Depth0, Literals, Tail) -->
    (   peek('(')
    ->  deeper(Depth0, Depth),
        disjunction(Scope, Depth, Literals, More),
        expect(')')
    ;   peek(~)
    ->  advance,
        negated_atom(Scope, Depth0, Atom),
        { Literals = [not(Atom)|More] }
    ;   atomic_formula(Scope, Depth0, Atom),
        { Literals = [Atom|More] }
    ),
    (   peek('|')
    ->  advance,
        disjunction(Scope, Depth0, More, Tail)
    ;   { More = Tail }
    ).

negated_atom(Scope, Depth0, Atom) -->
    (   peek('(')
    ->  deeper(Depth0, Depth),
        negated_atom(Scope, Depth, Atom),
        expect(')')
    ;   atomic_formula(Scope, Depth0, Atom)
    ).

atomic_formula(Scope, Depth, Formula) -->
    peek(Kind),
    (   { Kind = dollar(Name), defined_predicate(Name) }
    ->  advance,
        defined_formula(Name, Scope, Depth, Formula)
    ;   { compound(Kind) }
    ->  term(Scope, Depth, Left),
        (   peek(=)
        ->  advance,
            term(Scope, Depth, Right),
            { Formula = atom(Left=Right) }
        ;   peek('!=')
        ->  advance,
            term(Scope, Depth, Right),
            { Formula = not(atom(Left=Right)) }
        ;   { Kind = word(_) ; Kind = quoted(_) ; Kind = dollar(_) }
        ->  { Formula = atom(Left) }
        ;   expected('= or != after a term that cannot be a formula')
        )
    ;   expected('a formula')
    ).

defined_predicate('$true').
defined_predicate('$false').
defined_predicate('$distinct').

defined_formula('$true', _, _, true) -->
    [].
defined_formula('$false', _, _, false) -->
    [].
defined_formula('$distinct', Scope, Depth, Formula) -->
    (   peek('(')
    ->  arguments(Scope, Depth, Terms)
    ;   expected(token('('))
    ),
    (   { input_limit(distinct, Limit), length(Terms, Count), Count > Limit }
    ->  refuse('InputError', limit(distinct))
    ;   { Terms = [Only] }
    ->  { findall(Name, ( sub_term(Name, Only), atom(Name) ), Names),
          Formula = mentions(Names)
        }
    ;   { inequalities(Terms, Pairs),
          join(and, Pairs, Formula)
        }
    ).

inequalities([], []).
inequalities([Term|Terms], Pairs) :-
    foldl(unequal(Term), Terms, Pairs, More),
    inequalities(Terms, More).

unequal(Left, Right, [not(atom(Left=Right))|Tail], Tail).

                 /*******************************
                 *             TERMS            *
                 *******************************/

term(Scope, Depth, Term) -->
    peek(Kind),
    term(Kind, Scope, Depth, Term).

term(variable(Name), Scope, _, Variable) -->
    !,
    { variable(Name, Scope, Variable) },
    advance.
term(word(Symbol), Scope, Depth, Term) -->
    !,
    application(Symbol, Scope, Depth, Term).
term(quoted(Symbol), Scope, Depth, Term) -->
    !,
    application(Symbol, Scope, Depth, Term).
term(dollar(Symbol), Scope, Depth, Term) -->
    { \+ defined_predicate(Symbol) },
    !,
    (   { arithmetic(Symbol) }
    ->  refuse('Inappropriate', arithmetic(Symbol))
    ;   application(Symbol, Scope, Depth, Term)
    ).
term(Kind, Scope, _, Symbol) -->
    (   { Kind = number(Symbol) ; Kind = object(Symbol) }
    ->  symbol(Symbol, Scope)
    ;   expected('a term')
    ).

symbol(Symbol, scope(_, _, Symbols)) -->
    { trie_lookup(Symbols, Symbol, _) -> true ; trie_insert(Symbols, Symbol, true) },
    advance.

application(Symbol, Scope, Depth, Term) -->
    symbol(Symbol, Scope),
    (   peek('(')
    ->  arguments(Scope, Depth, Arguments),
        { Term =.. [Symbol|Arguments] }
    ;   { Term = Symbol }
    ).

arguments(Scope, Depth0, Arguments) -->
    deeper(Depth0, Depth),
    terms(Scope, Depth, Arguments).

%   This is where reading spends its time, so it calls no items//2.

terms(Scope, Depth, [Term|Terms]) -->
    peek(Kind),
    term(Kind, Scope, Depth, Term),
    peek(Next),
    (   { Next == (',') }
    ->  advance,
        terms(Scope, Depth, Terms)
    ;   { Next == ')' }
    ->  advance,
        { Terms = [] }
    ;   expected(token(')'))
    ).

variable(Name, scope(Bound, Free, _), Variable) :-
    (   get_dict(Name, Bound, Known)
    ->  Variable = Known
    ;   arg(1, Free, Seen0),
        (   get_assoc(Name, Seen0, Variable)
        ->  true
        ;   put_assoc(Name, Seen0, Variable, Seen),
            setarg(1, Free, Seen)
        )
    ).

arithmetic(Symbol) :-
    memberchk(Symbol,
              [ '$less', '$lesseq', '$greater', '$greatereq', '$is_int', '$is_rat',
                '$uminus', '$sum', '$difference', '$product', '$quotient',
                '$quotient_e', '$quotient_t', '$quotient_f', '$remainder_e',
                '$remainder_t', '$remainder_f', '$floor', '$ceiling', '$truncate',
                '$round', '$to_int', '$to_rat', '$to_real'
              ]).

                 /*******************************
                 *          ANNOTATIONS         *
                 *******************************/

%   Annotations mean nothing to us, and may hold formulas of any TPTP
%   language. So we ask only that their brackets match.

general_term(Depth, ignored) -->
    general_part(Depth),
    (   peek(Kind),
        { \+ ends_general_term(Kind) }
    ->  general_term(Depth, _)
    ;   []
    ).

general_part(Depth0) -->
    peek(Kind),
    (   { bracket(Kind, Close) }
    ->  deeper(Depth0, Depth),
        (   peek(Close)
        ->  []
        ;   items(general_term(Depth), _)
        ),
        expect(Close)
    ;   { ends_general_term(Kind) }
    ->  expected('an annotation')
    ;   advance
    ).

bracket('(', ')').
bracket('[', ']').
bracket('{', '}').

ends_general_term(Kind) :-
    memberchk(Kind, [',', ')', ']', '}', '.', end_of_file]).
