:- module(plcop_released_environment, []).
:- reexport('../search/environment').
:- reexport('../search/parts').
:- reexport('../ground/feed', [instance_origin/3, solver_due/1]).

/** <module> plcop(environment): all that a tableau search needs under one name
*/
