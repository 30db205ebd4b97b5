:- module(plcop_tptp_text,
          [ with_text/3,                % +File, -Stream, :Goal
            refuse_broken_utf16/1,      % +File
            code_bytes/3,               % +Stream, +Code, -Bytes
            place/3,                    % +File, +Offset, -Place
            line_around/4,              % +File, +Offset, -Before, -After
            decode/2                    % +Bytes, -Codes
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(lists), [append/3, last/2]).
:- use_module(library(utf8), [utf8_codes//1]).

/** <module> A file's characters: its encoding, its lines and its columns

An Offset names a character by its first byte, counted from 1.
*/

%!  with_text(+File, -Stream, :Goal) is semidet.
%
%   Run Goal once, with Stream just past any byte-order mark of File.

:- meta_predicate with_text(+, -, 0).

with_text(File, In, Goal) :-
    setup_call_cleanup(
        open(File, read, In, [type(binary), eof_action(eof_code)]),
        ( peek_string(In, 3, Start),
          string_codes(Start, Bytes),
          once(encoding(Bytes, Mark, Encoding)),
          read_string(In, Mark, _),
          set_stream(In, type(text)),
          set_stream(In, encoding(Encoding)),
          set_stream(In, newline(posix)),
          once(Goal)
        ),
        close(In)).

%   encoding(+FirstBytes, -MarkLength, -Encoding). The tokenizer decodes
%   octets itself, since a file may mix UTF-8 and Latin-1.

encoding([0xEF, 0xBB, 0xBF], 3, octet).
encoding([0xFF, 0xFE|_], 2, utf16le).
encoding([0xFE, 0xFF|_], 2, utf16be).
encoding([_, 0|_], 0, utf16le).
encoding([0, _|_], 0, utf16be).
encoding(_, 0, octet).

%!  refuse_broken_utf16(+File) is det.
%
%   Prolog would only warn of half a character, and read on.

refuse_broken_utf16(File) :-
    with_text(File, In,
              (   stream_property(In, encoding(octet))
              ->  true
              ;   stream_property(In, encoding(Encoding)),
                  set_stream(In, encoding(octet)),
                  whole_characters(In, Encoding)
              )).

whole_characters(In, Encoding) :-
    byte_count(In, Count),
    (   peek_code(In, -1)
    ->  true
    ;   high_byte(In, Encoding, High),
        (   between(0xD8, 0xDB, High)
        ->  high_byte(In, Encoding, Second),
            between(0xDC, 0xDF, Second)
        ;   \+ between(0xDC, 0xDF, High)
        )
    ->  whole_characters(In, Encoding)
    ;   Offset is Count+1,
        throw(refused('SyntaxError', Offset, broken_utf16))
    ).

high_byte(In, Encoding, High) :-
    get_code(In, First),
    get_code(In, Second),
    Second >= 0,
    (   Encoding == utf16be
    ->  High = First
    ;   High = Second
    ).

%!  code_bytes(+Stream, +Code, -Bytes) is det.
%
%   What get_code/2 gave as Code took so many Bytes.

code_bytes(In, Code, Bytes) :-
    (   Code == -1
    ->  Bytes = 0
    ;   stream_property(In, encoding(octet))
    ->  Bytes = 1
    ;   Code > 0xFFFF
    ->  Bytes = 4
    ;   Bytes = 2
    ).

%!  place(+File, +Offset, -Place) is det.
%
%   Place is File:Line:Column.

place(File, Offset, File:Line:Column) :-
    with_text(File, In, read_up_to(In, Offset, Line, Before)),
    string_length(Before, Length),
    Column is Length+1.

%!  line_around(+File, +Offset, -Before, -After) is det.
%
%   The string Before is the line up to Offset, and After some text from there on.

line_around(File, Offset, Before, After) :-
    with_text(File, In,
              ( read_up_to(In, Offset, _, Before),
                read_string(In, 200, Raw),
                decoded(In, Raw, After)
              )).

read_up_to(In, Offset, Line, Before) :-
    byte_count(In, Mark),
    (   stream_property(In, encoding(octet))
    ->  Length is Offset-1-Mark,
        pieces(In, Length, text(1, "", ""), text(Line, Raw, _))
    ;   wide_codes(In, Offset, Codes),
        string_codes(Text, Codes),
        add_piece(Text, text(1, "", ""), text(Line, Raw, _))
    ),
    decoded(In, Raw, Before).

wide_codes(In, Offset, Codes) :-
    byte_count(In, Count),
    (   Count+1 < Offset,
        get_code(In, Code),
        Code \== -1
    ->  Codes = [Code|More],
        wide_codes(In, Offset, More)
    ;   Codes = []
    ).

%   A library is large, so it is read in pieces. What is known of the text so far
%   is text(Lines, LastLine, LastCharacter).

pieces(In, Length, Text0, Text) :-
    Size is min(Length, 1 000 000),
    (   Size > 0,
        read_string(In, Size, Piece),
        Piece \== ""
    ->  add_piece(Piece, Text0, Text1),
        Left is Length-Size,
        pieces(In, Left, Text1, Text)
    ;   Text = Text0
    ).

add_piece(Piece, text(Lines0, Line0, Last0), text(Lines, Line, Last)) :-
    split_string(Piece, "\r\n", "", Parts),
    length(Parts, Count),
    string_concat(Last0, Piece, Joined),
    aggregate_all(count, sub_string(Joined, _, _, _, "\r\n"), Pairs),
    Lines is Lines0+Count-1-Pairs,
    last(Parts, End),
    ( Count == 1 -> string_concat(Line0, End, Line) ; Line = End ),
    ( sub_string(Piece, _, 1, 0, Last) -> true ; Last = Last0 ).

decoded(In, Raw, Text) :-
    (   stream_property(In, encoding(octet))
    ->  string_codes(Raw, Bytes),
        decode(Bytes, Codes),
        string_codes(Text, Codes)
    ;   Text = Raw
    ).

%!  decode(+Bytes, -Codes) is det.
%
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
