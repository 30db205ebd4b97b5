:- module(plcop_tptp_text,
          [ with_text/3,                % +File, -Stream, :Goal
            refuse_broken_utf16/1,      % +File
            place/3                     % +File, +Offset, -Place
          ]).

/** <module> A file's characters: its encoding, its lines and its columns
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
                  character_count(In, Start),
                  set_stream(In, encoding(octet)),
                  whole_characters(In, Encoding, Start)
              )).

whole_characters(In, Encoding, Count) :-
    Next is Count+1,
    (   peek_code(In, -1)
    ->  true
    ;   high_byte(In, Encoding, High),
        (   between(0xD8, 0xDB, High)
        ->  high_byte(In, Encoding, Second),
            between(0xDC, 0xDF, Second)
        ;   \+ between(0xDC, 0xDF, High)
        )
    ->  whole_characters(In, Encoding, Next)
    ;   throw(refused('SyntaxError', Next, broken_utf16))
    ).

high_byte(In, Encoding, High) :-
    get_code(In, First),
    get_code(In, Second),
    Second >= 0,
    (   Encoding == utf16be
    ->  High = First
    ;   High = Second
    ).

%!  place(+File, +Offset, -Place) is det.
%
%   Place is File:Line:Column for the Offset-th character.

place(File, Offset, File:Position) :-
    with_text(File, In, line_and_column(In, Offset, 1:1, Position)).

line_and_column(In, Offset, Line:Column, Place) :-
    character_count(In, Count),
    (   Count+1 < Offset,
        get_code(In, Code),
        Code \== -1
    ->  moved(Code, In, Line:Column, Next),
        line_and_column(In, Offset, Next, Place)
    ;   Place = Line:Column
    ).

moved(Code, In, Line:Column, Place) :-
    (   ( Code == 0'\n ; Code == 0'\r, \+ peek_code(In, 0'\n) )
    ->  Next is Line+1,
        Place = Next:1
    ;   between(0x80, 0xBF, Code)               % within a UTF-8 character
    ->  Place = Line:Column
    ;   Next is Column+1,
        Place = Line:Next
    ).
