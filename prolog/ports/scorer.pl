:- module(plcop_scorer,
          [ model_parts/2,              % +Predictor, -Parts
            model_knows/2,              % +Predictor, +Symbol
            predictor_vectors/2,        % +Predictor, -Vectors
            add_walks/3,                % +Vectors, +Columns, -Handle
            add_action_row/4,           % +Vectors, +Handle, +Numbers, -Row
            give_graph/3,               % +Predictor, +Nodes, +Edges
            option_scores/5,            % +Predictor, +Part, +Situation, +Options, -Scores
            action_scores/5,            % +Predictor, +Part, +Situation, +Rows, -Scores
            state_score/3               % +Predictor, +Situation, -Score
          ]).
:- use_module(library(janus), [py_call/2, py_call/3]).
:- use_module(tuples, [without_tuples/2]).

/** <module> The port to the learned model

A Predictor is a `plcop.guidance.predictor.Predictor`, and serves one problem.
Features that recur are sent once, and are then known by an integer handle. A
Situation is References-Numbers, the features that all options of a choice share.
*/

%!  model_parts(+Predictor, -Parts) is det.
%!  model_knows(+Predictor, +Symbol) is semidet.
%
%   Parts are names such as `policy`, and `[]` without a model. The model knows the
%   symbols of its training data.

model_parts(Predictor, Parts) :-
    py_call(Predictor:parts, Parts).

model_knows(Predictor, Symbol) :-
    py_call(Predictor:knows(Symbol), @(true)).

%!  predictor_vectors(+Predictor, -Vectors) is det.
%!  add_walks(+Vectors, +Columns, -Handle) is det.
%!  add_action_row(+Vectors, +Handle, +Numbers, -Row) is det.
%
%   Vectors keeps the hashed term walks, and the rows of the tableau's actions.

predictor_vectors(Predictor, Vectors) :-
    py_call(Predictor:vectors, Vectors, [py_object(true)]).

add_walks(Vectors, Columns, Handle) :-
    py_call(Vectors:add(Columns), Handle).

add_action_row(Vectors, Handle, Numbers, Row) :-
    py_call(Vectors:add_action(Handle, Numbers), Row).

%!  give_graph(+Predictor, +Nodes, +Edges) is det.

give_graph(Predictor, Nodes, Edges) :-
    py_call(Predictor:set_graph(Nodes, Edges), _).

%!  option_scores(+Predictor, +Part, +Situation, +Options, -Scores) is det.
%!  action_scores(+Predictor, +Part, +Situation, +Rows, -Scores) is det.
%!  state_score(+Predictor, +Situation, -Score) is det.
%
%   An option is Handle-Numbers. Rows refer to those of add_action_row/4.

option_scores(Predictor, Part, References-Numbers, Options, Scores) :-
    without_tuples(Options, Lists),
    py_call(Predictor:choose(Part, References, Numbers, Lists), Scores).

action_scores(Predictor, Part, References-Numbers, Rows, Scores) :-
    py_call(Predictor:score(Part, References, Numbers, Rows), Scores).

state_score(Predictor, References-Numbers, Score) :-
    py_call(Predictor:value(References, Numbers), Score).
