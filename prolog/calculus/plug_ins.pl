:- module(plcop_plug_ins,
          [ plug_in/3,                  % +Taken, +File, -Rule
            unplug_others/1,            % +Files
            plugged/2,                  % ?Rule, ?Module
            vetted/2                    % +Rule, +Call
          ]).
:- use_module(library(lists), [member/2]).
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
    statistics(errors, Before),
    catch(load_files(File, [imports([]), if(changed), must_be_module(true), encoding(utf8)]),
          error(Formal, Context),
          print_message(error, error(Formal, Context))),
    statistics(errors, After),
    (   After == Before,
        source_file_property(File, module(Module)),
        current_predicate(Module:apply_action/5),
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
%   @throws bad_rule(Rule, Predicate, Fault)

vetted(Rule, Call) :-
    once(plugged(Rule, Module)),
    functor(Call, Name, Arity),
    catch(Module:Call, error(Formal, Context), raised(Formal, Context, Rule, Name/Arity)),
    (   fault(Call, Fault)
    ->  throw(bad_rule(Rule, Name/Arity, Fault))
    ;   true
    ).

raised(Formal, Context, Rule, Predicate) :-
    (   ( Formal = resource_error(_) ; Formal = python_error(_, _) )
    ->  throw(error(Formal, Context))
    ;   throw(bad_rule(Rule, Predicate, raised(Formal)))
    ).

fault(literal_action(_, Term), action(Term)) :-
    \+ ground(Term).
fault(path_action(_, _, Term), action(Term)) :-
    \+ ground(Term).
fault(action_pattern(_, Goal, NewGoals), goals([Goal|NewGoals])) :-
    \+ literals([Goal|NewGoals]).
fault(apply_action(_, _, _, NewGoals, Reasons), Fault) :-
    (   \+ literals(NewGoals)
    ->  Fault = goals(NewGoals)
    ;   \+ is_list(Reasons)
    ->  Fault = reasons(Reasons)
    ;   member(Reason, Reasons),
        \+ reason(Reason)
    ->  Fault = reason(Reason)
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

:- multifile prolog:message//1.

prolog:message(bad_rule(Rule, Predicate, Fault)) -->
    [ 'the rule ~q is at fault: its ~q '-[Rule, Predicate] ],
    complaint(Fault).

complaint(raised(Formal))   --> [ 'raised ' ], shown(Formal).
complaint(action(Term))     --> [ 'gave an action that is not ground: ' ], shown(Term).
complaint(goals(Goals))     --> [ 'gave goals that are no list of literals: ' ], shown(Goals).
complaint(reasons(Reasons)) --> [ 'gave no list of reasons, but ' ], shown(Reasons).
complaint(reason(Reason))   -->
    [ 'gave the reason ' ], shown(Reason),
    [ ', which is no instance of a clause, equality(Literals) or rewrite(Literals)' ].

shown(Term) -->
    [ '~W'-[Term, [quoted(true), max_depth(8)]] ].
