:- module(plcop_tptp_tokens,
          [ first_token/2,              % +Stream, -Token
            advance//0,
            peek//1,                    % ?Kind
            token_expansion/2,          % +Goal, -Inline
            position//1,                % -Offset
            refuse//2,                  % +Status, +Cause
            expect//1,                  % +Kind
            expected//1,                % +What
            take_hash_comment/1         % -Offset
          ]).
:- use_module(library(lists), [append/3]).
:- use_module(library(utf8), [utf8_codes//1]).
:- use_module(symbols, [word_symbol/2, quoted_text/3, number_symbol/2]).
:- set_prolog_flag(optimise, true).

/** <module> The TPTP tokenizer

Tokens are pulled from the stream one at a time, so that a fault is reported
without reading what follows it. The parser's grammar rules thread the
current token where an ordinary DCG threads a list. The kinds of token are

  - word(Symbol), quoted(Symbol), variable(Name), dollar(Symbol), number(Symbol)
    and object(Symbol), with symbols as in symbols.pl. Only a word can be a keyword;
  - an atom for a connective or a punctuation mark, and
  - end_of_file.

A fault is thrown as refused(Status, Offset, Cause).
*/

%!  first_token(+Stream, -Token) is det.

first_token(In, Token) :-
    get_code(In, Code),
    token(Code, In, Token).

%!  advance// is det.
%
%   Move on to the next token.

advance(token(_, _, In, Code), Token) :-
    token(Code, In, Token).

%!  peek(?Kind)// is semidet.

peek(Kind, Token, Token) :-
    Token = token(Kind, _, _, _).

%!  token_expansion(+Goal, -Inline) is semidet.
%
%   The parser compiles peek//1, expect//1 and advance//0 inline.

token_expansion(peek(Kind, Before, After), ( Before = token(Kind, _, _, _), After = Before )).
token_expansion(expect(Kind, Before, After),
                (   Before = token(Kind, _, In, Code)
                ->  plcop_tptp_tokens:token(Code, In, After)
                ;   expected(token(Kind), Before, After)
                )).
token_expansion(advance(Before, After),
                ( Before = token(_, _, In, Code), plcop_tptp_tokens:token(Code, In, After) )).

%!  position(-Offset)// is det.
%
%   The current token starts at the Offset-th character of the stream.

position(Offset, Token, Token) :-
    Token = token(Kind, Noted, In, Next),
    (   Noted == unnoted
    ->  ( compound(Kind) -> arg(1, Kind, Text) ; Text = Kind ),
        atom_length(Text, Length),
        character_count(In, Count),
        ( Next == -1 -> Offset is Count-Length+1 ; Offset is Count-Length )
    ;   Offset = Noted
    ).

%!  refuse(+Status, +Cause)// is det.
%
%   @throws refused(Status, Offset, Cause), always.

refuse(Status, Cause, Token, _) :-
    position(Offset, Token, _),
    throw(refused(Status, Offset, Cause)).

%!  expect(+Kind)// is det.
%!  expected(+What)// is det.

expect(Kind) -->
    (   peek(Kind)
    ->  advance
    ;   expected(token(Kind))
    ).

expected(What) -->
    peek(Found),
    refuse('SyntaxError', expected(What, Found)).

%!  take_hash_comment(-Offset) is semidet.
%
%   The first `#` comment since the last call stood at Offset. They are E's
%   and not TPTP's, so the reader warns of them.

:- dynamic hash_comment/1.

take_hash_comment(Offset) :-
    retract(hash_comment(Offset)),
    !.

%   token(+Code, +Stream, -Token) and word_rest/4 have a clause for each code,
%   so that indexing finds it. The commonest tokens leave their offset to be
%   worked out if needed.

term_expansion(token_clauses, Clauses) :-
    findall((token(Code, In, Token) :- !, Body),
            ( between(0, 127, Code), token_body(Code, In, Token, Body) ),
            Clauses).
term_expansion(word_clauses, Clauses) :-
    findall((word_rest(Code, In, [Code|Codes], Next) :-
                 !, get_code(In, Following), word_rest(Following, In, Codes, Next)),
            ( between(0, 127, Code), code_type(Code, csym) ),
            Clauses).

token_body(Code, In, Token, ( get_code(In, Next), token(Next, In, Token) )) :-
    memberchk(Code, `\s\n\t\r\f\v`).
token_body(Code, In, Token, ( word(In, [Code|Codes], Codes, Name, Next),
                              Token = token(Kind, unnoted, In, Next) )) :-
    (   between(0'a, 0'z, Code),
        Kind = word(Name)
    ;   between(0'A, 0'Z, Code),
        Kind = variable(Name)
    ).
token_body(Code, In, Token, ( get_code(In, Next), Token = token(Kind, unnoted, In, Next) )) :-
    memberchk(Code, `(),[].:&|?*`),
    char_code(Kind, Code).

:- public token_body/4.

token_clauses.
token(Code, In, Token) :-
    character_count(In, Count),
    lexeme(Code, In, Count, Token).

lexeme(Code, In, At, Token) :-
    (   Code == 0'%
    ->  skip_line(In),
        first_token(In, Token)
    ;   Code == 0'#
    ->  ( hash_comment(_) -> true ; assertz(hash_comment(At)) ),
        skip_line(In),
        first_token(In, Token)
    ;   Code == 0'/,
        peek_code(In, 0'*)
    ->  get_code(In, _),
        skip_comment(In, At),
        first_token(In, Token)
    ;   Code == -1
    ->  End is At+1,
        Token = token(end_of_file, End, In, -1)
    ;   rare_lexeme(Code, In, At, Kind, Next)
    ->  Token = token(Kind, At, In, Next)
    ;   throw(refused('SyntaxError', At, illegal_character(Code)))
    ).

word(In, All, Tail, Name, Next) :-
    get_code(In, Code),
    word_rest(Code, In, Tail, Next),
    atom_codes(Name, All).

word_clauses.
word_rest(Code, _, [], Code).

skip_line(In) :-
    get_code(In, Code),
    (   ( Code == 0'\n ; Code == 0'\r ; Code == -1 )
    ->  true
    ;   skip_line(In)
    ).

skip_comment(In, At) :-
    get_code(In, Code),
    (   Code == -1
    ->  throw(refused('SyntaxError', At, unclosed(comment)))
    ;   Code == 0'*,
        peek_code(In, 0'/)
    ->  get_code(In, _)
    ;   skip_comment(In, At)
    ).

rare_lexeme(Code, In, _, Kind, Next) :-
    operator(Code, Start),
    peek_code(In, Second),
    \+ ( Second >= 0'0, Second =< 0'9, ( Start == (+) ; Start == (-) ) ),
    !,
    longest_operator(Start, In, Kind),
    get_code(In, Next).
rare_lexeme(0'$, In, _, dollar(Name), Next) :-
    !,
    (   peek_code(In, 0'$)
    ->  get_code(In, _),
        word(In, [0'$, 0'$|Codes], Codes, Name, Next)
    ;   word(In, [0'$|Codes], Codes, Name, Next)
    ).
rare_lexeme(0'\', In, At, quoted(Symbol), Next) :-
    !,
    quoted(In, 0'\', At, Codes, Next),
    (   Codes == []
    ->  throw(refused('SyntaxError', At, empty_quotes))
    ;   word_symbol(Codes, Symbol)
    ).
rare_lexeme(0'", In, At, object(Symbol), Next) :-
    !,
    quoted(In, 0'", At, Codes, Next),
    quoted_text(0'", Codes, Symbol).
rare_lexeme(0'`, In, _, quoted(Symbol), Next) :-
    !,
    peek_code(In, First),
    between(0'A, 0'Z, First),
    word(In, Codes, Codes, _, Next),
    word_symbol(Codes, Symbol).
rare_lexeme(Code, In, At, number(Symbol), Next) :-
    (   digit(Code)
    ->  true
    ;   memberchk(Code, `+-`),
        peek_code(In, Second),
        digit(Second)
    ),
    !,
    number_rest(In, Code, Codes, Next),
    (   number_symbol([Code|Codes], Symbol)
    ->  true
    ;   throw(refused('SyntaxError', At, bad_number))
    ),
    (   Symbol == too_large
    ->  throw(refused('InputError', At, limit(number)))
    ;   true
    ).

longest_operator(Start, In, Kind) :-
    peek_code(In, Code),
    (   longer(Start, Code, Longer)
    ->  get_code(In, _),
        longest_operator(Longer, In, Kind)
    ;   Kind = Start
    ).

%   Some of these occur only in the typed formulas of annotations.

operator(Code, Start) :-
    memberchk(Code, `=~!<->@^+{}`),
    char_code(Start, Code).

longer(=,    0'>, =>).
longer(~,    0'|, '~|').
longer(~,    0'&, ~&).
longer(!,    0'=, '!=').
longer(<,    0'=, <=).
longer(<=,   0'>, <=>).
longer(<,    0'~, <~).
longer(<~,   0'>, <~>).
longer(-,    0'-, --).
longer(--,   0'>, -->).

digit(Code) :-
    between(0'0, 0'9, Code).

number_rest(In, Previous, Codes, Next) :-
    get_code(In, Code),
    (   continues_number(Code, Previous, In)
    ->  Codes = [Code|More],
        number_rest(In, Code, More, Next)
    ;   Codes = [],
        Next = Code
    ).

continues_number(Code, _, _) :-
    ( digit(Code) ; memberchk(Code, `eE`) ).
continues_number(Code, _, In) :-
    memberchk(Code, `./`),
    peek_code(In, Next),
    digit(Next).
continues_number(Code, Previous, _) :-
    memberchk(Code, `+-`),
    memberchk(Previous, `eE`).

quoted(In, Quote, At, Codes, Next) :-
    quoted_codes(In, Quote, At, Raw),
    get_code(In, Next),
    (   stream_property(In, encoding(octet))
    ->  decode(Raw, Codes)
    ;   Codes = Raw
    ).

quoted_codes(In, Quote, At, Codes) :-
    get_code(In, Code),
    (   Code == Quote
    ->  Codes = []
    ;   ( Code < 0'\s ; Code == 127 )
    ->  throw(refused('SyntaxError', At, unclosed(quote)))
    ;   Code == 0'\\
    ->  get_code(In, Escaped),
        (   ( Escaped == Quote ; Escaped == 0'\\ )
        ->  Codes = [Escaped|More],
            quoted_codes(In, Quote, At, More)
        ;   throw(refused('SyntaxError', At, bad_escape))
        )
    ;   Codes = [Code|More],
        quoted_codes(In, Quote, At, More)
    ).

%   Bytes are UTF-8 where they can be, and else Latin-1.

decode([], []).
decode([Byte|Bytes], [Code|Codes]) :-
    (   Byte >= 0xC2,
        once(phrase(utf8_codes([Code]), [Byte|Bytes], Rest)),
        Code =< 0x10FFFF,
        \+ between(0xD800, 0xDFFF, Code),
        phrase(utf8_codes([Code]), Shortest),
        append(Shortest, _, [Byte|Bytes])
    ->  decode(Rest, Codes)
    ;   Code = Byte,
        decode(Bytes, Codes)
    ).
