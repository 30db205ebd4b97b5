:- module(plcop_columns, []).

/** <module> The columns of the tableau's rows, and the situation of all other choices
*/

:- public column/3.

column(state, open_goals,       "open goals").
column(state, path_length,      "path length").
column(state, open_size,        "symbols in open goals").
column(state, largest_open,     "size of the largest open goal").
column(state, deepest_open,     "depth of the deepest open goal").
column(state, commonest,        "commonest symbol in open goals").
column(state, second_commonest, "second commonest symbol in open goals").
column(state, size,             "goal: symbols").
column(state, term_depth,       "goal: term depth").
column(state, variables,        "goal: variables").
column(state, skolems,          "goal: Skolem symbols of the conjecture").
column(state, foreign,          "goal: symbols not in the conjecture").
column(state, actions,          "goal: actions").
column(state, head_frequency,   "goal: formulas that have its predicate").
column(state, head_distance,    "goal: distance of its predicate").
column(state, head_defined,     "goal: its predicate is defined").

column(path, closable, "new goals that the path could close").
column(path, loops,    "new goals that repeat the path").
column(path, repeated, "action was taken before").

column(actions, goals,             "new goals").
column(actions, size,              "size of the new goals").
column(actions, largest,           "size of the largest new goal").
column(actions, free,              "variables in the new goals").
column(actions, ground,            "ground new goals").
column(actions, units,             "new goals that a unit clause could close").
column(actions, orphans,           "new goals that only equality could close").
column(actions, bound,             "goal variables that get bound").
column(actions, growth,            "growth of the goal").
column(actions, head_size,         "clause: symbols in the connected literal").
column(actions, head_variables,    "clause: variables in the connected literal").
column(actions, body_size,         "clause: symbols in the other literals").
column(actions, foreign,           "clause: symbols not in the conjecture").
column(actions, rule,              "kind of inference rule").
column(actions, fresh,             "clause: variables that stay unbound").
column(actions, conjecture,        "clause: from the conjecture").
column(actions, equality,          "clause: kind of equality axiom").
column(actions, level,             "clause: distance from the conjecture").
column(actions, place,             "clause: place in the order of relevance").
column(actions, near,              "clause: symbols of the conjecture").
column(actions, skolems,           "clause: Skolem symbols").
column(actions, distance,          "clause: distance of its symbols").
column(actions, shared,            "clause: walks shared with the conjecture").
column(actions, pattern_frequency, "clause: formulas that have the connected symbol").
column(actions, pattern_distance,  "clause: distance of the connected symbol").
column(actions, pattern_defined,   "clause: the connected symbol is defined").
column(actions, premise_rank,      "clause: rank of its premise in the library").

column(problem, formulas, "formulas or clauses of the problem").
column(problem, symbols,  "symbols of the conjecture").
column(problem, round,    "round of matching").
column(problem, pool,     "clauses in the pool").
