:- module(plcop_cache,
          [ cache/2,                    % +Name, -Trie
            new_cache/1,                % -Trie
            clear_caches/0
          ]).

/** <module> Tables that last as long as the problem at hand

A cache is a trie, so its keys are terms up to the renaming of variables.
*/

:- dynamic named_cache/2.

%!  cache(+Name, -Trie) is det.
%
%   Trie is the cache with the ground term Name. It starts empty.

cache(Name, Trie) :-
    (   named_cache(Name, Known)
    ->  Trie = Known
    ;   trie_new(Trie),
        assertz(named_cache(Name, Trie))
    ).

%!  new_cache(-Trie) is det.

new_cache(Trie) :-
    trie_new(Trie),
    assertz(named_cache(unnamed, Trie)).

%!  clear_caches is det.

clear_caches :-
    forall(retract(named_cache(_, Trie)), trie_destroy(Trie)).
