:- module(absent_atoms,
          [ is_absent/1,                % ?Absent
            note_absent/1               % +Absent
          ]).
:- use_module('../terms/journal').

/** <module> Where the negations of views have been found to hold

absences.pl says what these atoms stand for.
*/

:- dynamic absent_atom/2.

%!  is_absent(?Absent) is nondet.
%!  note_absent(+Absent) is det.

is_absent(Absent) :-
    \+ ( nonvar(Absent), \+ functor(Absent, absent, _) ),
    term_hash(Absent, Hash),
    absent_atom(Hash, Absent).

note_absent(Absent) :-
    term_hash(Absent, Hash),
    assertz(absent_atom(Hash, Absent), Reference),
    on_undo(erase(Reference)).
