:- module(puns,
          [ load_puns/0,
            unmet_puns/2,               % +Graph, -Choices
            joins_classes/1,            % +Graph
            doubt_if_property/2         % +Graph, +Name
          ]).
:- use_module('../terms/notation').
:- use_module('../program/signature').
:- use_module('../program/guards').
:- use_module('../lemmas/engine').
:- use_module(concepts).
:- use_module(role_box).
:- use_module(ontology).
:- use_module(nodes).
:- use_module(graph).
:- use_module(assertions).
:- use_module(library(lists)).
:- use_module(library(pairs)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).
goal_expansion(Goal, Expanded) :- field_goal(Goal, Expanded).

/** <module> Individuals that also name classes or properties

Equal names have equal extensions. The schema has taken in the equalities that are lemmas. Where the search
makes two classes one individual, they become equivalent for the same reasons. The roles are fixed before the
search, so two properties that it makes one raise a doubt.
*/

:- dynamic pun/2.                       % Name, `class` or `property`

%!  load_puns is det.

load_puns :-
    retractall(pun(_, _)),
    forall(( signature(class_name(Name)), individual(Name) ), assertz(pun(Name, class))),
    forall(( signature(property_name(Name)), individual(Name) ), assertz(pun(Name, property))).

%!  unmet_puns(+Graph, -Choices:list) is det.
%
%   As unmet_rules/2, for the classes that are one individual and not yet equivalent.

unmet_puns(Graph, Choices) :-
    findall(Choice, ( once(pun(_, _)), namesakes(Graph, Names), unmet(Graph, Names, Choice) ), Choices).

%   Names are Name-Reasons, for all the names of a node that has several.

namesakes(Graph, [First-0|Others]) :-
    findall(Live-(Name-Reasons),
            ( individual(Name), named_node(Graph, Name, Node, 0, Reasons), get(kind, Node, named(Live)), Live \== Name ),
            Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Grouped),
    member(First-Others, Grouped).

unmet(Graph, Names, one_of([everywhere(Alike)], Reasons)) :-
    once(( member(Class-Why, Names), pun(Class, class) )),
    member(Other-Also, Names),
    Other \== Class,
    ( pun(Other, class) -> true ; guard(identified(Other)) ),
    \+ lemma(base(owl:sameAs(Class, Other))),
    equivalence(Class, Other, Alike),
    \+ made(Graph, everywhere(Alike), _),
    Reasons is Why \/ Also.
unmet(_, Names, _) :-
    findall(Role, ( member(Name-_, Names), pun(Name, property), role(Name, Role) ), Roles),
    sort(Roles, [_, _|_]),
    doubt_properties,
    fail.

equivalence(Class, Other, Concept) :-
    class_concept(Class, One),
    class_concept(Other, Two),
    negated(One, NotOne),
    negated(Two, NotTwo),
    disj([NotOne, Two], There),
    disj([NotTwo, One], Back),
    conj([There, Back], Concept).

doubt_properties :-
    assertz(doubt("what follows from two properties being one individual")).

%!  joins_classes(+Graph) is semidet.
%
%   In this model of the input, what holds of the named individuals bears on the classes.

joins_classes(Graph) :-
    get(everywhere, Graph, [_|_]).

%!  doubt_if_property(+Graph, +Name) is det.
%
%   A goal uses Name as a property, which it is only if it equals one.

doubt_if_property(Graph, Name) :-
    ( pun(Property, property), made(Graph, same(Name, Property), _) -> doubt_properties ; true ).
