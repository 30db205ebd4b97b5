:- module(plcop_matcher,
          [ new_matcher/3,              % +Solver, +Tag, -Matcher
            matcher_clause/4,           % +Matcher, +Id, +Level, +Query
            assume_assignment/2,        % +Matcher, +Solver
            find_matches/6,             % +Matcher, +Fuels, +Costs, +Loose, +Most, -Count
            enumerate_matches/3,        % +Matcher, +Tuples, -Count
            cheapest_matches/2,         % +Matcher, -Matches
            take_matches/4,             % +Matcher, +Order, +Most, -Taken
            matcher_work/2              % +Matcher, -Operations
          ]).
:- use_module(library(janus), [py_call/2]).

/** <module> The port to the inner loop of E-matching

The matcher, in python/plcop/solvers/sat, holds clauses with variables and the facts of a
solver's assignment. It joins a trigger's patterns with the facts modulo equality, and keeps
the cheapest matches that the assignment does not satisfy.

A term's _generation_ is the length of the chain of instances that brought it in.
*/

%!  new_matcher(+Solver, +Tag, -Matcher) is det.
%!  matcher_clause(+Matcher, +Id, +Level, +Query) is det.
%
%   Tag is the symbol that stands around every term with its type, or -1.
%   Query is query(Sorts, Steps, Triggers), with a sort for each variable. A step is
%   [Symbol, Falsity|Slots]. Falsity is -1 for a term, and else the value of the atom that
%   makes the literal false. A trigger lists the slots of its patterns.

new_matcher(Solver, Tag, Matcher) :-
    py_call(Solver:new_matcher(Tag), Matcher).

matcher_clause(Matcher, Id, Level, query(Sorts, Steps, Triggers)) :-
    py_call(Matcher:add_clause(Id, Level, Sorts, Steps, Triggers), _).

%!  assume_assignment(+Matcher, +Solver) is det.
%
%   The facts are those that the Solver's last assignment relies on. With arithmetic, the
%   numbers of one value are equal.

assume_assignment(Matcher, Solver) :-
    py_call(Solver:show(Matcher), _).

%!  find_matches(+Matcher, +Fuels, +Costs, +Loose, +Most, -Count) is det.
%!  enumerate_matches(+Matcher, +Tuples, -Count) is det.
%
%   Keep the Most cheapest, of Count in all. A variable that no pattern has ranges over the
%   Loose earliest classes. The enumeration adds so many Tuples of those for each clause.
%   Fuels lists the operations that one trigger may take, by the level of its clause. The
%   last serves all further levels, as in ByLevel.
%
%   Costs is costs(ByLevel, Open, New, Latest, Generations, Crowding, Enumerated). A match
%   pays for its clause's level; for each open literal but one; for each new term, up to three;
%   for its latest generation and their sum; each time that its rank in its clause doubles; and
%   for having no trigger. A conflict comes before all others.

find_matches(Matcher, Fuels, Costs, Loose, Most, Count) :-
    Costs =.. [costs, ByLevel|Others],
    Weights =.. [-|Others],
    py_call(Matcher:match(Fuels, ByLevel, Weights, Loose, Most), Count).

enumerate_matches(Matcher, Tuples, Count) :-
    py_call(Matcher:enumerate(Tuples), Count).

%!  cheapest_matches(+Matcher, -Matches) is det.
%
%   A match is -(Id, Nodes, Rank, Siblings, Generation, Open, New, Generations, Surcharge).

cheapest_matches(Matcher, Matches) :-
    py_call(Matcher:cheapest(), Matches).

%!  take_matches(+Matcher, +Order, +Most, -Taken) is det.
%
%   The solver gets the Most first instances that are new. Order is `cheapest`, or a list of
%   places among the matches, from 0. Taken is such a list.

take_matches(Matcher, Order, Most, Taken) :-
    ( Order == cheapest -> Places = @(none) ; Places = Order ),
    py_call(Matcher:take(Places, Most), Taken).

%!  matcher_work(+Matcher, -Operations) is det.
%
%   Those since it was last asked.

matcher_work(Matcher, Operations) :-
    py_call(Matcher:take_work(), Operations).
