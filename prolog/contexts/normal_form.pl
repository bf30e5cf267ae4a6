:- module(normal_form,
          [ clear_normal_form/0,
            finish_normal_form/0,
            asserted/2,                 % +Expression, -Concept
            recognised/2,               % +Expression, -Trigger
            include_in/2,               % +Sub, +Super
            disjoint/1,                 % +Expressions
            add_range/2,                % +Role, +Concept
            beyond_dl/2,                % +Role, -Concept
            add_edge_range/2,           % +Role, +Concept
            edge_range/2,               % ?Role, ?Concept
            loop_sign/2,                % ?Role, ?Concept
            named_in_schema/1           % ?Name
          ]).
:- use_module(role_table).
:- use_module(concept_table).
:- use_module(path_states).
:- use_module(stated_shapes).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(pairs)).

/** <module> Inclusions as the actions of concepts

An expression has up to two concepts. The _asserted_ one obliges a node to belong to it. The
_recognised_ one is in the label of every node that does belong to it, and obliges it to nothing: so
`p some C` on the left of an inclusion makes no link, and only has each C tell its neighbours.

What cannot be recognised without cases, such as `only` or a count, waits for a partial trigger and
then makes a choice.
*/

%!  edge_range(?Role, ?Concept) is nondet.
%!  loop_sign(?Role, ?Concept) is nondet.
%!  named_in_schema(?Name) is nondet.
%
%   An edge of Role gives Concept to its end, or to a node that it leads back to. A class expression
%   names the individual.

:- dynamic edge_range/2, loop_sign/2, named_in_schema/1, role_range/2, joint/2.

%!  clear_normal_form is det.

clear_normal_form :-
    maplist(retractall, [edge_range(_, _), loop_sign(_, _), named_in_schema(_), role_range(_, _), joint(_, _)]).

%!  asserted(+Expression, -Concept) is det.

asserted(Expression, Concept) :-
    (   atom(Expression),
        known_class(Expression, Class)
    ->  Concept = Class
    ;   remembered(asserted(Expression), Concept, ( expression(Expression, Shape), obliging(Shape, Concept) ))
    ).

obliging(top, 1).
obliging(bottom, 3).
obliging(unknown, Concept) :-
    doubt(Concept).
obliging(atom(Concept), Concept).
obliging(range(Range), Concept) :-
    concept(range(Range), Concept).
obliging(nominal(Name), Concept) :-
    nominal(Name, Concept).
obliging(self(Role), Concept) :-
    concept(loop(Role), Concept).
obliging(and(Parts), Concept) :-
    maplist(asserted, Parts, Concepts),
    junction(and, 1, 3, Concepts, Concept).
obliging(or(Parts), Concept) :-
    maplist(asserted, Parts, Concepts),
    junction(or, 3, 1, Concepts, Concept).
obliging(not(Part), Concept) :-
    expression(Part, Shape),
    (   Shape = nominal(Name)
    ->  nominal(Name, _),
        concept(other_than(Name), Concept)
    ;   ( Shape = and(Parts) -> maplist(is_plain, Parts) ; \+ opposite(Shape, _) ),
        recognised(Part, exact(Trigger))
    ->  Concept is -Trigger
    ;   opposite(Shape, Opposite),
        asserted(Opposite, Concept)
    ).
obliging(min(Count, Role, Filler), Concept) :-
    asserted(Filler, Inner),
    (   Count =:= 0
    ->  Concept = 1
    ;   Inner =:= 3
    ->  Concept = 3
    ;   Count =:= 1,
        shape(Inner, nominal(Name))
    ->  concept(link(Role, Name), Concept)
    ;   concept(need(Count, Role, Inner), Concept)
    ).
obliging(max(Most, Role, Filler), Concept) :-
    (   Most =:= 0
    ->  asserted(not(Filler), Inner),
        only(Role, Inner, Concept)
    ;   qualifier(Role, Filler, Qualifier, Choosing),
        concept(limit(Most, Role, Qualifier), Limit),
        beyond_dl(Role, Beyond),
        junction(and, 1, 3, [Limit, Choosing, Beyond], Concept)
    ).

is_plain(Expression) :-
    expression(Expression, atom(_)).

nominal(Name, Concept) :-
    concept(nominal(Name), Concept),
    ( named_in_schema(Name) -> true ; assertz(named_in_schema(Name)) ).

junction(Kind, Neutral, Absorbing, Concepts, Concept) :-
    foldl(flattened(Kind, Neutral), Concepts, Flat, []),
    sort(Flat, Parts),
    (   memberchk(Absorbing, Parts) -> Concept = Absorbing
    ;   Parts == [] -> Concept = Neutral
    ;   Parts = [Only] -> Concept = Only
    ;   Shape =.. [Kind, Parts],
        concept(Shape, Concept)
    ).

flattened(Kind, Neutral, Concept, Parts, Tail) :-
    (   Concept =:= Neutral
    ->  Parts = Tail
    ;   shape(Concept, Shape),
        Shape =.. [Kind, Inner]
    ->  append(Inner, Tail, Parts)
    ;   Parts = [Concept|Tail]
    ).

%   The neighbours that a limit counts are those with Qualifier. Where it has no exact trigger, each chooses.

qualifier(Role, Filler, Qualifier, Choosing) :-
    (   expression(Filler, range(Range))
    ->  concept(range(Range), Qualifier),
        Choosing = 1
    ;   (   recognised(Filler, exact(Qualifier))
        ->  Choosing = 1
        ;   concept(chosen(Filler), Qualifier),
            asserted(or([not(Filler), atom(Qualifier)]), Choice),
            only(Role, Choice, Choosing)
        ),
        Counted = note(is_a(Qualifier)),
        ( ( Qualifier =:= 1 ; told_action(Qualifier, Counted) ) -> true ; add_action(Qualifier, Counted) )
    ).

%!  beyond_dl(+Role, -Concept) is det.
%
%   Only edges are counted or compared, so Concept raises a doubt wherever a chain makes a pair of Role.

beyond_dl(Role, Concept) :-
    doubt(Doubt),
    findall(Path, ( chain_below(Role, _, Links), only_along(Links, Doubt, Path) ), Paths),
    junction(and, 1, 3, Paths, Concept).

%!  recognised(+Expression, -Trigger) is det.
%
%   Trigger is exact(Concept), or partial(Concept) if other nodes may have Concept too.

recognised(Expression, Trigger) :-
    (   atom(Expression),
        known_class(Expression, Class)
    ->  Found = exact(Class)
    ;   remembered(recognised(Expression), Found, ( expression(Expression, Shape), sign(Shape, Found) ))
    ),
    Trigger = Found.

sign(top, exact(1)).
sign(bottom, exact(3)).
sign(unknown, partial(1)).
sign(range(_), partial(1)).
sign(max(_, _, _), partial(1)).
sign(atom(Concept), exact(Concept)).
sign(nominal(Name), exact(Concept)) :-
    nominal(Name, Concept).
sign(self(Role), exact(Concept)) :-
    concept(looping(Role), Concept),
    inverse(Role, Inverse),
    assertz(loop_sign(Role, Concept)),
    assertz(loop_sign(Inverse, Concept)),
    beyond_dl(Role, Beyond),
    add_action(1, Beyond).
sign(not(Part), Trigger) :-
    expression(Part, Shape),
    ( opposite(Shape, Opposite) -> recognised(Opposite, Trigger) ; Trigger = partial(1) ).
sign(and(Parts), Trigger) :-
    signs(Parts, Signs, Grade),
    exclude(==(1), Signs, Needed),
    (   Needed = [_, _|_]
    ->  concept(all_of(Needed), Concept, Age),
        ( Age == new -> assertz(joint(Needed, Concept)) ; true )
    ;   ( Needed = [Concept] -> true ; Concept = 1 )
    ),
    Trigger =.. [Grade, Concept].
sign(or(Parts), Trigger) :-
    signs(Parts, Signs, Grade),
    (   ( memberchk(1, Signs) -> Concept = 1 ; Signs = [Concept] )
    ->  true
    ;   concept(any_of(Signs), Concept),
        forall(member(Sign, Signs), add_action(Sign, Concept))
    ),
    Trigger =.. [Grade, Concept].
sign(min(Count, Role, Filler), Trigger) :-
    (   Count =:= 0
    ->  Trigger = exact(1)
    ;   recognised(Filler, Inner),
        Inner =.. [Grade, Sign],
        inverse(Role, Inverse),
        concept(some(Role, Sign), Concept, Age),
        (   Age == old -> true
        ;   Sign =:= 1 -> add_range(Inverse, Concept)
        ;   only(Inverse, Concept, Back),
            add_action(Sign, Back)
        ),
        ( Count =:= 1 -> Trigger =.. [Grade, Concept] ; Trigger = partial(Concept) )
    ).

signs(Parts, Signs, Grade) :-
    maplist(recognised, Parts, Triggers),
    maplist(arg(1), Triggers, Found),
    sort(Found, Signs),
    ( memberchk(partial(_), Triggers) -> Grade = partial ; Grade = exact ).

%!  include_in(+Sub, +Super) is det.

include_in(Sub, Super) :-
    expression(Sub, Shape),
    (   Shape = atom(Trigger)
    ->  asserted(Super, Head),
        imply([Trigger], Head)
    ;   Shape = or(Parts)
    ->  forall(member(Part, Parts), include_in(Part, Super))
    ;   phrase(conditions(Sub), Conditions),
        foldl(escape, Conditions, Signs, Escapes, []),
        sort(Signs, Triggers),
        ( Escapes == [] -> asserted(Super, Head) ; asserted(or([Super|Escapes]), Head) ),
        imply(Triggers, Head)
    ).

conditions(Expression) -->
    { expression(Expression, Shape) },
    ( { Shape = and(Parts), \+ ( member(Part, Parts), nested(Part) ) } -> foldl(conditions, Parts) ; [Expression] ).

%   Expressions may share their parts, so only the shallow ones are taken apart.

nested(Expression) :-
    expression(Expression, and(Parts)),
    member(Part, Parts),
    expression(Part, and(Inner)),
    member(Deep, Inner),
    expression(Deep, and(_)).

escape(Condition, Sign, Escapes, Tail) :-
    recognised(Condition, Trigger),
    ( Trigger = exact(Sign) -> Escapes = Tail ; Trigger = partial(Sign), Escapes = [not(Condition)|Tail] ).

imply(Triggers, Head) :-
    (   Triggers = [Trigger]
    ->  ( shape(Head, and(Parts)) -> maplist(add_action(Trigger), Parts) ; add_action(Trigger, Head) )
    ;   Triggers = [1|Others]
    ->  imply(Others, Head)
    ;   Triggers == []
    ->  imply([1], Head)
    ;   assertz(joint(Triggers, Head))
    ).

%!  disjoint(+Expressions:list) is det.

disjoint(Expressions) :-
    partition(is_exact, Expressions, Exact, Others),
    maplist(exact_sign, Exact, Signs),
    (   Signs = [One, Other]
    ->  Against is -Other,
        add_action(One, Against)
    ;   Signs = [_, _|_]
    ->  concept(group(Signs), Group, Age),
        forall(( Age == new, member(Sign, Signs) ), add_action(Sign, sole(Group)))
    ;   true
    ),
    forall(( append(_, [Hard|Rest], Others), ( member(Rival, Rest) ; member(Rival, Exact) ) ),
           include_in(and([Hard, Rival]), bottom)).

is_exact(Expression) :-
    exact_sign(Expression, _).

exact_sign(Expression, Sign) :-
    recognised(Expression, exact(Sign)).

%!  add_range(+Role, +Concept) is det.
%!  add_edge_range(+Role, +Concept) is det.
%
%   The second is for single edges, and says nothing of chains.

add_edge_range(Role, Concept) :-
    assertz(edge_range(Role, Concept)).

add_range(Role, Concept) :-
    ( Concept =:= 1 -> true ; assertz(role_range(Role, Concept)) ).

%!  finish_normal_form is det.
%
%   Files the inclusions that had to wait for all the others.

finish_normal_form :-
    file_joints,
    forall(role_range(Role, Concept), file_range(Role, Concept)).

%   A conjunction waits at its rarest conjunct, so that a common class does not look through them all.

file_joints :-
    findall(Part, ( joint(Parts, _), member(Part, Parts) ), All),
    msort(All, Sorted),
    clumped(Sorted, Counts),
    dict_pairs(Table, counts, Counts),
    forall(joint(Parts, Head),
           ( map_list_to_pairs(count_in(Table), Parts, Pairs),
             keysort(Pairs, Ranked),
             pairs_values(Ranked, [Rarest|Rest]),
             add_action(Rarest, rule(Rest, Head))
           )).

count_in(Table, Concept, Count) :-
    get_dict(Concept, Table, Count).

%   A chain needs no attention if the range of its last link is enough, as OWL 2 EL demands.

file_range(Role, Concept) :-
    assertz(edge_range(Role, Concept)),
    forall(( chain_below(Role, _, Links), last(Links, Last), \+ ends_in(Last, Concept) ),
           ( only_along(Links, Concept, State), file_steps(State) )).

ends_in(Role, Concept) :-
    remembered(range_of(Role), Implied, told_range(Role, Implied)),
    memberchk(Concept, Implied).

told_range(Role, Implied) :-
    findall(Range, ( super_role(Role, Super), role_range(Super, Range) ), Ranges),
    foldl(told_closure, Ranges, [], Implied).

told_closure(Concept, Seen0, Seen) :-
    (   memberchk(Concept, Seen0)
    ->  Seen = Seen0
    ;   findall(Next, ( told_action(Concept, Next), integer(Next) ; shape(Concept, and(Parts)), member(Next, Parts) ), Found),
        foldl(told_closure, Found, [Concept|Seen0], Seen)
    ).

%   Every node is in the state, so its steps are ranges.

file_steps(State) :-
    remembered(everywhere(State), true,
               (   shape(State, step(Link, Next))
               ->  assertz(edge_range(Link, Next))
               ;   shape(State, Shape),
                   forall(state_implies(Shape, Inner), file_steps(Inner))
               )).
