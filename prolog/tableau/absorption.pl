:- module(absorption,
          [ clear_absorption/0,
            offer_definition/2,         % +Atom, +Concept
            absorb_definitions/0,
            absorb_inclusion/2,         % +Sub, +Super
            trigger/2,                  % +Concept, -Trigger
            is_primitive/1,             % +Concept
            implies/2,                  % ?Concept, ?Consequence
            together/3,                 % ?Concept, ?Partner, ?Consequence
            role_domain/2,              % ?Role, ?Concept
            universal/1                 % ?Concept
          ]).
:- use_module(concepts).
:- use_module(role_box).
:- use_module(library(lists)).
:- use_module(library(apply)).

/** <module> Inclusions as rules that wait for a trigger

An inclusion left as it is would put a disjunction on every node. Instead each concept on its left
gets a trigger: a primitive concept that is in the label of every node that belongs to the concept.
If nothing else has the trigger, it is exact, and the inclusion needs no choice at all.

A definition with no exact trigger is not absorbed if it can be unfolded lazily, in both directions.
*/

%!  implies(?Concept, ?Consequence) is nondet.
%!  together(?Concept, ?Partner, ?Consequence) is nondet.
%!  role_domain(?Role, ?Concept) is nondet.
%!  universal(?Concept) is nondet.

:- dynamic implies/2, together/3, role_domain/2, universal/1.
:- dynamic offered/2, lazy/2, settled/1, visiting/1, known_trigger/2, joint_trigger/3.

%!  clear_absorption is det.

clear_absorption :-
    forall(member(Fact, [ implies(_, _), together(_, _, _), role_domain(_, _), universal(_), offered(_, _),
                          lazy(_, _), settled(_), visiting(_), known_trigger(_, _), joint_trigger(_, _, _)
                        ]),
           retractall(Fact)).

%!  offer_definition(+Atom, +Concept) is det.
%!  absorb_definitions is det.
%
%   Offer the definitions of the atoms that have nothing else said of them. Then absorb them,
%   before any other inclusion.

offer_definition(Atom, Concept) :-
    assertz(offered(Atom, Concept)).

absorb_definitions :-
    forall(offered(Atom, _), settle(Atom)),
    forall(offered(Atom, Concept),
           (   lazy(Atom, _)
           ->  maplist(negated, [Atom, Concept], [NotAtom, NotConcept]),
               assertz(implies(Atom, Concept)),
               assertz(implies(NotAtom, NotConcept)),
               trigger(Atom, _)
           ;   absorb_inclusion(Atom, Concept),
               absorb_inclusion(Concept, Atom)
           )).

%   An atom that is met again while its own definition is being looked at stays primitive.

settle(Concept) :-
    Even is Concept /\ \ 1,
    (   settled(Even)
    ->  true
    ;   visiting(Even),
        offered(Even, _)
    ->  assertz(settled(Even))
    ;   assertz(visiting(Even)),
        forall(part(Even, Part), settle(Part)),
        (   \+ settled(Even),
            offered(Even, Definition),
            \+ has_exact_trigger(Definition)
        ->  assertz(lazy(Even, Definition))
        ;   true
        ),
        assertz(settled(Even))
    ).

part(Concept, Part) :-
    shape(Concept, Shape),
    ( Shape = and(Parts), member(Part, Parts) ; Shape = min(_, _, Part) ; offered(Concept, Part) ).

has_exact_trigger(Concept) :-
    shape(Concept, Shape),
    (   Shape = and(Parts)
    ->  maplist(has_exact_trigger, Parts)
    ;   Shape = not(and(Opposites))
    ->  forall(( member(Opposite, Opposites), negated(Opposite, Part) ), has_exact_trigger(Part))
    ;   Shape = min(1, _, Filler)
    ->  ( Filler =:= 0 -> true ; has_exact_trigger(Filler) )
    ;   is_primitive(Concept)
    ).

%!  is_primitive(+Concept) is semidet.
%
%   In the model that a finished graph describes, just the nodes with Concept in their label belong to it.

is_primitive(Concept) :-
    shape(Concept, Shape),
    (   Shape = atom(_)
    ->  \+ lazy(Concept, _)
    ;   memberchk(Shape, [fresh(_), self(_), nominal(_)])
    ).

%!  absorb_inclusion(+Sub, +Super) is det.

absorb_inclusion(Sub, Super) :-
    (   ( Sub =:= 1 ; Super =:= 0 ; Sub =:= Super )
    ->  true
    ;   shape(Sub, not(and(Opposites)))
    ->  forall(( member(Opposite, Opposites), negated(Opposite, Part) ), absorb_inclusion(Part, Super))
    ;   absorbed(Sub, Super)
    ->  true
    ;   Sub =:= 0,
        shape(Super, and(Parts))
    ->  maplist(absorb_inclusion(0), Parts)
    ;   Sub =:= 0,
        shape(Super, not(min(1, Role, Other)))
    ->  negated(Other, Filler),
        inverse(Role, Inverse),
        from_anything(Inverse, Filler)
    ;   negated(Super, NotSuper),
        conj([Sub, NotSuper], Impossible),
        (   ( Impossible =:= 1 ; absorbed(Impossible, 1) )
        ->  true
        ;   negated(Impossible, Always),
            assertz(universal(Always))
        )
    ).

absorbed(Sub, Super) :-
    conjuncts(Sub, Conditions),
    maplist(trigger, Conditions, Triggers),
    joint(Triggers, Trigger),
    foldl(leftover, Conditions, Triggers, Escapes, []),
    disj([Super|Escapes], Consequence),
    assertz(implies(Trigger, Consequence)).

leftover(Condition, Trigger, Escapes, Tail) :-
    (   Trigger = exact(_)
    ->  Escapes = Tail
    ;   negated(Condition, Escape),
        Escapes = [Escape|Tail]
    ).

%   Whatever has a Role edge, to anything, is a Concept.

from_anything(Role, Concept) :-
    (   has_chain(Role)
    ->  inverse(Role, Inverse),
        only(Inverse, Concept, Always),
        assertz(universal(Always))
    ;   assertz(role_domain(Role, Concept))
    ).

%!  trigger(+Concept, -Trigger) is det.
%
%   Trigger is exact(Primitive), partial(Primitive) or `none`. The first call adds rules, so it
%   must come before any graph is built.

trigger(Concept, Trigger) :-
    (   known_trigger(Concept, Known)
    ->  true
    ;   shape(Concept, Shape),
        ( new_trigger(Shape, Concept, Known) -> true ; Known = none ),
        assertz(known_trigger(Concept, Known))
    ),
    Trigger = Known.

new_trigger(_, Concept, exact(Concept)) :-
    is_primitive(Concept).
new_trigger(atom(_), Concept, partial(Trigger)) :-
    lazy(Concept, Definition),
    trigger(Definition, Found),
    compound(Found),
    arg(1, Found, Trigger).
new_trigger(and(Parts), _, Found) :-
    maplist(trigger, Parts, Triggers),
    joint(Triggers, Trigger),
    graded(Triggers, Trigger, Found).
new_trigger(not(and(Opposites)), _, Found) :-
    maplist(negated, Opposites, Parts),
    maplist(trigger, Parts, Triggers),
    \+ memberchk(none, Triggers),
    fresh_concept(Trigger),
    forall(( member(Each, Triggers), arg(1, Each, Part) ), assertz(implies(Part, Trigger))),
    graded(Triggers, Trigger, Found).
new_trigger(min(Count, Role, Filler), _, Found) :-
    trigger(Filler, Inner),
    (   Count =:= 1, Filler =:= 0
    ->  fresh_concept(Trigger),
        from_anything(Role, Trigger),
        Found = exact(Trigger)
    ;   Count =:= 1, Inner \== none
    ->  fresh_concept(Trigger),
        inverse(Role, Inverse),
        only(Inverse, Trigger, Back),
        arg(1, Inner, Cause),
        assertz(implies(Cause, Back)),
        graded([Inner], Trigger, Found)
    ;   ( Count > 1 -> at_least(1, Role, Filler, Weaker) ; at_least(1, Role, 0, Weaker) ),
        trigger(Weaker, Loose),
        arg(1, Loose, Trigger),
        Found = partial(Trigger)
    ).

graded(Triggers, Trigger, Found) :-
    (   forall(member(Each, Triggers), Each = exact(_))
    ->  Found = exact(Trigger)
    ;   Found = partial(Trigger)
    ).

joint(Triggers, Trigger) :-
    findall(Each, ( member(Found, Triggers), compound(Found), arg(1, Found, Each) ), All),
    sort(All, [First|Rest]),
    foldl(both, Rest, First, Trigger).

both(One, Other, Both) :-
    (   joint_trigger(One, Other, Known)
    ->  Both = Known
    ;   fresh_concept(Both),
        assertz(joint_trigger(One, Other, Both)),
        assertz(together(One, Other, Both)),
        assertz(together(Other, One, Both))
    ).
