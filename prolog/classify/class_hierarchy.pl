:- module(class_hierarchy,
          [ class_hierarchy/2           % :Write, -Open
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/progress').
:- use_module('../contexts/concept_table').
:- use_module('../contexts/actions').
:- use_module('../contexts/subsumers').
:- use_module(library(lists)).
:- use_module(library(apply)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> The direct superclasses of every class
*/

:- meta_predicate class_hierarchy(1, -).

%!  class_hierarchy(:Write, -Open:list) is det.
%
%   Calls Write with [Name|Supers] for owl:Thing and for each class. The paths along those rows are all
%   the subsumptions that were found. Open has [Name, Candidates] for each class that may have more;
%   Candidates is a list of names, or `all`.

class_hierarchy(Write, Open) :-
    (   told_taxonomy,
        subsumers(1, classes([], []))
    ->  forall(class_name(Class, _), ( findall(Super, told_parent(Class, Super), Supers), write_class(Write, Class, Supers) )),
        Open = []
    ;   findall(Class, class_name(Class, _), Classes),
        length(Classes, Total),
        Size is Total + 1,
        functor(Above, above, Size),
        inner_classes(Size, Inner),
        classify([1|Classes], 0, Total, Write, Inner, Above, Open),
        functor(Covered, covered, Size),
        forall(member(Class, Classes), write_direct(Class, Write, Above, Covered))
    ).

told_parent(Class, Super) :-
    told_action(Class, Super),
    integer(Super),
    Super > 0,
    Super /\ 1 =:= 0.

%   The classes that are a told parent or a filler are marked, and so is the top.

inner_classes(Size, Inner) :-
    functor(Inner, inner, Size),
    findall(Class, ( told_parent(_, Class) ; shape(_, need(_, _, Class)), Class > 0, Class /\ 1 =:= 0 ), Classes),
    cover([1|Classes], Inner).

%   Above keeps Count-Supers for each class whose row is still to be written, and 0-[] for the others.

classify([], _, _, _, _, _, []).
classify([Class|Classes], Done, Total, Write, Inner, Above, Open) :-
    ( Done /\ 15 =:= 0 -> progress(classes, Done, Total) ; true ),
    Index is Class >> 1 + 1,
    arg(Index, Inner, Mark),
    ( var(Mark) -> leaf_subsumers(Class, Result) ; subsumers(Class, Result) ),
    (   Result = classes(Supers, []),
        Class > 1
    ->  length(Supers, Count),
        Kept = Count-Supers,
        Open = Rest
    ;   Kept = 0-[],
        write_whole(Result, Class, Write, Open, Rest)
    ),
    arg(Index, Above, Kept),
    Next is Done + 1,
    classify(Classes, Next, Total, Write, Inner, Above, Rest).

write_whole(unsatisfiable, Class, Write, Open, Open) :-
    write_class(Write, Class, [3]).
write_whole(classes(Supers, Undecided), Class, Write, Open, Rest) :-
    write_class(Write, Class, Supers),
    (   Undecided == []
    ->  Open = Rest
    ;   name_of(Class, Name),
        ( Undecided == all -> Candidates = all ; maplist(name_of, Undecided, Candidates) ),
        Open = [[Name, Candidates]|Rest]
    ).

%   A class with more superclasses lies lower. So, from the lowest up, each that is not yet covered is direct.

write_direct(Class, Write, Above, Covered) :-
    Index is Class >> 1 + 1,
    arg(Index, Above, Count-Supers),
    (   Count =:= 0
    ->  true
    ;   ranked(Supers, Class, Above, Ranked),
        sort(1, @>=, Ranked, Lowest),
        direct(Lowest, Class, Count, Above, Covered, Direct),
        write_class(Write, Class, Direct)
    ).

ranked([], _, _, []).
ranked([Super|Supers], Class, Above, Ranked) :-
    Index is Super >> 1 + 1,
    arg(Index, Above, Count-_),
    ( Super == Class -> Ranked = Rest ; Ranked = [Count-Super|Rest] ),
    ranked(Supers, Class, Above, Rest).

direct([], _, _, _, _, []).
direct([Count-Super|Lowest], Class, Own, Above, Covered, Direct) :-
    Index is Super >> 1 + 1,
    arg(Index, Covered, Mark),
    (   nonvar(Mark)
    ->  Direct = Rest
    ;   Direct = [Super|Rest],
        arg(Index, Above, _-Higher),
        ( Count < Own -> cover(Higher, Covered) ; true )
    ),
    direct(Lowest, Class, Own, Above, Covered, Rest).

cover([], _).
cover([Class|Classes], Covered) :-
    Index is Class >> 1 + 1,
    arg(Index, Covered, true),
    cover(Classes, Covered).

write_class(Write, Class, Supers) :-
    maplist(name_of, [Class|Supers], Row),
    call(Write, Row).

name_of(Class, Name) :-
    (   Class == 1 -> Name = owl:'Thing'
    ;   Class == 3 -> Name = owl:'Nothing'
    ;   class_name(Class, Name) -> true
    ).
