:- module(plcop_plug_ins,
          [ plug_in/3,                  % +Taken, +File, -Rule
            unplug_others/1,            % +Files
            plugged/2,                  % ?Rule, ?Module
            vetted/2                    % +Rule, +Call
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../base/loading', [at_fault/4, guarded/3, load_own/3]).
:- use_module('../clauses/matrix', [matrix_clause/3]).

/** <module> Rules of one's own: loading them, and vetting what they answer

Only the shape of an answer is vetted here, so that a slip is reported with
its rule's name. Whether the reasons are true is for leancheck to say.
*/

%!  plugged(?Rule, ?Module) is nondet.

:- dynamic plugged/2.

%!  plug_in(+Taken, +File, -Rule) is det.
%
%   Rule is the name of the module in File, with `own_` before it if it is
%   among the names that are Taken.

plug_in(Taken, File, Rule) :-
    (   load_own(File, [apply_action/5], Module),
        ( current_predicate(Module:literal_action/2) ; current_predicate(Module:path_action/3) )
    ->  (   memberchk(Module, Taken)
        ->  atom_concat(own_, Module, Rule)
        ;   Rule = Module
        ),
        retractall(plugged(Rule, _)),
        assertz(plugged(Rule, Module))
    ;   unload_file(File),
        throw(bad_input('UsageError', File, not_a_rule))
    ).

%!  unplug_others(+Files) is det.
%
%   Unload the rules of other files, since a new one may have the same module.

unplug_others(Files) :-
    forall(( plugged(Rule, Module),
             module_property(Module, file(Loaded)),
             \+ ( member(File, Files), same_file(File, Loaded) )
           ),
           ( unload_file(Loaded),
             retractall(plugged(Rule, Module))
           )).

%!  vetted(+Rule, +Call) is nondet.
%
%   @throws at_fault(rule, Rule, Predicate, Fault)

vetted(Rule, Call) :-
    once(plugged(Rule, Module)),
    guarded(rule, Rule, Module:Call),
    (   fault(Call, Fault)
    ->  at_fault(rule, Rule, Call, Fault)
    ;   true
    ).

fault(Call, gave('an action that is not ground: ', Term, '')) :-
    ( Call = literal_action(_, Term) ; Call = path_action(_, _, Term) ),
    \+ ground(Term).
fault(Call, gave('goals that are no list of literals: ', Goals, '')) :-
    (   Call = action_pattern(_, Goal, NewGoals),
        Goals = [Goal|NewGoals]
    ;   Call = apply_action(_, _, _, Goals, _)
    ),
    \+ literals(Goals).
fault(apply_action(_, _, _, _, Reasons), Fault) :-
    (   \+ is_list(Reasons)
    ->  Fault = gave('no list of reasons, but ', Reasons, '')
    ;   member(Reason, Reasons),
        \+ reason(Reason)
    ->  Fault = gave('the reason ', Reason,
                     ', which is no instance of a clause, equality(Literals) or rewrite(Literals)')
    ).

reason(Reason) :-
    nonvar(Reason),
    (   Reason = instance(Id, Bindings)
    ->  integer(Id),
        nonvar(Bindings),
        matrix_clause(Id, _, Reason)
    ;   Reason = equality(Literals)
    ->  literals(Literals)
    ;   Reason = rewrite(Literals),
        literals(Literals),
        Literals = [-(_=_), _, _]
    ).

literals(Literals) :-
    is_list(Literals),
    acyclic_term(Literals),
    forall(member(Literal, Literals), literal(Literal)).

literal(Literal) :-
    callable(Literal),
    (   Literal = -Atom
    ->  callable(Atom),
        Atom \= -_
    ;   Literal \= [_|_]
    ).
