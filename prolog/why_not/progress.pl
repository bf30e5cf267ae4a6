:- module(why_not_progress,
          [ progress/3,                 % +Body, ?Context, -Stop
            anonymous/1                 % +Goal
          ]).
:- use_module('../terms/notation').
:- use_module(trying).
:- use_module(near_misses).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(occurs)).
:- use_module(library(pairs)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> How far a body gets before a goal fails
*/

%!  progress(+Body:list, ?Context:list, -Stop) is semidet.
%
%   Stop is stop(Held, Failed, Rest, Lacking), where Held is the longest start of Body that holds,
%   and Lacking counts the goals from Failed on that do not. The variables get the values that come
%   nearest to satisfying Body, and then the goals of Context. Fails if all of Body holds.

progress(Body, Context, Stop) :-
    in_reading_order(Body, Goals),
    term_variables(Goals, Variables),
    longest_start(Goals, [], Variables, [Variables], Witnesses, Start, After),
    findall(Rank-(Variables-Each),
            ( member(Variables, Witnesses), stop(Start, After, Each), rank(Each, Context, Variables, Rank) ),
            Ranked),
    keysort(Ranked, [_-(Variables-Stop0)|_]),
    relinked(Stop0, Goals, Stop).

longest_start([Goal|Goals], Start0, Variables, Witnesses0, Witnesses, Start, After) :-
    append(Start0, [Goal], Longer),
    findall(Variables, solution(12, Longer), Found),
    (   Found == []
    ->  Witnesses = Witnesses0, Start = Start0, After = [Goal|Goals]
    ;   sort(Found, Sorted),
        longest_start(Goals, Longer, Variables, Sorted, Witnesses, Start, After)
    ).

%   The search for a longer start may have been given up, so the goal that fails is tried in full.

stop(Held, [Goal|Goals], Stop) :-
    (   goal_holds(Goal)
    ->  append(Held, [Goal], Longer),
        stop(Longer, Goals, Stop)
    ;   lacking(Goals, Others),
        Lacking is Others + 1,
        Stop = stop(Held, Goal, Goals, Lacking)
    ).

relinked(Stop, Goals, Stop) :-
    Stop = stop(Held, Failed, Rest, _),
    append(Held, [Failed|Rest], Goals).

lacking(Goals, Count) :-
    copy_term(Goals, Copy),
    foldl(count_if_lacking, Copy, 0, Count).

count_if_lacking(Goal, Count0, Count) :-
    (   ( solution(1, [Goal]) ; is_test(Goal), \+ ground(Goal) )
    ->  Count = Count0
    ;   Count is Count0 + 1
    ).

rank(stop(_, Failed, _, Lacking), Context, Values, rank(Unnamed, Lacking, Mismatch, Later)) :-
    ( mentions_helper(Values) -> Unnamed = 1 ; Unnamed = 0 ),
    ( \+ \+ literal_miss(Failed, _) -> Mismatch = 0 ; Mismatch = 1 ),
    lacking(Context, Later).

%   The order is the written one, but a goal waits until it is joined to what came before.

in_reading_order(Body, Goals) :-
    copy_term(Body, Sketches),
    pairs_keys_values(Pairs, Sketches, Body),
    ordered(Pairs, Goals).

ordered([], []).
ordered([First|Others], [Goal|Goals]) :-
    Pairs = [First|Others],
    (   select(Sketch-Goal, Pairs, Rest),
        ready(Sketch, Rest)
    ->  true
    ;   select(Sketch-Goal, Pairs, Rest),
        \+ is_test(Sketch)
    ->  true
    ;   Pairs = [Sketch-Goal|Rest]
    ),
    term_variables(Sketch, Variables),
    maplist(=(known), Variables),
    ordered(Rest, Goals).

ready(Sketch, Rest) :-
    plain(Sketch, Plain),
    (   Plain = same(X, Y)
    ->  ( ground(X) ; ground(Y) )
    ;   Plain = unprovable(_)
    ->  \+ ( awaited(Sketch, Rest, Other), \+ plain(Other, unprovable(_)) )
    ;   is_test(Sketch)
    ->  \+ ( awaited(Sketch, Rest, Other), \+ is_test(Other) ),
        can_run(Sketch)
    ;   ( Plain = neg(holds(Predicate, Subject, Object)) -> true ; Plain = holds(Predicate, Subject, Object) ),
        ( nonvar(Subject) ; Predicate \== rdf:type, nonvar(Object) )
    ).

awaited(Sketch, Rest, Other) :-
    term_variables(Sketch, Variables),
    member(Other-_, Rest),
    member(Variable, Variables),
    contains_var(Variable, Other).

%!  anonymous(+Goal) is semidet.
%
%   Goal asks for membership of a class expression.

anonymous(Goal) :-
    plain(Goal, holds(Predicate, _, Class)),
    Predicate == rdf:type,
    helper_name(Class),
    \+ is_test(Goal).
