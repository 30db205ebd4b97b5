:- module(plcop_released_environment, []).
:- reexport('../searches/environment').
:- reexport('../searches/tableau/parts').
:- reexport('../ground/feed', [instance_origin/3, solver_due/1]).

/** <module> plcop(environment): all that a tableau search needs under one name
*/
