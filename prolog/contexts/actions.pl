:- module(actions,
          [ clear_actions/0,
            actions/2,                  % +Concept, -Actions
            role_effects/2,             % +Role, -Effects
            data_role/1,                % +Role
            stepped_on/1,               % +Role
            counted/1,                  % +Role
            has_rivals/1,               % +Role
            told_taxonomy/0
          ]).
:- use_module(role_table).
:- use_module(concept_table).
:- use_module(path_states).
:- use_module(normal_form).
:- use_module(schema_rules).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(pairs)).
:- autoload(library(solution_sequences), [distinct/2]).

/** <module> What a concept does when it enters a label, and a role when it enters an edge

Both are worked out on first use. An action is one of

  - a concept to add, or `clash`;
  - rule(Others, Head), which adds Head once the Others are there, and sole(Group) for disjointness;
  - need(Count, Role, Filler, Tag), link(Role, Name) and loop(Role), which make edges;
  - step(Role, Next, Concept) and limit(Most, Role, Qualifier), which constrain them;
  - or(Concepts), and note(Note), for whoever reads the context.
*/

:- dynamic known_actions/2, known_effects/2.

%!  clear_actions is det.

clear_actions :-
    retractall(known_actions(_, _)),
    retractall(known_effects(_, _)).

%!  actions(+Concept, -Actions:list) is det.

actions(Concept, Actions) :-
    (   known_actions(Concept, Known)
    ->  true
    ;   findall(Action, action(Concept, Action), Known),
        assertz(known_actions(Concept, Known))
    ),
    Actions = Known.

action(Concept, Action) :-
    (   told_action(Concept, Action)
    ;   shape(Concept, Shape),
        own_action(Shape, Concept, Action)
    ).

own_action(bottom, _, clash).
own_action(and(Parts), _, Part) :-
    member(Part, Parts).
own_action(or(Parts), _, or(Ordered)) :-
    map_list_to_pairs(expense, Parts, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Ordered).
own_action(need(Count, Role, Filler), Concept, Action) :-
    (   idle(Role)
    ->  role_effects(Role, effects(_, _, Domain, _, _)),
        member(Action, Domain)
    ;   Action = need(Count, Role, Filler, Concept)
    ).
own_action(probe(Role, Filler), Concept, need(1, Role, Filler, Concept)).
own_action(link(Role, Name), _, link(Role, Name)).
own_action(loop(Role), _, loop(Role)).
own_action(step(Role, Next), Concept, step(Role, Next, Concept)).
own_action(limit(Most, Role, Qualifier), _, limit(Most, Role, Qualifier)).
own_action(nominal(Name), _, note(is(named(Name)))).
own_action(other_than(Name), _, Action) :-
    (   concept(nominal(Name), Nominal),
        Action is -Nominal
    ;   Action = note(other(Name))
    ).
own_action(range(_), _, note(doubt)).           % an individual is in a data range
own_action(noted(Note), _, note(Note)).
own_action(Shape, _, Concept) :-
    state_implies(Shape, Concept).

%   Choices that put no class in the label come first: each class that is chosen must be tested later.

expense(Concept, Expense) :-
    (   Concept < 0 -> Expense = 0
    ;   shape(Concept, Shape) -> functor(Shape, Kind, _), ( shape_expense(Kind, Found) -> Expense = Found ; Expense = 4 )
    ;   Expense = 5
    ).

shape_expense(other_than, 0).
shape_expense(step, 1).
shape_expense(start, 1).
shape_expense(limit, 2).
shape_expense(need, 3).
shape_expense(link, 6).
shape_expense(nominal, 6).
shape_expense(noted, 7).

%!  role_effects(+Role, -Effects) is det.
%
%   Effects is effects(Above, Back, Domain, Range, Rivals): masks of the roles that the edge has each
%   way and of those that it must not have, and the concepts that its two ends get.

role_effects(Role, Effects) :-
    (   known_effects(Role, Known)
    ->  true
    ;   inverse(Role, Inverse),
        roles_above(Role, Above),
        roles_above(Inverse, Back),
        findall(Concept, ( range(Inverse, Concept) ; super_role(Role, Super), functional(Super, Concept) ), Domain),
        findall(Concept, range(Role, Concept), Range),
        findall(Rival, ( super_role(Role, Super), rival(Super, Rival) ), Found),
        role_mask(Found, Rivals),
        maplist(sort, [Domain, Range], [Starts, Ends]),
        Known = effects(Above, Back, Starts, Ends, Rivals),
        assertz(known_effects(Role, Known))
    ),
    Effects = Known.

range(Role, Concept) :-
    super_role(Role, Super),
    edge_range(Super, Concept).

%!  data_role(+Role) is semidet.

data_role(Role) :-
    among(valued, Role).

%!  stepped_on(+Role) is semidet.
%!  counted(+Role) is semidet.
%!  has_rivals(+Role) is semidet.
%
%   Some step may cross an edge of Role. Some limit may count the edge. Some other role is its rival.

stepped_on(Role) :-
    among(stepped_on, Role).

counted(Role) :-
    among(counted, Role).

has_rivals(Role) :-
    \+ role_effects(Role, effects(_, _, _, _, 0)).

among(Kind, Role) :-
    remembered(roles(Kind), Mask, links_mask(Each, role_of_kind(Kind, Each), Mask)),
    roles_above(Role, Above),
    Above /\ Mask =\= 0.

role_of_kind(valued, Role) :-
    valued(Role).
role_of_kind(stepped_on, Role) :-
    ( stepping_role(Role) ; chain_link(Role) ).
role_of_kind(counted, Role) :-
    shape(_, limit(_, Role, _)).

%   Where nothing can clash or speak of a named individual, a link matters only if a step comes back along it, or
%   a chain runs there and back.

idle(Role) :-
    remembered(harmless(schema), Harmless, ( harmful -> Harmless = false ; Harmless = true )),
    Harmless == true,
    role_effects(Role, effects(Above, Back, _, _, _)),
    remembered(links(of_steps), Stepping, links_mask(Link, stepping_link(Link), Stepping)),
    Back /\ Stepping =:= 0,
    remembered(links(of_chains), Masks, chain_masks(Masks)),
    \+ ( member(Mask, Masks), Above /\ Mask =\= 0, Back /\ Mask =\= 0 ).

chain_masks(Masks) :-
    findall(Mask, ( distinct(Head, chain_head(Head)), links_mask(Link, any_link(Head, Link), Mask) ), Masks).

links_mask(Role, Goal, Mask) :-
    findall(Role, Goal, Roles),
    role_mask(Roles, Mask).

stepping_link(Link) :-
    distinct(Role, stepping_role(Role)),
    any_link(Role, Link).

stepping_role(Role) :-
    shape(_, Shape),
    ( Shape = step(Role, _) ; Shape = start(Role, _) ; Shape = cut(Role, _) ).

harmful :-
    (   rival(_, _)
    ;   told_action(_, Action),
        ( Action = sole(_) ; Action = rule(_, Concept), denies(Concept) ; integer(Action), denies(Action) )
    ;   edge_range(_, Concept),
        denies(Concept)
    ;   shape(Concept, Shape),
        Concept > 3,
        \+ harmless(Shape)
    ).

denies(Concept) :-
    ( Concept < 0 ; Concept =:= 3 ).

harmless(Shape) :-
    (   Shape = and(Parts)
    ->  \+ ( member(Part, Parts), denies(Part) )
    ;   memberchk(Shape, [need(_, _, Inner), step(_, Inner), start(_, Inner), end(_, Inner)])
    ->  \+ denies(Inner)
    ;   memberchk(Shape, [hidden(_), some(_, _), all_of(_), any_of(_), leaving(_)])
    ).

%!  told_taxonomy is semidet.
%
%   The subsumptions are just the paths along the classes' own actions.

told_taxonomy :-
    \+ harmful,
    \+ edge_range(_, _),
    \+ told_action(1, _),
    \+ ( shape(Concept, Shape), Concept > 3, Shape \= need(_, _, _) ),
    \+ told_action(_, rule(_, _)).
