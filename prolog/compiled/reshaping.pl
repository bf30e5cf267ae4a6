:- module(reshaping,
          [ reshaped/2,                 % +Rule, -Rules
            helper_atom/4               % +Role, +Hash, +Arguments, -Atom
          ]).
:- use_module('../terms/notation').
:- use_module('../program/planner').
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(occurs)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> Rules whose plain joins would cost the square of their input
*/

%!  reshaped(+Rule, -Rules:list) is semidet.
%
%   Rules, in the form of specialise.pl, lead to the same lemmas with less work.

reshaped(rule(Head, Body), Rules) :-
    (   subsumes_term(fact(owl:sameAs(_, _)), Head)
    ->  anchored(Head, Body, Rules)
    ;   nth0(12, Body, _),
        \+ memberchk(guard(_, _), Body),
        halved(Head, Body, Rules)
    ).

%!  helper_atom(+Role, +Hash, +Arguments:list, -Atom) is det.

helper_atom(Role, Hash, Arguments, Atom) :-
    atom_concat(Role, Hash, Name),
    Atom =.. [Name|Arguments].

%   A rule equates any two things that meet one condition. It is enough to equate each with the first.

anchored(Head, Body, [rule(fact(Anchor), Picking), rule(Head, Equating)]) :-
    Head = fact(owl:sameAs(Y, Z)),
    var(Y),
    var(Z),
    select(Differ, Body, Rest),
    subsumes_term(guard(_, _ \== _), Differ),
    arg(2, Differ, Test),
    Test == (Y \== Z),
    !,
    partition(contains_var(Z), Rest, OfZ, Others),
    include(contains_var(Y), Others, OfY),
    \+ contains_var(Y, OfZ),
    \+ \+ ( Y = Z, sort(OfY, Condition), sort(OfZ, Same), Condition == Same ),
    term_variables(Y-OfY, [_|Shared]),
    variant_sha1(Head-Body, Hash),
    append(Shared, [Z], Arguments),
    append(Shared, [_], Any),
    helper_atom(anchor, Hash, Arguments, Anchor),
    helper_atom(anchor, Hash, Any, Found),
    Picking = [guard(early(Shared-Y), unless([Found])), guard(early(Shared-Z), unless([Found]))|Body],
    Equating = [Anchor, Differ|Others].

%   A long body has a trigger for each atom, as long as itself. Each half gets a relation of its own.

halved(Head, Body, [rule(Head, [Left, Right]), rule(fact(Left), First), rule(fact(Right), Second)]) :-
    length(Body, Length),
    Half is Length // 2,
    length(First, Half),
    append(First, Second, Body),
    half_atom(First, Head-Second, Left),
    half_atom(Second, Head-First, Right).

half_atom(Goals, Outside, Atom) :-
    term_variables(Goals, Own),
    term_variables(Outside, Wanted),
    include(is_among(Wanted), Own, Shared),
    variant_sha1(Goals-Shared, Hash),
    helper_atom(half, Hash, Shared, Atom).
