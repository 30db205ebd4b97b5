:- module(plcop_steps,
          [ write_step/4,               % +Name, +Role, +Formula, +Source
            write_step/5,               % +Language, +Name, +Role, +Formula, +Source
            write_clause_step/5,        % +Letter, +Suffix, +Role, +Literals, +Source
            write_annotation/1          % +Term
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module('../tptp/write', [name_variables/1, write_clause/1, write_formula/1]).

/** <module> The annotated formulas of TSTP
*/

%!  write_step(+Name, +Role, +Formula, +Source) is det.
%!  write_step(+Language, +Name, +Role, +Formula, +Source) is det.
%!  write_clause_step(+Letter, +Suffix, +Role, +Literals, +Source) is det.

write_step(Name, Role, Formula, Source) :-
    write_step(fof, Name, Role, Formula, Source).

write_step(Language, Name, Role, Formula, Source) :-
    \+ \+ ( name_variables(Formula),
            format('~a(~a, ~a, ', [Language, Name, Role]),
            write_formula(Formula),
            end_step(Source)
          ).

write_clause_step(Letter, Suffix, Role, Literals, Source) :-
    format('cnf(~a~w, ~a, ', [Letter, Suffix, Role]),
    write_clause(Literals),
    end_step(Source).

end_step(Source) :-
    write(', '),
    write_annotation(Source),
    write(').\n').

%!  write_annotation(+Term) is det.

write_annotation(Term) :-
    (   is_list(Term)
    ->  write_members('[', Term, ']')
    ;   Term =.. [Name|Arguments],
        format('~w', [Name]),
        (   Arguments == []
        ->  true
        ;   write_members('(', Arguments, ')')
        )
    ).

write_members(Open, Members, Close) :-
    write(Open),
    foldl(write_member, Members, '', _),
    write(Close).

write_member(Member, Separator, ',') :-
    write(Separator),
    write_annotation(Member).
