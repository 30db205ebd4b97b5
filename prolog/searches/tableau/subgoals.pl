:- module(plcop_subgoals,
          [ new_parts/4,                % +Environment, +Seen, +State, -Parts
            worth_solving/2             % +Environment, +Anchor
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(plcop(state),
              [split/3, state_actions/2, state_goals/2, state_log/2, state_status/2, take_part/4]).
:- use_module(plcop(matrix), [small_term/1]).
:- use_module(plcop(pool), [literal_needed/2, pool_literal/3]).
:- use_module(plcop(environment), [environment_calculus/2, environment_pool/2]).

/** <module> The parts of a state that split.pl can solve apart
*/

%!  new_parts(+Environment, +Seen, +State, -Parts) is det.
%
%   Parts are the open states that State falls apart into: one for each ground
%   goal, and one for the other goals. Those in the trie Seen are left out, and
%   the others entered. Each is Anchor-Part, where Anchor stands for the ground
%   goal that Part is to solve, or is 0 if that is the one of State.

new_parts(Environment, Seen, State, Parts) :-
    environment_calculus(Environment, Calculus),
    environment_pool(Environment, Pool),
    (   state_actions(State, [])
    ->  Parts = []
    ;   split(State, Ground, Others),
        foldl(ground_part(Calculus, Pool, Seen, State), Ground, Parts, Rest),
        (   Others == true,
            (   Ground == []
            ->  Part = State
            ;   take_part(Calculus, State, others, Part)
            ),
            state_status(Part, open),
            first_visit(Seen, Part)
        ->  Rest = [0-Part]
        ;   Rest = []
        )
    ).

ground_part(Calculus, Pool, Seen, State, Index-Literal, Parts, Tail) :-
    (   pool_literal(Pool, Literal, Anchor),
        \+ trie_lookup(Seen, Anchor, _),
        take_part(Calculus, State, Index, Part),
        state_status(Part, open)
    ->  trie_insert(Seen, Anchor, true),
        Parts = [Anchor-Part|Tail]
    ;   Parts = Tail
    ).

first_visit(Seen, State) :-
    state_goals(State, Goals),
    maplist(arg(1), Goals, Literals),
    state_log(State, Log),
    (   small_term(Literals-Log)
    ->  variant_sha1(Literals-Log, Key),
        trie_insert(Seen, Key, true)
    ;   true
    ).

%!  worth_solving(+Environment, +Anchor) is semidet.
%
%   Refuting the Anchor's goal would rule out the solver's last assignment.

worth_solving(Environment, Anchor) :-
    (   Anchor == 0
    ->  true
    ;   environment_pool(Environment, Pool),
        literal_needed(Pool, Anchor)
    ).
