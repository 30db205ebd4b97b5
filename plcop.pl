:- module(plcop_command, []).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- if(exists_source(library(unix))).
:- use_module(library(unix), [exec/1]).
:- endif.

/** <module> The library, and the command that proves one problem

    ?- use_module(plcop).
    $ swipl plcop.pl -- problem.p [config.ini] [key=value ...]

The library is prolog/plcop.pl. The command works under any swipl. It starts a
supervisor that enforces the limits, and under that the library, in the swipl
that `./run.sh setup` provided. With no arguments at a terminal, it opens that
swipl's toplevel.
*/

is_the_script :-
    current_prolog_flag(associated_file, File),
    prolog_load_context(source, File),
    current_prolog_flag(os_argv, Words),
    ( append(Flags, ['--'|_], Words) -> true ; Flags = Words ),
    \+ ( member(Flag, ['-g', '-l', '-t']), memberchk(Flag, Flags) ).

:- if(is_the_script).
:- initialization(main, main).
:- elif(exists_source(library(janus))).
:- reexport(prolog/plcop).
:- else.
:- print_message(error, format('This swipl cannot embed Python. Start the one that can \c
                                with ./run.sh swipl', [])).
:- endif.

:- public main/0, is_the_script/0.

main :-
    current_prolog_flag(argv, Words),
    (   Words = [Problem|Rest],
        \+ memberchk(Problem, ['-h', '--help'])
    ->  foldl(option, Rest, Options, ['--', Problem]),
        choose_host,
        hand_over([prove|Options])
    ;   Words == [],
        stream_property(user_input, tty(true))
    ->  in_checkout('run.sh', Script),
        shell_quoted(Script, Quoted),
        atom_concat(Quoted, ' swipl', Command),
        shell(Command, Status),
        halt(Status)
    ;   stop('usage: swipl plcop.pl -- problem.p [config.ini] [key=value ...]', [])
    ).

choose_host :-
    in_checkout('.venv/swipl-embeds-python', Mark),
    (   exists_file(Mark)
    ->  in_checkout('.venv/bin/swipl', Swipl),
        setenv('PLCOP_HOST', Swipl)
    ;   true
    ).

in_checkout(Name, Path) :-
    module_property(plcop_command, file(Loaded)),
    ( read_link(Loaded, _, Target) -> Here = Target ; Here = Loaded ),
    file_directory_name(Here, Root),
    atomic_list_concat([Root, Name], /, Path).

option(Word, [Flag, Word|Tail], Tail) :-
    (   sub_atom(Word, _, _, _, =),
        \+ exists_file(Word)
    ->  Flag = '--set'
    ;   Flag = '--config'
    ).

hand_over(Arguments) :-
    in_checkout('.venv/bin/plcop', Program),
    (   \+ exists_file(Program)
    ->  in_checkout('run.sh', Script),
        stop('plCoP is not set up yet; run ~w setup', [Script])
    ;   current_predicate(exec/1)
    ->  Command =.. [Program|Arguments],
        call(exec, Command)
    ;   run_as_child([Program|Arguments])
    ).

%   Debian's swi-prolog-core has no exec/1, so this process stays, and passes
%   signals on. The child's output comes between its process id and its exit
%   status. With setpriv, even SIGKILL reaches the prover.

run_as_child(Words) :-
    (   shell('command -v setpriv >/dev/null', 0)
    ->  Outer = [setpriv, '--pdeathsig', 'KILL'],
        Inner = [setpriv, '--pdeathsig', 'TERM'|Words]
    ;   Outer = [],
        Inner = Words
    ),
    Script = 'trap : INT TERM HUP ALRM XCPU; sh -c \'echo $$; exec "$@"\' sh "$@"; printf %03d $?',
    append([exec|Outer], [sh, '-c', Script, sh|Inner], All),
    maplist(shell_quoted, All, Quoted),
    atomic_list_concat(Quoted, ' ', Command),
    open(pipe(Command), read, Pipe, [encoding(octet), bom(false)]),
    read_string(Pipe, "\n", "", _, Child),
    nb_setval(plcop_child, Child),
    forall(member(Signal, [int, term, hup, alrm, xcpu]), on_signal(Signal, _, pass_on)),
    read_string(Pipe, _, Text),
    sub_string(Text, Length, 3, 0, Digits),
    sub_string(Text, 0, Length, _, Output),
    number_string(Status, Digits),
    set_stream(user_output, encoding(octet)),
    catch(( write(Output), flush_output ), error(io_error(_, _), _), halt(141)),
    halt(Status).

:- public pass_on/1.

pass_on(Signal) :-
    nb_getval(plcop_child, Child),
    upcase_atom(Signal, Name),
    format(atom(Command), 'kill -s ~w ~w 2>/dev/null', [Name, Child]),
    shell(Command, _).

shell_quoted(Word, Quoted) :-
    atomic_list_concat(Pieces, '\'', Word),
    atomic_list_concat(Pieces, '\'\\\'\'', Escaped),
    atomic_list_concat(['\'', Escaped, '\''], Quoted).

stop(Format, Arguments) :-
    format(user_error, Format, Arguments),
    nl(user_error),
    halt(2).
