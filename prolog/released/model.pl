:- module(plcop_model, []).
:- reexport('../searches/match/assignment',
            [ new_assignment/1 as new_model, update_assignment/2 as update_model,
              fact_goal/4, declare_facts/1, class_generation/3
            ]).

/** <module> plcop(model): the solver's assignment under its earlier name
*/
