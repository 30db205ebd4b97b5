:- module(plcop_journal,
          [ open_journal/2,             % +Observer, +Budget
            close_journal/0,
            begin_activity/1,           % +Activity
            begin_turn/1,               % +Strategy
            last_activity/2,            % -Activity, -Strategy
            journal_note/1,             % +Note
            journal_open/0,
            journal_detailed/0,
            known_proof/1               % -Known
          ]).
:- use_module('../ports/observer', [observer_wishes/3, tell_observer/2]).
:- use_module(budget, [budget_used/3]).

/** <module> What an attempt is doing, for its result and for an observer

An attempt marks the start of each _activity_, such as `reading` or a strategy's turn. The
observer, if there is one, gets a note of each, and finds from its clock where the time went.
*/

%!  open_journal(+Observer, +Budget) is det.
%!  close_journal is det.
%
%   Observer may be `none`. The journal lasts until it is closed, or Prolog backtracks.

open_journal(Observer, Budget) :-
    (   Observer == none
    ->  close_journal
    ;   observer_wishes(Observer, Detailed, Known),
        b_setval(plcop_journal, journal(Observer, Budget, Detailed, Known))
    ),
    nb_setval(plcop_strategy, '').

close_journal :-
    b_setval(plcop_journal, none).

%!  begin_activity(+Activity) is det.
%!  begin_turn(+Strategy) is det.
%!  last_activity(-Activity, -Strategy) is det.
%
%   Strategy is the text of the one that ran last, as a schedule would state it.

begin_activity(Activity) :-
    nb_setval(plcop_activity, Activity),
    journal_note(_{activity: Activity}).

begin_turn(Strategy) :-
    nb_setval(plcop_activity, searching),
    nb_setval(plcop_strategy, Strategy),
    journal_note(_{activity: searching, strategy: Strategy}).

last_activity(Activity, Strategy) :-
    nb_getval(plcop_activity, Activity),
    nb_getval(plcop_strategy, Strategy).

%!  journal_note(+Note) is det.
%
%   The observer gets the dict Note, with the steps so far.

journal_note(Note) :-
    (   nb_current(plcop_journal, journal(Observer, Budget, _, _))
    ->  budget_used(Budget, Steps, _),
        put_dict(steps, Note, Steps, Whole),
        tell_observer(Observer, Whole)
    ;   true
    ).

%!  journal_open is semidet.
%!  journal_detailed is semidet.
%!  known_proof(-Known) is semidet.
%
%   There is an observer; it wants what the searches record; and it has a proof to compare.

journal_open :-
    nb_current(plcop_journal, journal(_, _, _, _)).

journal_detailed :-
    nb_current(plcop_journal, journal(_, _, true, _)).

known_proof(Known) :-
    nb_current(plcop_journal, journal(_, _, _, Known)),
    Known \== none.
