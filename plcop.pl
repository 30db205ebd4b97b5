:- module(plcop, []).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- if(exists_source(library(unix))).
:- use_module(library(unix), [exec/1]).
:- endif.

/** <module> Prove one problem

    swipl plcop.pl -- problem.p [config.ini] [key=value ...]

This hands over to `plcop prove` in the environment that `./run.sh setup` made,
so it works under any swipl. There the prover in prolog/ runs with janus, under
a parent that enforces the limits, and its proof is checked.
*/

:- if(( current_prolog_flag(associated_file, File), prolog_load_context(source, File) )).
:- initialization(main, main).
:- endif.

:- public main/0.

main :-
    current_prolog_flag(argv, Words),
    (   Words = [Problem|Rest],
        \+ memberchk(Problem, ['-h', '--help'])
    ->  foldl(option, Rest, Options, ['--', Problem]),
        hand_over([prove|Options])
    ;   stop('usage: swipl plcop.pl -- problem.p [config.ini] [key=value ...]', [])
    ).

option(Word, [Flag, Word|Tail], Tail) :-
    (   sub_atom(Word, _, _, _, =),
        \+ exists_file(Word)
    ->  Flag = '--set'
    ;   Flag = '--config'
    ).

hand_over(Arguments) :-
    module_property(plcop, file(Here)),
    file_directory_name(Here, Root),
    atom_concat(Root, '/.venv/bin/plcop', Program),
    (   \+ exists_file(Program)
    ->  stop('plCoP is not set up yet; run ~w/run.sh setup', [Root])
    ;   current_predicate(exec/1)
    ->  Command =.. [Program|Arguments],
        call(exec, Command)
    ;   run_as_child([Program|Arguments])
    ).

%   Debian's swi-prolog-core has no exec/1. With setpriv, a signal that ends
%   this process reaches the prover too.

run_as_child(Words) :-
    (   shell('command -v setpriv >/dev/null', 0)
    ->  Start = 'exec setpriv --pdeathsig TERM'
    ;   Start = exec
    ),
    maplist(shell_quoted, Words, Quoted),
    atomic_list_concat([Start|Quoted], ' ', Command),
    shell(Command, Status),
    halt(Status).

shell_quoted(Word, Quoted) :-
    atomic_list_concat(Pieces, '\'', Word),
    atomic_list_concat(Pieces, '\'\\\'\'', Escaped),
    atomic_list_concat(['\'', Escaped, '\''], Quoted).

stop(Format, Arguments) :-
    format(user_error, Format, Arguments),
    nl(user_error),
    halt(2).
