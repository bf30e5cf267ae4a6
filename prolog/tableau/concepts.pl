:- module(concepts,
          [ clear_concepts/0,
            concept/2,                  % +Shape, -Concept
            known_concept/2,            % +Shape, -Concept
            fresh_concept/1,            % -Concept
            concept_count/1,            % -Count
            shape/2,                    % +Concept, -Shape
            negated/2,                  % +Concept, -Opposite
            conj/2,                     % +Concepts, -Concept
            disj/2,                     % +Concepts, -Concept
            conjuncts/2,                % +Concept, -Concepts
            at_least/4,                 % +Count, +Role, +Filler, -Concept
            at_most/4,                  % +Count, +Role, +Filler, -Concept
            only/3                      % +Role, +Filler, -Concept
          ]).
:- use_module('../program/limits').
:- use_module(library(lists)).
:- use_module(library(apply)).

/** <module> Concepts as numbers

0 is the top concept. An even number has a shape, and the odd number after it is its negation:

  - atom(Name), fresh(Number), nominal(Name) or self(Role);
  - value(Literal) or range(Range), for data;
  - and(Concepts), whose negation is a union;
  - min(Count, Role, Filler), whose negation is `only` or `max`.
*/

:- dynamic numbered/3, shape_of/2.      % Hash, Shape, Concept; Concept, Shape

%!  clear_concepts is det.

clear_concepts :-
    retractall(numbered(_, _, _)),
    retractall(shape_of(_, _)),
    flag(concepts, _, 2).

%!  concept(+Shape, -Concept) is det.
%!  known_concept(+Shape, -Concept) is semidet.
%!  fresh_concept(-Concept) is det.

concept(Shape, Concept) :-
    (   known_concept(Shape, Known)
    ->  Concept = Known
    ;   flag(concepts, Concept, Concept+2),
        within_size(case_concepts, Concept // 2),
        term_hash(Shape, Hash),
        assertz(numbered(Hash, Shape, Concept)),
        assertz(shape_of(Concept, Shape))
    ).

known_concept(Shape, Concept) :-
    term_hash(Shape, Hash),
    numbered(Hash, Shape, Concept),
    !.

fresh_concept(Concept) :-
    get_flag(concepts, Number),
    concept(fresh(Number), Concept).

%!  concept_count(-Count) is det.
%
%   Every concept so far is below Count.

concept_count(Count) :-
    get_flag(concepts, Count).

%!  shape(+Concept, -Shape) is det.
%
%   Shape may also be `top`, or not(Shape).

shape(Concept, Shape) :-
    Even is Concept /\ \ 1,
    ( Even =:= 0 -> Positive = top ; shape_of(Even, Positive) ),
    ( Even =:= Concept -> Shape = Positive ; Shape = not(Positive) ).

%!  negated(+Concept, -Opposite) is det.

negated(Concept, Opposite) :-
    Opposite is Concept xor 1.

%!  conj(+Concepts:list, -Concept) is det.
%!  disj(+Concepts:list, -Concept) is det.
%!  conjuncts(+Concept, -Concepts:list) is det.

conj(Concepts, Concept) :-
    maplist(conjuncts, Concepts, Lists),
    append(Lists, All),
    sort(All, Parts),
    (   ( Parts = [1|_] ; nextto(Part, Next, Parts), Part xor 1 =:= Next )
    ->  Concept = 1
    ;   Parts == []
    ->  Concept = 0
    ;   Parts = [Concept]
    ->  true
    ;   concept(and(Parts), Concept)
    ).

disj(Concepts, Concept) :-
    maplist(negated, Concepts, Opposites),
    conj(Opposites, None),
    negated(None, Concept).

conjuncts(Concept, Parts) :-
    (   Concept =:= 0
    ->  Parts = []
    ;   shape_of(Concept, and(Found))
    ->  Parts = Found
    ;   Parts = [Concept]
    ).

%!  at_least(+Count, +Role, +Filler, -Concept) is det.
%!  at_most(+Count, +Role, +Filler, -Concept) is det.
%!  only(+Role, +Filler, -Concept) is det.

at_least(Count, Role, Filler, Concept) :-
    (   Count =:= 0
    ->  Concept = 0
    ;   Filler =:= 1
    ->  Concept = 1
    ;   concept(min(Count, Role, Filler), Concept)
    ).

at_most(Count, Role, Filler, Concept) :-
    More is Count + 1,
    at_least(More, Role, Filler, TooMany),
    negated(TooMany, Concept).

only(Role, Filler, Concept) :-
    negated(Filler, Other),
    at_most(0, Role, Other, Concept).
