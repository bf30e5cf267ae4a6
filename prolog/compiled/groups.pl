:- module(groups,
          [ representative/2,           % +Term, -Representative
            group_member/2,             % +Representative, -Term
            any_merged/0,
            in_group/1,                 % +Term
            normal_term/2,              % +Term, -Normal
            merge_names/3               % +X, +Y, -Loser
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/journal').
:- use_module('../program/kinds').
:- use_module('../values/literals').

/** <module> One representative for each group of equal names
*/

:- dynamic
    represented_by/2,                   % Term, Representative
    group_size/2.                       % Representative, Size

%!  representative(+Term, -Representative) is det.

representative(Term, Representative) :-
    (   represented_by(Term, Other)
    ->  Representative = Other
    ;   Representative = Term
    ).

%!  group_member(+Representative, ?Term) is nondet.

group_member(Representative, Term) :-
    (   nonvar(Term)
    ->  representative(Term, Representative)
    ;   Term = Representative
    ;   group_size(Representative, _),
        represented_by(Term, Representative)
    ).

%!  any_merged is semidet.
%!  in_group(+Term) is semidet.

any_merged :-
    \+ \+ group_size(_, _).

in_group(Term) :-
    ( group_size(Term, _) -> true ; represented_by(Term, _) -> true ).

%!  normal_term(+Term, -Normal) is det.
%
%   Normal is Term with representatives for its names. Lists are left as they were written.

normal_term(Term, Normal) :-
    (   atom(Term)
    ->  representative(Term, Normal)
    ;   compound(Term),
        Term \= [_|_]
    ->  mapargs(normal_term, Term, Normal)
    ;   Normal = Term
    ).

%!  merge_names(+X, +Y, -Loser) is semidet.
%
%   Joins the groups of X and Y; Loser was the representative of one. Fails if they are one group
%   already, or if they are different data values, which is a clash for the axioms to find.

merge_names(X0, Y0, Loser) :-
    atom(X0),
    atom(Y0),
    representative(X0, X),
    representative(Y0, Y),
    X \== Y,
    \+ ( is_literal(X), is_literal(Y), different_values(X, Y) ),
    standing(X, RankX-SizeX),
    standing(Y, RankY-SizeY),
    (   RankX-SizeX @>= RankY-SizeY
    ->  Winner = X, Loser = Y
    ;   Winner = Y, Loser = X
    ),
    forall(group_member(Loser, Member),
           ( forget(represented_by(Member, _)), remember(represented_by(Member, Winner)) )),
    Size is SizeX + SizeY,
    forget(group_size(X, _)),
    forget(group_size(Y, _)),
    remember(group_size(Winner, Size)).

%   Guards look at representatives only, so the name that tells the most must be the one.

standing(Term, Rank-Size) :-
    (   is_literal(Term)
    ->  ( literal_status(Term, valid) -> Rank = 5 ; Rank = 4 )
    ;   reserved(Term)
    ->  Rank = 3
    ;   sub_atom(Term, 0, _, _, <)
    ->  Rank = 2
    ;   helper_name(Term)
    ->  ( made_up(Term) -> Rank = -1 ; Rank = 0 )
    ;   Rank = 1
    ),
    (   group_size(Term, Size)
    ->  true
    ;   Size = 1
    ).
