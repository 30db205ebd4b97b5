:- module(rules,
          [ rules_in_use/3              % +Settings, -LiteralRules, -PathRules
          ]).
:- use_module(library(apply), [include/3, maplist/3]).
:- use_module(library(lists), [append/2]).
:- use_module(rules/extension, []).
:- use_module(rules/reduction, []).
:- use_module(rules/rewrite, []).
:- use_module(rules/start, []).

/** <module> The inference rules, built in and plugged in

A rule is a module. An action of it is `Module:Term`, for a ground Term of the
rule's choosing. docs/extending.md says what these predicates must do:

  - literal_action(+Goal, -Term) is nondet, or
  - path_action(+Goal, +Path, -Term) is nondet, or both;
  - apply_action(+Term, ?Goal, +Path, -NewGoals, -Reasons) is semidet;
  - action_pattern(+Term, -Goal, -NewGoals) is det, optionally.

A plug-in imports the prover's modules as plcop(Module), for example
`:- use_module(plcop(matrix)).`
*/

:- multifile user:file_search_path/2.
:- dynamic user:file_search_path/2.

user:file_search_path(plcop, Folder) :-
    module_property(rules, file(File)),
    file_directory_name(File, Folder).

%!  rules_in_use(+Settings, -LiteralRules, -PathRules) is det.
%
%   The modules that have literal_action/2, and those with path_action/3.

rules_in_use(Settings, LiteralRules, PathRules) :-
    _{rewriting: Rewriting, rules: Files} :< Settings,
    (   Rewriting == true
    ->  Optional = [rewrite]
    ;   Optional = []
    ),
    maplist(plug_in, Files, PlugIns),
    append([[extension, reduction], Optional, PlugIns], Rules),
    include(defines(literal_action/2), Rules, LiteralRules),
    include(defines(path_action/3), Rules, PathRules).

plug_in(File, Rule) :-
    statistics(errors, Before),
    catch(load_files(File, [imports([]), if(changed), must_be_module(true)]),
          error(Formal, Context),
          print_message(error, error(Formal, Context))),
    statistics(errors, After),
    (   After == Before,
        source_file_property(File, module(Rule)),
        defines(apply_action/5, Rule),
        ( defines(literal_action/2, Rule) ; defines(path_action/3, Rule) )
    ->  true
    ;   unload_file(File),
        throw(bad_input('UsageError', File, not_a_rule))
    ).

defines(Predicate, Rule) :-
    current_predicate(Rule:Predicate).
