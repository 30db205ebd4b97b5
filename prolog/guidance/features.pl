:- module(plcop_features,
          [ extractor/5,                % +Settings, +Calculus, +Predictor, +Purpose, -Extractor
            state_features/4,           % +Extractor, +State, -References, -Numbers
            action_features/3,          % +Extractor, +State, -Rows
            feature_names/2             % +Extractor, -Names
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [append/3, clumped/2, member/2]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module(library(terms), [term_size/2]).
:- use_module('../base/work', [spend/1]).
:- use_module('../calculus/actions', [literal_actions/3]).
:- use_module('../calculus/rules', [apply_rule/5, rule_pattern/3]).
:- use_module('../calculus/state', [state_actions/2, state_goals/2, state_history/2]).
:- use_module('../calculus/variant', [calculus_key/2]).
:- use_module('../clauses/cache', [cache/2]).
:- use_module('../clauses/matrix', [clause_rank/2, small_term/1]).
:- use_module('../ports/scorer', [add_action_row/4, add_walks/3, predictor_vectors/2]).
:- use_module('../tptp/formula', [literal_atom/2]).
:- use_module(features/action_numbers,
              [ describe_clause/4, describe_step/4, goals_outline/2, heuristic_base/2,
                heuristic_score/5, path_context/4, path_numbers/6
              ]).
:- use_module(features/graph, [action_nodes/4, literal_nodes/4, send_graph/1]).
:- use_module(features/numbers, [numbers/3, numbers_expansion/2]).
:- use_module(features/own, [own_features/3, with_own/4]).
:- use_module(features/roles, [matrix_roles/2, profile/4, symbol_role/5]).
:- use_module(features/walks, [literal_walks/6, name_column/3, named_walk/5, walker/3]).
:- set_prolog_flag(optimise, true).

/** <module> Features of states and actions

A feature row is a few numbers and some blocks of term walks. The walks of a
literal are extracted once and registered with Python's `Vectors`; after that
only a handle crosses janus. A _reference_ is `8*Handle + Block`, for the
blocks in python/plcop/guidance/layout.py. features/columns.pl names the numbers.

There are three sets of features:

  - `paper`: walks of the goal, the other open goals, the path and the action,
    and the paper's global numbers.
  - `structural`: walks of the goal, its nearest ancestors, the next goal and
    the action, and the numbers of features/action_numbers.pl.
  - `graph`: the same, with the nodes of features/graph.pl for the walks.
*/

goal_expansion(Goal, Inline) :-
    numbers_expansion(Goal, Inline).

:- record extractor(set, lemmas, calculus, vectors, walker, literals, patterns, rows, names,
                    roles, own_state, own_actions).

%!  extractor(+Settings, +Calculus, +Predictor, +Purpose, -Extractor) is det.
%
%   Predictor is the Python object, or `none` if only numbers are wanted. With
%   the Purpose `examples` rather than `search`, walks get readable names.

extractor(Settings, Calculus, Predictor, Purpose, Extractor) :-
    (   Predictor == none
    ->  Vectors = none,
        Set = structural,
        Owner = none
    ;   predictor_vectors(Predictor, Vectors),
        Set = Settings.features,
        Owner = Purpose
    ),
    ( Set == graph -> send_graph(Predictor) ; true ),
    (   Set \== paper
    ->  walker(Settings.dimension, true, Walker)
    ;   walker(Settings.dimension, false, Walker)
    ),
    calculus_key(Calculus, Key),
    maplist(cache,
            [literals(Owner), patterns(Owner), rows(Owner, Key)],
            [Literals, Patterns, Rows]),
    (   Purpose == examples
    ->  cache(walk_names, Names)
    ;   Names = none
    ),
    (   Set \== paper,
        Vectors \== none
    ->  matrix_roles(Settings.dimension, Roles)
    ;   Roles = none
    ),
    (   Vectors == none
    ->  OwnState-OwnActions = []-[]
    ;   own_features(state, Settings, OwnState),
        own_features(actions, Settings, OwnActions)
    ),
    make_extractor([ set(Set), lemmas(Settings.lemma_features), calculus(Calculus),
                     vectors(Vectors), walker(Walker), literals(Literals),
                     patterns(Patterns), rows(Rows), names(Names), roles(Roles),
                     own_state(OwnState), own_actions(OwnActions)
                   ], Extractor).

%!  feature_names(+Extractor, -Names) is det.
%
%   Names are pairs Column-Name for the walks that examples have met.

feature_names(Extractor, Names) :-
    extractor_names(Extractor, Trie),
    findall(Column-Name, trie_gen(Trie, Column, Name), Unsorted),
    sort(Unsorted, Names).

                 /*******************************
                 *            STATES            *
                 *******************************/

%!  state_features(+Extractor, +State, -References, -Numbers) is det.

state_features(Extractor, State, References, Numbers) :-
    built_in_features(Extractor, State, References, Ours),
    extractor_own_state(Extractor, Own),
    (   Own == []
    ->  Numbers = Ours
    ;   state_goals(State, Goals),
        Goals = [goal(_, Path, _, _)|_],
        maplist(arg(1), Goals, Literals),
        maplist(walkable, [Literals, Path], [Open, Ancestors]),
        with_own(Own, state(Open, Ancestors), Ours, Numbers)
    ).

%   The user's features may walk what they get as trees, so a huge literal is cut.

walkable(Literals, Cut) :-
    maplist(walkable_literal, Literals, Cut).

walkable_literal(Literal, Top) :-
    ( small_term(Literal) -> Top = Literal ; size_abstract_term(40, top(Literal), top(Top)) ).

built_in_features(Extractor, State, [Goal|References], Numbers) :-
    state_goals(State, [goal(Literal, Path, Depth, Lemmas)|Others]),
    literal_info(Extractor, Literal, Info),
    arg(1, Info, Handle),
    Goal is 8*Handle,
    (   extractor_lemmas(Extractor, true)
    ->  references(Lemmas, 24, 4, Extractor, References, Rest)
    ;   References = Rest
    ),
    length([_|Others], Open),
    (   extractor_set(Extractor, paper)
    ->  references(Path, 24, 2, Extractor, Rest, OpenGoals),
        Info = info(_, Size, TermDepth, _, Codes),
        other_goals(Others, 24, Extractor, OpenGoals, sizes(Size, Size, TermDepth), Sizes, Later),
        Sizes = sizes(Total, Largest, Deepest),
        append(Codes, Later, AllCodes),
        commonest(AllCodes, Extractor, First, Second),
        numbers(state,
                [ only, open_goals=Open, path_length=Depth, open_size=Total, largest_open=Largest,
                  deepest_open=Deepest, commonest=First, second_commonest=Second
                ], Numbers)
    ;   references(Path, 1, 5, Extractor, Rest, Rest1),
        references(Path, 4, 2, Extractor, Rest1, Rest2),
        (   Others = [goal(Next, _, _, _)|_]
        ->  references([Next], 1, 1, Extractor, Rest2, [])
        ;   Rest2 = []
        ),
        Info = info(_, Size, TermDepth, counts(Variables, Skolems, Foreign), Role),
        Role = role(Frequency, Distance, Defined),
        state_actions(State, Actions),
        length(Actions, Choices),
        numbers(state,
                [ only, open_goals=Open, path_length=Depth, size=Size, term_depth=TermDepth,
                  variables=Variables, skolems=Skolems, foreign=Foreign, actions=Choices,
                  head_frequency=Frequency, head_distance=Distance, head_defined=Defined
                ], Numbers)
    ).

%   references(+Literals, +Most, +Block, +Extractor)//. No block has more than 24
%   literals, so that a step does not get slower as a search runs deep.

references([], _, _, _, Tail, Tail).
references([Literal|Literals], Most, Block, Extractor, References, Tail) :-
    (   Most == 0
    ->  References = Tail
    ;   literal_info(Extractor, Literal, Info),
        arg(1, Info, Handle),
        Reference is 8*Handle+Block,
        References = [Reference|More],
        Fewer is Most-1,
        references(Literals, Fewer, Block, Extractor, More, Tail)
    ).

other_goals(Goals, Most, _, [], Sizes, Sizes, []) :-
    ( Goals == [] ; Most == 0 ),
    !.
other_goals([goal(Literal, _, _, _)|Goals], Most, Extractor, [Reference|References],
            sizes(Total0, Largest0, Deepest0), Sizes, Codes) :-
    literal_info(Extractor, Literal, info(Handle, Size, Depth, _, Own)),
    Reference is 8*Handle+1,
    Total is Total0+Size,
    Largest is max(Largest0, Size),
    Deepest is max(Deepest0, Depth),
    append(Own, More, Codes),
    Fewer is Most-1,
    other_goals(Goals, Fewer, Extractor, References, sizes(Total, Largest, Deepest), Sizes, More).

%   Counts are pairs Code-Count, from several literals.

commonest(Counts, Extractor, First, Second) :-
    keysort(Counts, [Code-Count|Sorted]),
    top_two(Sorted, Code, Count, 0, 0, 0, 0, Code1-Code2),
    extractor_walker(Extractor, Walker),
    arg(2, Walker, Dimension),
    First is abs(Code1) mod Dimension,
    Second is abs(Code2) mod Dimension.

%   top_two(+Sorted, +Code, +Run, +Best, +Most, +RunnerUp, +Next, -Two)

top_two([], Code, Run, Best, Most, RunnerUp, Next, Two) :-
    ( Run > Most -> Two = Code-Best ; Run > Next -> Two = Best-Code ; Two = Best-RunnerUp ).
top_two([Following-Count|Counts], Code, Run, Best, Most, RunnerUp, Next, Two) :-
    (   Following == Code
    ->  Longer is Run+Count,
        top_two(Counts, Code, Longer, Best, Most, RunnerUp, Next, Two)
    ;   Run > Most
    ->  top_two(Counts, Following, Count, Code, Run, Best, Most, Two)
    ;   Run > Next
    ->  top_two(Counts, Following, Count, Best, Most, Code, Run, Two)
    ;   top_two(Counts, Following, Count, Best, Most, RunnerUp, Next, Two)
    ).

literal_info(Extractor, Literal, Info) :-
    extractor_literals(Extractor, Cache),
    (   trie_lookup(Cache, Literal, Known)
    ->  Info = Known
    ;   small_term(Literal)
    ->  new_literal_info(Extractor, Literal, Info),
        trie_insert(Cache, Literal, Info)
    ;   size_abstract_term(40, top(Literal), top(Top)),
        literal_info(Extractor, Top, Info)
    ).

new_literal_info(Extractor, Literal, info(Handle, Size, Depth, Counts, Kept)) :-
    walks(Extractor, 0, Literal, summary(Depth, Codes), Columns, []),
    register(Extractor, Columns, Handle),
    length(Codes, Size),
    Units is 5+2*Size,
    spend(Units),
    (   extractor_set(Extractor, paper)
    ->  msort(Codes, Sorted),
        clumped(Sorted, Kept),
        Counts = none
    ;   head_role(Extractor, Literal, Kept),
        count_codes(Codes, 0, 0, 0, Counts)
    ).

head_role(Extractor, Literal, role(Frequency, Distance, Defined)) :-
    extractor_roles(Extractor, Roles),
    (   Roles == none
    ->  Frequency-Distance-Defined = 0-0-0
    ;   literal_atom(Literal, Atom),
        ( Atom = (Side=_) -> Head = Side ; Head = Atom ),
        symbol_role(Roles, Head, Frequency, Distance, Defined)
    ).

count_codes([], Variables, Skolems, Foreign, counts(Variables, Skolems, Foreign)).
count_codes([Code|Codes], Variables, Skolems, Foreign, Counts) :-
    (   Code == 1
    ->  More is Variables+1,
        count_codes(Codes, More, Skolems, Foreign, Counts)
    ;   Code == 2
    ->  More is Skolems+1,
        count_codes(Codes, Variables, More, Foreign, Counts)
    ;   Code < 0
    ->  More is Foreign+1,
        count_codes(Codes, Variables, Skolems, More, Counts)
    ;   count_codes(Codes, Variables, Skolems, Foreign, Counts)
    ).

walks(Extractor, Mark, Literal, Summary, Nodes, Tail) :-
    extractor_set(Extractor, graph),
    !,
    extractor_walker(Extractor, Walker),
    literal_walks(Walker, Mark, Literal, Summary, _, []),
    arg(2, Walker, Dimension),
    literal_nodes(Dimension, Literal, Nodes, Tail).
walks(Extractor, Mark, Literal, Summary, Columns, Tail) :-
    extractor_walker(Extractor, Walker),
    literal_walks(Walker, Mark, Literal, Summary, Columns, Tail),
    extractor_names(Extractor, Names),
    (   Names == none
    ->  true
    ;   forall(named_walk(Walker, Mark, Literal, Column, Name),
               trie_update(Names, Column, Name))
    ).

register(Extractor, Columns, Handle) :-
    extractor_vectors(Extractor, Vectors),
    (   Vectors == none
    ->  Handle = 0
    ;   add_walks(Vectors, Columns, Handle)
    ).

                 /*******************************
                 *            ACTIONS           *
                 *******************************/

%!  action_features(+Extractor, +State, -Rows) is det.
%
%   Rows has an integer for each action of State: its handle, then two bits
%   for each of the three numbers that depend on the path. Without a
%   predictor, Rows are the scores of the hand-made policy instead.

action_features(Extractor, State, Rows) :-
    state_goals(State, [goal(Literal, Path, _, _)|_]),
    state_actions(State, Actions),
    length(Actions, Count),
    ( extractor_vectors(Extractor, none) -> Units is 10+2*Count ; Units is 30+5*Count ),
    (   extractor_set(Extractor, paper),
        extractor_own_actions(Extractor, [])
    ->  spend(Units),
        extractor_patterns(Extractor, Cache),
        shared_rows(Actions, Cache, Extractor, Literal, Path, Rows)
    ;   cached_entries(Extractor, Literal, Cached),
        spend(Units),
        (   extractor_set(Extractor, paper)
        ->  Context = none
        ;   state_history(State, History),
            path_context(Literal, Path, History, Context)
        ),
        action_rows(Actions, Cached, Extractor, Literal, Path, Context, Rows)
    ).

%   Under the paper's features, an action with a pattern has one row for all goals.

shared_rows([], _, _, _, _, []).
shared_rows([Action|Actions], Cache, Extractor, Literal, Path, [Row|Rows]) :-
    (   trie_lookup(Cache, row(Action), Known)
    ->  Row = Known
    ;   findall(Base, action_entry(Extractor, Literal, Path, Action, entry(_, Base, _)), [Handle]),
        Row is Handle<<6,
        ( trie_lookup(Cache, Action, _) -> trie_insert(Cache, row(Action), Row) ; true )
    ),
    shared_rows(Actions, Cache, Extractor, Literal, Path, Rows).

action_rows([], _, _, _, _, _, []).
action_rows([Action|Actions], Cached0, Extractor, Literal, Path, Context, [Row|Rows]) :-
    (   take_entry(Cached0, Action, Entry, Cached)
    ->  true
    ;   Cached = [],
        findall(New, action_entry(Extractor, Literal, Path, Action, New), [Entry])
    ),
    Entry = entry(_, Base, Outline),
    path_numbers(Context, Action, Outline, Closable, Loops, Repeated),
    (   integer(Base)
    ->  Row is Base<<6 \/ Closable<<4 \/ Loops<<2 \/ Repeated
    ;   heuristic_score(Base, Closable, Loops, Repeated, Row)
    ),
    action_rows(Actions, Cached, Extractor, Literal, Path, Context, Rows).

take_entry([First|Rest], Action, Entry, Left) :-
    (   arg(1, First, Action)
    ->  Entry = First,
        Left = Rest
    ;   take_entry(Rest, Action, Entry, Left)
    ).

%   What depends only on the goal and the action is computed once a variant.

cached_entries(Extractor, Literal, Entries) :-
    extractor_rows(Extractor, Cache),
    (   trie_lookup(Cache, Literal, Known)
    ->  Entries = Known
    ;   small_term(Literal)
    ->  extractor_calculus(Extractor, Calculus),
        literal_actions(Calculus, Literal, Actions),
        findall(Entry,
                ( member(Action, Actions),
                  action_entry(Extractor, Literal, [], Action, Entry)
                ),
                Entries),
        trie_insert(Cache, Literal, Entries)
    ;   Entries = []
    ).

action_entry(Extractor, Literal, Path, Action, entry(Action, Base, Outline)) :-
    term_size(Literal, Cells),
    Units is 10+Cells//8,
    spend(Units),
    new_entry(Extractor, Literal, Path, Action, Base, Outline).

new_entry(Extractor, Literal, Path, Rule:Action, Base, Outline) :-
    term_variables(Literal, Variables),
    (   apply_rule(Rule:Action, Literal, Path, Goals, Reasons)
    ->  true
    ;   Goals = [],
        Reasons = []
    ),
    pattern(Extractor, Rule:Action, Literal, Goals, Reasons, pattern(Handle, Static)),
    (   extractor_set(Extractor, paper)
    ->  Outline = none,
        numbers(actions, [only], Numbers)
    ;   goals_outline(Goals, Outline),
        Numbers = Static,
        describe_step(Variables, Literal, Goals, Numbers)
    ),
    extractor_vectors(Extractor, Vectors),
    (   Vectors == none
    ->  heuristic_base(Numbers, Base)
    ;   extractor_own_actions(Extractor, Own),
        (   Own == []
        ->  All = Numbers
        ;   walkable([Literal|Goals], [Goal|NewGoals]),
            with_own(Own, action(Goal, NewGoals), Numbers, All)
        ),
        add_action_row(Vectors, Handle, All, Base)
    ).

pattern(Extractor, Rule:Action, Literal, Goals, Reasons, Pattern) :-
    extractor_patterns(Extractor, Cache),
    (   trie_lookup(Cache, Rule:Action, Known)
    ->  Pattern = Known
    ;   rule_pattern(Rule:Action, Head, Body)
    ->  new_pattern(Extractor, Rule:Action, Head, Body, Reasons, Pattern),
        trie_insert(Cache, Rule:Action, Pattern)
    ;   maplist(size_abstract_term(40), [Literal|Goals], [Head|Body]),
        (   trie_lookup(Cache, seen(Rule, Head, Body), Known)
        ->  Pattern = Known
        ;   new_pattern(Extractor, Rule:Action, Head, Body, Reasons, Pattern),
            trie_insert(Cache, seen(Rule, Head, Body), Pattern)
        )
    ).

new_pattern(Extractor, Rule:Action, Head, Body, Reasons, pattern(Handle, Numbers)) :-
    extractor_walker(Extractor, Walker),
    atom_concat('rule ', Rule, Name),
    name_column(Walker, Name, Column),
    extractor_names(Extractor, Names),
    (   Names == none
    ->  true
    ;   trie_update(Names, Column, Name)
    ),
    walks(Extractor, 1, Head, summary(_, HeadCodes), Columns, BodyColumns),
    foldl(body_walks(Extractor), Body, BodyColumns-BodyCodes, []-[]),
    (   extractor_set(Extractor, graph)
    ->  arg(2, Walker, Dimension),
        action_nodes(Dimension, Rule:Action, Reasons, Own)
    ;   Own = [Column|Columns]
    ),
    register(Extractor, Own, Handle),
    count_codes(HeadCodes, 0, 0, 0, counts(HeadVariables, _, _)),
    count_codes(BodyCodes, 0, 0, 0, counts(_, _, Foreign)),
    length(HeadCodes, HeadSize),
    length(BodyCodes, BodySize),
    Units is 10+HeadSize+BodySize,
    spend(Units),
    numbers(actions,
            [head_size=HeadSize, head_variables=HeadVariables, body_size=BodySize, foreign=Foreign],
            Numbers),
    describe_clause(Rule, Head-Body, Reasons, Numbers),
    describe_roles(Extractor, Head-Body, Reasons, Numbers).

describe_roles(Extractor, Head-Body, Reasons, Numbers) :-
    numbers(actions,
            [ place=Place, near=Near, skolems=Skolems, distance=Distance, shared=Shared,
              pattern_frequency=Frequency, pattern_distance=Own, pattern_defined=Defined,
              premise_rank=Rank
            ], Numbers),
    extractor_roles(Extractor, Roles),
    (   Roles == none
    ->  true
    ;   (   memberchk(instance(Place, _), Reasons)
        ->  clause_rank(Place, Rank)
        ;   Place-Rank = 0-0
        ),
        profile(Roles, [Head|Body], _, profile(_, _, Near, Skolems, Distance, Shared)),
        head_role(Extractor, Head, role(Frequency, Own, Defined))
    ).

body_walks(Extractor, Literal, Columns-Codes, ColumnTail-CodeTail) :-
    walks(Extractor, 0, Literal, summary(_, Own), Columns, ColumnTail),
    append(Own, CodeTail, Codes).
