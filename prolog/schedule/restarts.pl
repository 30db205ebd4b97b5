:- module(plcop_restarts,
          [ with_restarts/4             % :Search, +Task, +Options, -Outcome
          ]).
:- use_module(library(apply), [foldl/5]).
:- use_module(library(debug), [debug/3]).
:- use_module(library(lists), [nth0/3]).
:- use_module('../base/work', [work_done/1]).
:- use_module('../clauses/cache', [clear_caches_but/1, memory_held/1, release_memory/0]).
:- use_module('../clauses/derivations', [lemma_caches/1]).
:- use_module(registry, [search_property/2]).
:- use_module(task, [set_strategies_of_task/3, task_data/3]).
:- set_prolog_flag(optimise_debug, false).

/** <module> Starting a long search again, in another way

A strategy that has failed for seconds is less likely to succeed than a new one,
and it fills the memory. So the schedule starts afresh now and then, and keeps
only its lemmas. Each strategy then draws new values for the settings that its
search `varies`. The draws are the same in every attempt. A period that would
soon outgrow the memory limit ends early.
*/

growth(1.2).                                    % of the work, so that no proof is out of reach
room(0.6).                                      % of the free memory, as a turn may take the rest

%!  with_restarts(:Search, +Task, +Options, -Outcome) is det.
%
%   Outcome is from call(Search, Task, Options, Outcome). There is no restart if the
%   caller has its own plan, and so gives the option stop_at(Work).

:- meta_predicate with_restarts(3, +, +, -).

with_restarts(Search, Task, Options, Outcome) :-
    task_data(settings, Task, Settings),
    (   Settings.search == schedule,
        Settings.restart_after > 0,
        \+ memberchk(stop_at(_), Options)
    ->  Work is 1 000 000*Settings.restart_after,
        periods(0, Work, Search, Task, Options, Outcome)
    ;   call(Search, Task, Options, Outcome)
    ).

periods(Restart, Work, Search, Task, Options, Outcome) :-
    work_done(Done),
    End is Done+ceiling(Work),
    varied_task(Restart, Task, Varied),
    memory_bound(Task, Options, Bounded),
    call(Search, Varied, [stop_at(End)|Bounded], Found),
    !,
    work_done(Now),
    (   ( Found = stopped(incomplete, _), Now > End ; Found = stopped(full, _) )
    ->  debug(plcop(schedule), 'restarting at ~D units of work', [Now]),
        forget_all_but_lemmas,
        Next is Restart+1,
        growth(Factor),
        More is Factor*Work,
        periods(Next, More, Search, Task, Options, Outcome)
    ;   Outcome = Found
    ).

%   A host that is past the limit by itself is not under a supervisor.

memory_bound(Task, Options, Bounded) :-
    task_data(settings, Task, Settings),
    memory_held(Held),
    Free is Settings.memory_limit*2**20-Held,
    (   Free > 0
    ->  room(Part),
        Most is Held+Part*Free,
        Bounded = [stop_above(Most)|Options]
    ;   Bounded = Options
    ).

forget_all_but_lemmas :-
    lemma_caches(Kept),
    clear_caches_but(Kept),
    release_memory.

varied_task(0, Task, Task) :-
    !.
varied_task(Restart, Task, Varied) :-
    task_data(strategies, Task, Given),
    foldl(varied_strategy(Restart), Given, Strategies, 1, _),
    set_strategies_of_task(Strategies, Task, Varied).

varied_strategy(Restart, Share-Given, Share-Settings, Place, Next) :-
    Next is Place+1,
    get_dict(search, Given, Search),
    findall(Key-Value,
            ( search_property(Search, varies(Key, Values)),
              drawn(Restart-Place-Key, Values, Value)
            ),
            Pairs),
    dict_pairs(Changes, _, [restart-Restart|Pairs]),
    put_dict(Changes, Given, Settings).

drawn(Occasion, Values, Value) :-
    term_hash(Occasion, Hash),
    length(Values, Count),
    Index is (Hash>>4) mod Count,
    nth0(Index, Values, Value).
