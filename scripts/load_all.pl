/** <module> Loads every Prolog file of the project, for check/0
*/

:- use_module(library(filesex), [directory_member/3]).
:- use_module('../prolog/prover', []).

:- forall(( member(Folder, [prolog, examples, tests]),
            directory_member(Folder, File, [recursive(true), extensions([pl, plt])])
          ),
          use_module(File, [])).
:- use_module('../plcop', []).
