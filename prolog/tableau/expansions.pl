:- module(expansions,
          [ clear_expansions/0,
            expansion/4,                % +Concept, -Hash1, -Hash2, -Actions
            role_effects/3,             % +Role, -Domains, -Disjoint
            add_disjoint_roles/2,       % +Role, +Role
            watchers/2,                 % +Concept, -Disjunctions
            counts_neighbours/0,
            counted_composite/1         % ?Role
          ]).
:- use_module(concepts).
:- use_module(role_box).
:- use_module(absorption).
:- use_module(enumerations).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(pairs)).

/** <module> What to do when a concept enters a label

The actions of a concept are worked out when it is first used; graph.pl carries them out.
*/

%!  watchers(+Concept, -Disjunctions:list) is semidet.
%
%   Concept rules out a part of each of these Disjunction-Parts.

%!  counts_neighbours is semidet.
%!  counted_composite(?Role) is nondet.
%
%   An upper bound is in use. One on a composite Role is beyond OWL 2 DL, and sees only its edges.

:- dynamic watchers/2, counts_neighbours/0, counted_composite/1.
:- dynamic known/4, known_effects/3, disjoint_roles/2, also/2.

%!  clear_expansions is det.

clear_expansions :-
    clear_enumerations,
    forall(member(Fact, [ watchers(_, _), counts_neighbours, counted_composite(_), known(_, _, _, _),
                          known_effects(_, _, _), disjoint_roles(_, _), also(_, _)
                        ]),
           retractall(Fact)).

%!  expansion(+Concept, -Hash1, -Hash2, -Actions:list) is det.
%
%   The hashes of a label are the exclusive or of those of its concepts.

expansion(Concept, Hash1, Hash2, Actions) :-
    (   known(Concept, Hash1, Hash2, Actions)
    ->  true
    ;   shape(Concept, Shape),
        findall(Action, action(Shape, Concept, Action), Actions),
        variant_sha1(Concept, Digest),
        maplist(hash_part(Digest), [0, 13], [Hash1, Hash2]),
        assertz(known(Concept, Hash1, Hash2, Actions))
    ).

hash_part(Digest, Start, Hash) :-
    sub_atom(Digest, Start, 13, _, Digits),
    atom_concat('0x', Digits, Number),
    atom_number(Number, Hash).

action(_, Concept, both(Partner, Consequence)) :-
    together(Concept, Partner, Consequence).
action(_, Concept, add(Consequence)) :-
    implies(Concept, Consequence).
action(_, Concept, Action) :-
    also(Concept, Action).
action(Shape, Concept, Action) :-
    own_action(Shape, Concept, Action).

own_action(and(Parts), _, add(Part)) :-
    member(Part, Parts).
own_action(not(and(Opposites)), Concept, or(Parts)) :-
    maplist(negated, Opposites, Unordered),
    map_list_to_pairs(expense, Unordered, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Parts),
    length(Parts, Length),
    forall(( Length =< 8, member(Opposite, Opposites) ), watch(Opposite, Concept-Parts)).
own_action(nominal(Name), _, same_as(Name)).
own_action(not(nominal(Name)), _, other_than(Name)).
own_action(self(Role), _, loop(Role)).
own_action(not(self(Role)), _, _) :-
    note_counted(Role),
    fail.
own_action(value(Literal), _, in_range(one_of([Literal]))).
own_action(not(value(Literal)), _, in_range(not(one_of([Literal])))).
own_action(range(Range), _, in_range(Range)).
own_action(not(range(Range)), _, in_range(not(Range))).
own_action(min(Count, Role, Filler), _, Action) :-
    (   Count =:= 1, conjuncts(Filler, Parts), member(Part, Parts), shape(Part, nominal(Name))
    ->  Action = link(Role, Name, Filler)
    ;   Count =:= 1, shape(Filler, value(Literal))
    ->  Action = value(Role, Literal)
    ;   Count =:= 1, value_enumeration(Role, Filler, Names)
    ->  Action = pick(Role, Filler, Names)
    ;   Action = need(Count, Role, Filler)
    ).
own_action(not(min(1, Role, Other)), _, Action) :-
    negated(Other, Filler),
    (   composite(Role)
    ->  automaton(Role, Filler, Start),
        Action = add(Start)
    ;   Action = only(Role, Filler)
    ).
own_action(not(min(TooMany, Role, Filler)), _, Action) :-
    TooMany > 1,
    Most is TooMany - 1,
    ( counts_neighbours -> true ; assertz(counts_neighbours) ),
    note_counted(Role),
    (   Action = at_most(Most, Role, Filler)
    ;   Filler =\= 0,
        \+ ( is_primitive(Filler), \+ shape(Filler, nominal(_)) ),
        negated(Filler, Other),
        fresh_concept(Choice),
        assertz(also(Choice, or([Other, Filler]))),
        Action = only(Role, Choice)
    ).

note_counted(Role) :-
    (   composite(Role),
        \+ counted_composite(Role)
    ->  assertz(counted_composite(Role))
    ;   true
    ).

%   Of the parts of a disjunction, those that ask least of a model are tried first.

expense(Concept, Expense) :-
    shape(Concept, Shape),
    (   Shape = not(Positive), Positive \= and(_), Positive \= min(_, _, _) -> Expense = 0
    ;   Shape = not(min(1, _, _)) -> Expense = 1
    ;   Shape = min(_, _, _) -> Expense = 3
    ;   Shape = not(min(_, _, _)) -> Expense = 2
    ;   Expense = 4
    ).

watch(Concept, Disjunction) :-
    ( retract(watchers(Concept, Others)) -> true ; Others = [] ),
    assertz(watchers(Concept, [Disjunction|Others])).

%   `only` along a composite role runs the automaton of Horrocks, Kutz and Sattler, "The Even More
%   Irresistible SROIQ". Its states are fresh concepts, and its nested parts unfold as they are reached.

automaton(Role, Filler, Start) :-
    fresh_concept(Start),
    fresh_concept(End),
    assertz(also(Start, only(Role, End))),
    assertz(also(End, add(Filler))),
    forall(composite_part(Role, Sub), transition(Start, [Sub], End)),
    forall(role_chain(Role, Links),
           (   Links == [Role, Role]
           ->  transition(End, [], Start)
           ;   Links = [Role|Rest]
           ->  transition(End, Rest, End)
           ;   append(Rest, [Role], Links)
           ->  transition(Start, Rest, Start)
           ;   transition(Start, Links, End)
           )).

transition(From, Links, To) :-
    reverse(Links, Back),
    foldl(only, Back, To, Path),
    assertz(also(From, add(Path))).

%!  add_disjoint_roles(+Role, +Role) is det.

add_disjoint_roles(One, Other) :-
    inverse(One, OneBack),
    inverse(Other, OtherBack),
    forall(member(Role-Rival, [One-Other, Other-One, OneBack-OtherBack, OtherBack-OneBack]),
           ( note_counted(Role), assertz(disjoint_roles(Role, Rival)) )).

%!  role_effects(+Role, -Domains:list, -Disjoint:list) is det.

role_effects(Role, Domains, Disjoint) :-
    (   known_effects(Role, Domains, Disjoint)
    ->  true
    ;   findall(Concept, role_domain(Role, Concept), Domains),
        findall(Rival, disjoint_roles(Role, Rival), Disjoint),
        assertz(known_effects(Role, Domains, Disjoint))
    ).
