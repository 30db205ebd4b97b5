:- module(plcop_observer,
          [ tell_observer/2,            % +Observer, +Note
            observer_wishes/3           % +Observer, -Detailed, -Known
          ]).
:- use_module(library(janus), [py_call/2]).

/** <module> The port to whoever watches an attempt

An Observer is a `plcop.proving.observing.Observer`, which describes the notes.
*/

%!  tell_observer(+Observer, +Note) is det.
%
%   Note is a dict.

tell_observer(Observer, Note) :-
    py_call(Observer:tell(Note), _).

%!  observer_wishes(+Observer, -Detailed, -Known) is det.
%
%   Detailed is `true` if the searches are to record what they do. Known is a dict for a proof
%   to compare them with, or `none`.

observer_wishes(Observer, Detailed, Known) :-
    py_call(Observer:detailed, @(Detailed)),
    py_call(Observer:known, Given),
    ( Given == @(none) -> Known = none ; Known = Given ).
