:- module(named_nodes,
          [ new_world/1,                % -World
            enrol/3,                    % +Asked, +World, -Name
            named_node/3,               % +Name, +World, -Individual
            individual/5,               % +Name, +World, -Individual, +Why0, -Why
            each_individual/2,          % +World, -Individual
            is_supposed/1,              % +Individual
            tie/5,                      % +Role, +Subject, +Object, +Why, +World
            deliver/3,                  % +Message, +Why, +World
            delivered/2                 % +Message, +World
          ]).
:- use_module(fields).
:- use_module(role_table).
:- use_module(concept_table).
:- use_module(actions).
:- use_module(labels).
:- use_module(named_facts).
:- use_module(punned_names).
:- use_module(library(lists)).
:- use_module(library(apply)).

goal_expansion(Goal, Expanded) :- field_access(Goal, Expanded).

/** <module> The named individuals, and the changes that messages make to them

An individual's ties are edge(Role, Other, Own, Why) and watcher(Role, Other, Own, Why), where Own is
the name by which Other knows it. Two individuals have no name in the input: one with no facts, which
stands for all that the input says nothing of, and one that a question may suppose.

A message is give(Name, Item), link(Role, Name, Other), same(Name, Other), apart(Name, Other), or
watch(Role, Name, Watcher).
*/

:- dynamic place/2.

bare_name('_:xsomething').
supposed_name('_:xa').

%!  new_world(-World) is det.

new_world(World) :-
    findall(Name, ( has_facts(Name) ; bare_name(Name) ), Found),
    sort(Found, Names),
    supposed_name(Supposed),
    retractall(place(_, _)),
    forall(nth1(Index, [Supposed|Names], Name), assertz(place(Name, Index))),
    maplist(new_individual, [Supposed|Names], Individuals),
    Members =.. [members|Individuals],
    make(world, [members=Members], World),
    maplist(awaken(World), Names).

new_individual(Name, Individual) :-
    told_concepts(Name, Concepts),
    findall(Item-0, member(Item, [named|Concepts]), Items),
    told_groups(Name, Groups),
    make(individual, [name=Name, items=Items, apart=Groups], Individual).

awaken(World, Name) :-
    named_node(Name, World, Individual),
    enqueue(Individual, World).

enqueue(Individual, World) :-
    (   get(queued, Individual, true)
    ->  true
    ;   set(queued, Individual, true),
        get(name, Individual, Name),
        place(Name, Index),
        push(queue, World, Index)
    ).

%!  enrol(+Asked, +World, -Name) is det.
%!  is_supposed(+Individual) is semidet.
%
%   Name is the individual that stands for Asked, which is a name or `new`.

enrol(Asked, World, Name) :-
    (   Asked == new
    ->  supposed_name(Name),
        awaken(World, Name)
    ;   place(Asked, _)
    ->  Name = Asked
    ;   bare_name(Name)
    ).

is_supposed(Individual) :-
    get(name, Individual, Name),
    supposed_name(Name).

%!  named_node(+Name, +World, -Individual) is det.
%!  individual(+Name, +World, -Individual, +Why0, -Why) is det.
%!  each_individual(+World, -Individual) is nondet.
%
%   The second follows merges, and adds their why. The third gives those that are solved.

named_node(Name, World, Individual) :-
    place(Name, Index),
    get(members, World, Members),
    arg(Index, Members, Individual).

individual(Name, World, Individual, Why0, Why) :-
    named_node(Name, World, Own),
    (   get(into, Own, Other-Also)
    ->  Why1 is Why0 \/ Also,
        individual(Other, World, Individual, Why1, Why)
    ;   Individual = Own,
        Why = Why0
    ).

each_individual(World, Individual) :-
    get(members, World, Members),
    arg(_, Members, Individual),
    get(into, Individual, none),
    \+ get(full_context, Individual, none).

%!  delivered(+Message, +World) is semidet.

delivered(give(Name, Item), World) :-
    individual(Name, World, Individual, 0, _),
    holds_item(Individual, Item, _).
delivered(link(Role, Name, Other), World) :-
    has_tie(Name, edge(Role, Other, Name, _), World).
delivered(watch(Role, Name, Watcher), World) :-
    has_tie(Name, watcher(Role, Watcher, Name, _), World).
delivered(same(Name, Other), World) :-
    individual(Name, World, One, 0, _),
    individual(Other, World, Two, 0, _),
    same_term(One, Two).
delivered(apart(Name, Other), World) :-
    individual(Name, World, One, 0, _),
    individual(Other, World, Two, 0, _),
    \+ same_term(One, Two),
    kept_apart(One, Two, _).

holds_item(Individual, Item, Why) :-
    (   integer(Item),
        get(known, Individual, Known),
        memberchk(Item, Known)
    ->  Why = 0
    ;   get(items, Individual, Items),
        memberchk(Item-Why, Items)
    ).

has_tie(Name, Tie, World) :-
    individual(Name, World, Individual, 0, _),
    get(ties, Individual, Ties),
    memberchk(Tie, Ties).

kept_apart(One, Two, Why) :-
    get(apart, One, Tags),
    get(apart, Two, Others),
    member(Tag-First, Tags),
    memberchk(Tag-Second, Others),
    !,
    Why is First \/ Second.

%!  deliver(+Message, +Why, +World) is semidet.

deliver(give(Name, Item), Why0, World) :-
    individual(Name, World, Individual, Why0, Why),
    (   holds_item(Individual, Item, Old),
        ( Old == 0 ; Why \== 0 )
    ->  true
    ;   push(items, Individual, Item-Why),
        enqueue(Individual, World)
    ).
deliver(link(Role, Name, Other), Why, World) :-
    (   ( individual(Name, World, _, Why, 0) -> Old = 0 ; true ),
        has_tie(Name, edge(Role, Other, Name, Old), World)
    ->  true
    ;   tie(Role, Name, Other, Why, World)
    ).
deliver(watch(Role, Name, Watcher), _, World) :-
    (   delivered(watch(Role, Name, Watcher), World)
    ->  true
    ;   individual(Name, World, Individual, 0, Why),
        push(ties, Individual, watcher(Role, Watcher, Name, Why)),
        enqueue(Individual, World)
    ).
deliver(apart(Name, Other), Why0, World) :-
    individual(Name, World, One, Why0, Why1),
    individual(Other, World, Two, Why1, Why),
    (   same_term(One, Two)
    ->  clash(Why)
    ;   kept_apart(One, Two, _)
    ->  true
    ;   push(apart, One, pair(Name, Other)-Why),
        push(apart, Two, pair(Name, Other)-Why)
    ).
deliver(same(Name, Other), Why0, World) :-
    individual(Name, World, One, Why0, Why1),
    individual(Other, World, Two, Why1, Why),
    (   same_term(One, Two)
    ->  true
    ;   kept_apart(One, Two, Also)
    ->  clash(Why \/ Also)
    ;   get(name, One, First),
        get(name, Two, Second),
        include(is_punned, [First, Second], Punned),
        (   Punned = [_, _] -> set(doubted, World, true)
        ;   Punned = [_], \+ is_supposed(One), \+ is_supposed(Two) -> note_alias
        ;   true
        ),
        ( ( Punned = [First|_] ; is_supposed(Two) ) -> merge(Two, One, Why, World) ; merge(One, Two, Why, World) )
    ).

merge(From, Into, Why, World) :-
    get(name, Into, Name),
    set(into, From, Name-Why),
    enqueue(Into, World),
    get(items, From, Items),
    maplist(take_item(Name, Why, World), Items),
    get(known, From, Known),
    maplist(give_to(Name, Why, World), Known),
    get(apart, From, Tags),
    maplist(take_tag(Into, Why), Tags),
    get(ties, From, Ties),
    maplist(take_tie(Into, Why), Ties),
    maplist(check_tie(World), Ties).

take_item(Name, Why, World, Item-Also) :-
    Both is Why \/ Also,
    give_to(Name, Both, World, Item).

give_to(Name, Why, World, Item) :-
    deliver(give(Name, Item), Why, World).

take_tag(Into, Why, Tag-Also) :-
    Both is Why \/ Also,
    push(apart, Into, Tag-Both).

take_tie(Into, Why, Tie) :-
    Tie =.. [Kind, Role, Other, Own, Also],
    Both is Why \/ Also,
    Taken =.. [Kind, Role, Other, Own, Both],
    push(ties, Into, Taken).

check_tie(World, Tie) :-
    ( Tie = edge(Role, Other, Own, Why) -> check_ends(Role, Own, Other, Why, World) ; true ).

%!  tie(+Role, +Subject, +Object, +Why, +World) is semidet.

tie(Role, Subject, Object, Why, World) :-
    inverse(Role, Inverse),
    half_tie(Role, Subject, Object, Why, World),
    half_tie(Inverse, Object, Subject, Why, World),
    check_ends(Role, Subject, Object, Why, World).

half_tie(Role, Own, Other, Why, World) :-
    individual(Own, World, Individual, Why, Both),
    push(ties, Individual, edge(Role, Other, Own, Both)),
    enqueue(Individual, World),
    (   ( counted(Role) ; supposed_name(Own) )
    ->  give_to(Own, Why, World, beside(named(Other), Role))
    ;   role_effects(Role, effects(_, _, Domain, _, _)),
        maplist(give_to(Own, Why, World), Domain)
    ).

%   An edge may have become a loop, or the twin of one with a rival role. That is sought from the end with fewer ties.

check_ends(Role, Own, Other, Why0, World) :-
    individual(Own, World, One, Why0, Why1),
    individual(Other, World, Two, Why1, Why),
    ( same_term(One, Two) -> concept(loop(Role), Loop), give_to(Own, Why, World, Loop) ; true ),
    (   has_rivals(Role),
        (   get(ties, One, Ties), length(Ties, Count),
            get(ties, Two, Others), length(Others, More),
            Count =< More
        ->  rival_tie(One, Role, Two, World, Also)
        ;   inverse(Role, Inverse),
            rival_tie(Two, Inverse, One, World, Also)
        )
    ->  clash(Why \/ Also)
    ;   true
    ).

rival_tie(From, Role, To, World, Why) :-
    role_effects(Role, effects(_, _, _, _, Rivals)),
    get(ties, From, Ties),
    member(edge(Rival, Name, _, Own), Ties),
    roles_above(Rival, Above),
    Above /\ Rivals =\= 0,
    individual(Name, World, End, Own, Why),
    same_term(End, To).
