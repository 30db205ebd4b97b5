:- module(plcop_released_leancop_step, []).
:- reexport('../calculus/actions', [literal_actions/3]).
:- reexport('../calculus/state', except([state_status/2])).
:- reexport('../calculus/variant', [calculus/3, calculus_complete/1, calculus_key/2]).

/** <module> plcop(leancop_step): the whole calculus under one name
*/
