:- module(plcop_tptp_slips,
          [ explained/4,                % +Cause, +Before, +After, -Explained
            invisible/1                 % +Code
          ]).
:- use_module(library(lists), [append/3, member/2, reverse/2]).

/** <module> What a syntax error was probably meant to say

This looks at the text around an error that the parser has already found, and
so never changes what is read.
*/

%!  explained(+Cause, +Before, +After, -Explained) is det.
%
%   The strings Before and After meet at a syntax error. Explained is
%   foreign(Format), slip(Cause, Advice), or Cause itself.

explained(Given, Before, After, Explained) :-
    string_codes(After, Ahead),
    (   Given = illegal_character(_),           % which may be only the first byte
        Ahead = [Code|_]
    ->  Cause = illegal_character(Code)
    ;   Cause = Given
    ),
    string_length(Before, Length),
    Near is min(Length, 200),
    sub_string(Before, _, Near, 0, End),
    string_codes(End, Codes),
    reverse(Codes, Behind),
    (   starts_statement(Cause, Behind),
        opening(Format, Starts),
        member(Start, Starts),
        string_concat(Start, _, After)
    ->  Explained = foreign(Format)
    ;   advice(Cause, Behind, Ahead, Format, Arguments)
    ->  format(string(Advice), Format, Arguments),
        Explained = slip(Cause, Advice)
    ;   Explained = Cause
    ).

starts_statement(expected('fof, cnf, tff, tcf, thf or include', _), _).
starts_statement(illegal_character(_), Behind) :-
    skip(space, Behind, _, []).

opening('Prover9\'s or Otter\'s input',
        [ "formulas(", "formulas (", "clauses(", "assign(", "set(", "clear(", "op(", "list(",
          "formula_list(", "if(", "redeclare(", "predicate_order(", "function_order(", "lex("
        ]).
opening('SMT-LIB',
        [ "(set-", "(declare-", "(define-", "(assert", "(check-sat", "(push", "(benchmark", ";" ]).
opening('DIMACS', ["p cnf ", "c ", "c\n", "c\r"]).
opening('SPASS\'s input', ["begin_problem"]).
opening('the syntax that TPTP had before its version 3', ["input_formula", "input_clause"]).

%   advice(+Cause, +Behind, +Ahead, -Format, -Arguments) is nondet.
%
%   The first answer is the likeliest. Behind is the text before the error, backwards.

advice(illegal_character(Code), _, _, Format, Arguments) :-
    Code > 127,
    (   spelling(Signs, Spelling),
        memberchk(Code, Signs)
    ->  Format-Arguments = 'TPTP writes it as ~w'-[Spelling]
    ;   between(0xFF01, 0xFF5E, Code)           % the full-width forms of ASCII
    ->  Plain is Code-0xFEE0,
        Format-Arguments = 'TPTP writes it as ~c'-[Plain]
    ;   invisible(Code)
    ->  Format-Arguments = 'put a plain space in its place'-[]
    ;   Format-Arguments = 'a name with such a character needs single quotes'-[]
    ).
advice(illegal_character(0'\e), _, _, 'remove the colour codes of a terminal', []).
advice(illegal_character(0'_), _, _, Format, []) :-
    Format = 'a variable starts with a capital, and a name with a small letter'.
advice(illegal_character(0';), [0')|_], [_|Rest], 'each statement ends with a full stop', []) :-
    ( Rest == [] ; Rest = [Next|_], memberchk(Next, `\r\n`) ).
advice(expected(What, Found), _, _, 'a type is written a > b, or (a * b) > c', []) :-
    What == '")" after the type',
    memberchk(Found, [-, -->, =>]).
advice(_, _, Ahead, 'a comment starts with %, or stands between /* and */', []) :-
    append(`//`, _, Ahead).
advice(_, _, Ahead, 'remove the fences of Markdown', []) :-
    Ahead = [0'`, 0'`|_].
advice(expected('fof, cnf, tff, tcf, thf or include', Found), _, _, Format, Arguments) :-
    (   Found = variable(Word),
        downcase_atom(Word, Lower),
        memberchk(Lower, [fof, cnf, tff, tcf, thf, include])
    ->  Format-Arguments = 'TPTP writes it as ~w'-[Lower]
    ;   Format-Arguments = 'each formula stands in fof(NAME, ROLE, FORMULA).'-[]
    ).
advice(expected(token('.'), Found), _, _, Format, []) :-
    (   Found == ')'
    ->  Format = 'more parentheses are closed than were opened'
    ;   memberchk(Found, [end_of_file, ',', word(_)])
    ->  Format = 'each statement ends with a full stop'
    ).
advice(expected(What, Found), _, _, Format, []) :-
    header(What, Found, Format).
advice(_, Behind, Ahead, 'TPTP writes "~s" as ~w', [Written, Spelling]) :-
    skip(sign, Behind, Backwards, _),
    reverse(Backwards, Left),
    skip(sign, Ahead, Right, _),
    append(Left, Right, Run),
    length(Left, Place),
    ascii_spelling(Texts, Spelling),
    member(Written, Texts),
    append(Start, Rest, Run),
    append(Written, _, Rest),
    length(Start, From),
    length(Written, Size),
    From =< Place,
    Place < From+Size.
advice(_, Behind, Ahead, 'TPTP writes "~w" as ~w', [Word, Spelling]) :-
    ( word_behind(Behind, Word), Side = prefix ; word_ahead(Ahead, Word), Side = infix ),
    downcase_atom(Word, Lower),
    word_spelling(Side, Words, Spelling),
    memberchk(Lower, Words).
advice(expected(What, Found), Behind, _, Format, [Word, Lower, Word]) :-
    ( Found == '(' ; What == '= or != after a term that cannot be a formula' ),
    word_behind(Behind, Word),
    sub_atom(Word, 0, 1, _, First),
    char_type(First, upper),
    downcase_atom(Word, Lower),
    Format = 'a capital starts a variable, so ~w must be lower case or quoted: ~w or \'~w\''.
advice(expected(What, Found), Behind, _, Format, []) :-
    skip(space, Behind, _, Rest),
    ( Rest = [Last|_] -> true ; Last = 0'\n ),
    misplaced(What, Found, Last, Format).

header('a name', variable(_), 'a name starts with a small letter, or is quoted').
header('a role', variable(_), 'roles are lower case, such as axiom and conjecture').
header('a role', _, Format) :-
    statement_form(Format).
header('"," after the role', _, Format) :-
    statement_form(Format).
header(token(','), Found, Format) :-
    (   ( Found == (-) ; Found == '.' ; Found = number(_) )
    ->  Format = 'a name of more than letters, digits and _ needs single quotes'
    ;   statement_form(Format)
    ).
header('a file name in single quotes', object(_), 'double quotes make a distinct object').

statement_form('a statement is fof(NAME, ROLE, FORMULA), with a role such as axiom').

%   misplaced(+Expected, +Found, +LastCode, -Advice) is nondet.

misplaced(token('['), _, 0'!, 'TPTP writes "for all" as ![X]: ..., and "not" as ~~').
misplaced(token('['), _, 0'?, 'TPTP writes "there is" as ?[X]: ...').
misplaced('a variable', word(_), _, 'a variable starts with a capital').
misplaced(token(']'), :, _, 'a variable has a sort only in tff and tcf').
misplaced(token(']'), variable(_), _, 'commas separate the variables').
misplaced(token(:), _, 0'], 'a colon follows the variables: ![X]: ...').
misplaced('a term', ')', 0'(, 'a constant has no parentheses').
misplaced('a formula', -, _, 'TPTP writes "not" as ~~').
misplaced('a formula', Found, _, 'a clause of cnf has only literals and |, so use fof') :-
    memberchk(Found, [!, ?]).
misplaced('a formula', Found, _, 'only parentheses group formulas') :-
    memberchk(Found, ['[', '{']).
misplaced(token(')'), Found, _, 'a clause of cnf, or a term, cannot hold this connective') :-
    memberchk(Found, [&, =>, <=, <=>, <~>]).
misplaced(token(')'), :, _, 'a declaration is tff(NAME, type, SYMBOL: TYPE).').
misplaced(token(')'), '.', _, 'a parenthesis is still open').
misplaced(token(')'), ',', _, 'a parenthesis is still open, or "and" is meant, which is &').
misplaced(token(')'), Found, _, 'only = and != are infix, so write plus(X, Y) or less(X, Y)') :-
    memberchk(Found, [+, -, *, <, >]).
misplaced(token(')'), Found, _, 'a connective or a comma is missing') :-
    compound(Found).
misplaced(token(-->), _, 0'], 'only parentheses group formulas').
misplaced('a term', Found, _, 'a formula cannot be an argument') :-
    memberchk(Found, [~, !, ?]).
misplaced('an annotation', _, _, 'what follows a formula and a comma is its source; "and" is &').

word_behind(Behind, Word) :-
    skip(space, Behind, _, Trimmed),
    skip(letter, Trimmed, Backwards, _),
    reverse(Backwards, Codes),
    atom_codes(Word, Codes).

word_ahead(Ahead, Word) :-
    skip(letter, Ahead, Codes, _),
    atom_codes(Word, Codes).

skip(Class, Codes, Skipped, Rest) :-
    (   Codes = [Code|More],
        of_class(Class, Code)
    ->  Skipped = [Code|Others],
        skip(Class, More, Others, Rest)
    ;   Skipped = [],
        Rest = Codes
    ).

of_class(space, Code)  :- Code =< 0'\s.
of_class(letter, Code) :- Code < 128, code_type(Code, csym).
of_class(sign, Code)   :- memberchk(Code, `-<>=&|/\\^~!+:;`).

%   A text comes before any that is part of it.

ascii_spelling([`<-->`, `<->`, `<==>`],           <=>).
ascii_spelling([`=/=`, `=\\=`, `!==`, `\\==`, `/=`, `\\=`, `~=`, `<>`], '!=').
ascii_spelling([`-->`, `->`, `==>`],              =>).
ascii_spelling([`<--`, `<-`, `<==`, `:-`],        <=).
ascii_spelling([`&&`, `/\\`, `^`],                &).
ascii_spelling([`||`, `\\/`, `;`],                '|').
ascii_spelling([`==`],                            =).
ascii_spelling([`\\+`],                           ~).

word_spelling(prefix, [all, forall],  '![X]: ...').
word_spelling(prefix, [ex, exists, exist, some], '?[X]: ...').
word_spelling(prefix, [not],          ~).
word_spelling(prefix, [if],           '... => ...').
word_spelling(infix,  [and],          &).
word_spelling(infix,  [or, v],        '|').
word_spelling(infix,  [implies],      =>).
word_spelling(infix,  [iff],          <=>).
word_spelling(infix,  [xor],          <~>).

%   The signs of logic, and those that word processors put for ASCII's.

spelling([0x2200],                                 '![X]: ..., with a capital for the variable').
spelling([0x2203],                                 '?[X]: ..., with a capital for the variable').
spelling([0x2204],                                 '~ ?[X]: ...').
spelling([0xAC, 0x223C, 0x2DC, 0xFFE2],            ~).
spelling([0x2227, 0x22C0],                         &).
spelling([0x2228, 0x22C1, 0x2223],                 '|').
spelling([0x2192, 0x21D2, 0x27F6, 0x27F9, 0x2283], =>).
spelling([0x2190, 0x21D0, 0x27F5, 0x27F8],         <=).
spelling([0x2194, 0x21D4, 0x27F7, 0x27FA, 0x2261], <=>).
spelling([0x2295, 0x22BB, 0x21AE, 0x21CE],         <~>).
spelling([0x22BC],                                 ~&).
spelling([0x22BD],                                 '~|').
spelling([0x2260, 0x2249],                         '!=').
spelling([0x2248, 0x2243],                         =).
spelling([0x22A4],                                 '$true').
spelling([0x22A5],                                 '$false').
spelling([0x2208],                                 'a predicate, such as member(X, Y)').
spelling([0x2282, 0x2286],                         'a predicate, such as subset(X, Y)').
spelling([0x2264, 0x2265],                         'a predicate, such as at_most(X, Y)').
spelling([0xB7, 0xD7, 0x2218, 0x2229, 0x222A],     'a function, such as op(X, Y)').
spelling([0x2018, 0x2019, 0xB4],                   'the straight quote \'').
spelling([0x201C, 0x201D, 0x201E],                 'the straight quote "').
spelling([0x2013, 0x2014, 0x2212],                 -).

%!  invisible(+Code) is semidet.
%
%   Code is one of Unicode's spaces or marks that a reader cannot tell from a space or nothing.

invisible(Code) :-
    (   memberchk(Code, [0xA0, 0xAD, 0x205F, 0x2060, 0x3000, 0xFEFF])
    ;   between(0x2000, 0x200F, Code)
    ;   between(0x2028, 0x202F, Code)
    ),
    !.
