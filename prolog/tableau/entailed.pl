:- module(entailed,
          [ by_cases/1                  % ?Atom
          ]).
:- use_module('../terms/notation').
:- use_module('../lemmas/engine').
:- use_module('../program/signature').
:- use_module('../lemmas/suppositions').
:- use_module('../lemmas/candidates').
:- use_module('../terms/owl_vocabulary').
:- use_module('../values/literals').
:- use_module('../values/extents').
:- use_module('../program/kinds').
:- use_module(concepts).
:- use_module(role_box).
:- use_module(absorption).
:- use_module(ontology).
:- use_module(nodes).
:- use_module(assertions).
:- use_module(data_nodes).
:- use_module(models).
:- use_module(puns).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(assoc)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).
goal_expansion(Goal, Expanded) :- field_goal(Goal, Expanded).

/** <module> Goals proved by refuting their negation

What is false in one model is not entailed, and what holds in it for no reason of choice is. So a
model settles most candidates, and each further model that a test finds settles more.
*/

:- dynamic indexed/1, alias/3, classes_indexed/1, sign_of/2.

%!  by_cases(?Atom) is nondet.
%
%   Atom holds in every model of the input, which must have one. Lemmas may be left out.

by_cases(Atom) :-
    ready_tableau,
    entailed(Atom).

entailed(Atom) :-
    Atom = holds(Predicate, Subject, Object),
    var(Predicate),
    !,
    (   member(Predicate, [rdf:type, owl:sameAs])
    ;   a_property(Predicate)
    ;   forall(( member(End, [Subject, Object]), nonvar(End) ), signature(class_name(End))),
        member(Predicate, [rdfs:subClassOf, owl:equivalentClass])
    ),
    entailed(Atom).
entailed(rdf:type(Name, Class)) :-
    \+ ( atom(Class), characteristic(Class) ),
    !,
    classes_asked(Class, Asked),
    an_individual(Name),
    in_model(Graph, findall(Found, candidate_class(Graph, Name, Asked, Found), Candidates)),
    surviving(Candidates, [], Name, lemma_type(Name), Class).
entailed(rdfs:subClassOf(Sub, Class)) :-
    !,
    ( var(Sub) -> a_class(Sub) ; atom(Sub) ),
    class_concept(Sub, Concept),
    classes_asked(Class, Asked),
    (   data_range_of(Sub, Range)
    ->  ( var(Class) -> signature(data_range(Class, Wider)) ; data_range_of(Class, Wider) ),
        range_subsumed(Range, Wider)
    ;   Supposed = [new('_:xa'), member('_:xa', Concept)],
        satisfiable(Supposed, Graph, candidate_class(Graph, '_:xa', Asked), Candidates)
    ->  surviving(Candidates, Supposed, '_:xa', ==(Sub), Class)
    ;   nonvar(Class)
    ->  true
    ;   ( Class = owl:'Nothing' ; a_class(Class) )
    ).
entailed(rdfs:subPropertyOf(Sub, Super)) :-
    var(Super),
    !,
    ( Sub == owl:topObjectProperty -> true ; a_property(Sub) ),
    findall(Other, ( a_property(Other), \+ lemma(rdfs:subPropertyOf(Sub, Other)), candidate(rdfs:subPropertyOf(Sub, Other), []) ), Others),
    one_of_many(Others, [holds(Sub, '_:xa', '_:xb')], Super).
entailed(owl:sameAs(Name, Other)) :-
    !,
    an_individual(Name),
    an_individual(Other),
    Name \== Other,
    in_model(Graph, made(Graph, same(Name, Other), Reasons)),
    certain(Reasons, owl:sameAs(Name, Other)).
entailed(holds(Property, Subject, Object)) :-
    \+ reserved(Property),
    !,
    ( role(Property, Role) -> true ; individual(Property), in_model(Model, doubt_if_property(Model, Property)), fail ),
    (   var(Subject), atom(Object), \+ is_literal(Object)
    ->  inverse(Role, Inverse),
        possible_neighbour(Object, Inverse, Subject, Reasons)
    ;   an_individual(Subject),
        possible_neighbour(Subject, Role, Object, Reasons)
    ),
    certain(Reasons, holds(Property, Subject, Object)).
entailed(Atom) :-
    both(Atom, There, Back),
    !,
    holds_anyhow(There),
    once(holds_anyhow(Back)).
entailed(Atom) :-
    \+ \+ supposition(Atom, _, _),
    each_candidate(Atom, Atom, []),
    \+ lemma(Atom),
    supposition(Atom, Supposed, Conclusion),
    \+ ( Conclusion == clash, Supposed = [Fact], true_in_model(Fact) ),
    refuted(Supposed, [Conclusion]).

holds_anyhow(Atom) :-
    ( ground(Atom), lemma(Atom) -> true ; lemma(Atom) ; entailed(Atom) ).

an_individual(Name) :-
    individual(Name),
    \+ helper_name(Name).

a_class(Class) :-
    signature(class_name(Class)),
    \+ helper_name(Class).

a_property(Property) :-
    signature(property_name(Property)),
    \+ helper_name(Property),
    \+ reserved(Property),
    \+ lemma(owl:'AnnotationProperty'(Property)).

%   One model in which none of the properties holds rules them all out. Failing that, they are halved.

one_of_many(Properties, Supposed, Property) :-
    findall(holds(Each, '_:xa', '_:xb'), member(Each, Properties), Conclusions),
    Conclusions \== [],
    refuted(Supposed, Conclusions),
    (   Properties = [Property]
    ->  true
    ;   length(Properties, Length),
        Half is Length // 2,
        length(First, Half),
        append(First, Second, Properties),
        member(Part, [First, Second]),
        one_of_many(Part, Supposed, Property)
    ).

lemma_type(Name, Class) :-
    lemma(rdf:type(Name, Class)).

certain(Reasons, Atom) :-
    (   ( Reasons == 0 ; lemma(Atom) )
    ->  true
    ;   refuted([], [Atom])
    ).

true_in_model(Atom) :-
    arg(2, Atom, Subject),
    individual(Subject),
    affirmation(Atom, Assertion),
    in_model(Graph, made(Graph, Assertion, _)).

%   Classes. A candidate is Class-Concept-Reasons, where Reasons is 0 if no choice led to it.

classes_asked(Class, Asked) :-
    (   var(Class)
    ->  index_classes,
        Asked = all
    ;   findall(Each, ( atom(Class), asked_class(Class, Each) ), Asked)
    ).

asked_class(Class, Class-Concept-Evidence) :-
    class_concept(Class, Concept),
    evidence(Class, Concept, Evidence).

%   A label is short and the classes are many, so they are found from it.

index_classes :-
    program_version(Version),
    (   classes_indexed(Version)
    ->  true
    ;   retractall(classes_indexed(_)),
        retractall(sign_of(_, _)),
        forall(( a_class(Class), asked_class(Class, Asked), Asked = _-Concept-Evidence ),
               ( assertz(sign_of(Concept, Asked)), assertz(sign_of(Evidence, Asked)) )),
        assertz(classes_indexed(Version))
    ).

asked_of(Node, Asked, Each) :-
    (   Asked == all
    ->  get(concepts, Node, Concepts),
        findall(Found, ( member(Concept, [0|Concepts]), sign_of(Concept, Found) ), All),
        sort(All, List)
    ;   List = Asked
    ),
    member(Each, List).

%   What a node must have in its label if it belongs to the class.

evidence(Class, Concept, Evidence) :-
    (   shape(Concept, atom(Class)),
        trigger(Concept, Found),
        compound(Found)
    ->  arg(1, Found, Evidence)
    ;   Evidence = 0
    ).

candidate_class(Graph, Name, Asked, Class-Concept-Evidence-Reasons) :-
    named_node(Graph, Name, Node, 0, Why),
    asked_of(Node, Asked, Class-Concept-Evidence),
    (   has_concept(Node, Concept, Also)
    ->  Reasons is sign(Why \/ Also)
    ;   has_concept(Node, Evidence, _),
        negated(Concept, Opposite),
        \+ has_concept(Node, Opposite, _),
        Reasons = 1
    ).

surviving([Candidate-Reasons|Candidates], Supposed, Name, Known, Class) :-
    Candidate = First-Concept-_,
    (   Reasons \== 0,
        \+ call(Known, First),
        negated(Concept, Opposite),
        findall(Other, member(Other-_, Candidates), Asked),
        append(Supposed, [member(Name, Opposite)], Assertions),
        satisfiable(Assertions, Graph, candidate_class(Graph, Name, Asked), Still)
    ->  findall(Other-Why, ( member(Other-Why, Candidates), memberchk(Other-_, Still) ), Left),
        surviving(Left, Supposed, Name, Known, Class)
    ;   Class = First
    ;   surviving(Candidates, Supposed, Name, Known, Class)
    ).

%   Relations. The ends of a composite role are found by sending a mark along it.

possible_neighbour(Name, Role, Object, Reasons) :-
    individual(Name),
    (   composite(Role)
    ->  concept(fresh(mark), Mark),
        only(Role, Mark, Marking),
        satisfiable([member(Name, Marking)], Graph, marked(Graph, Mark), Found)
    ;   in_model(Graph, findall(Each, neighbour(Graph, Name, Role, Each), Found))
    ),
    member(Object-Reasons, Found).

marked(Graph, Mark, Name-Reasons) :-
    an_individual(Name),
    made(Graph, member(Name, Mark), Why),
    Reasons is sign(Why).

neighbour(Graph, Name, Role, Object-Reasons) :-
    named_node(Graph, Name, Node, 0, Why),
    neighbours(Node, Role, Edges),
    member(Other-Also, Edges),
    get(kind, Other, Kind),
    (   Kind == data
    ->  possible_values(Node, Other, Values),
        member(Object, Values),
        Reasons = 1
    ;   (   Kind = value(Object), Merged = 0
        ;   Kind = named(First),
            name_of(First, Object, Merged)
        ),
        Reasons is sign(Why \/ Also \/ Merged)
    ).

%   The names of the live node First, and whether a choice merged each into it.

name_of(First, Name, Reasons) :-
    program_version(Version),
    (   indexed(Version)
    ->  true
    ;   retractall(indexed(_)),
        retractall(alias(_, _, _)),
        forall(in_model(Graph, ( an_individual(Each), named_node(Graph, Each, Node, 0, Why), get(kind, Node, named(Live)) )),
               ( Sign is sign(Why), assertz(alias(Live, Each, Sign)) )),
        assertz(indexed(Version))
    ),
    alias(First, Name, Reasons).

%   Any other goal: Supposed cannot hold with all of Conclusions false.

refuted(Supposed, Conclusions) :-
    once(phrase(( foldl(supposed(Supposed), Supposed), foldl(denied, Conclusions) ), Found)),
    sort(1, @>=, Found, Ranked),
    findall(Assertion,
            (   member(_-Assertion, Ranked)
            ;   member(_-new(Name), Ranked), \+ helper_name(Name), \+ individual(Name), reach_mark(Name, Assertion)
            ),
            Assertions),
    \+ satisfiable(Assertions).

%   Names are made before they are used. An arbitrary data value is made by its first edge.

supposed(All, Atom) -->
    { Atom = holds(Predicate, Subject, Object), \+ is_literal(Subject) },
    [3-new(Subject)],
    (   { Predicate \== rdf:type, \+ is_literal(Object), \+ individual(Object), role(Predicate, Role), data_role(Role) }
    ->  (   { once(( member(First, All), arg(3, First, Object) )), First == Atom }
        ->  [2-new_value(Subject, Role, Object)]
        ;   [1-related(Subject, Role, Object)]
        )
    ;   { affirmation(Atom, Assertion) },
        ( { Predicate == rdf:type ; is_literal(Object) } -> [] ; [3-new(Object)] ),
        [1-Assertion]
    ).

denied(clash) -->
    [].
denied(Atom) -->
    { Atom = holds(Predicate, Subject, Object) },
    (   { top_property(Predicate), \+ is_literal(Object) }
    ->  [0-member(Subject, 1)]
    ;   { role(Predicate, _), \+ is_literal(Object), \+ individual(Object) }
    ->  { role(Predicate, Role), concept(fresh(mark), Mark), at_most(0, Role, Mark, None) },
        [0-member(Object, Mark), 0-member(Subject, None)]
    ;   { denial(Atom, Assertion) },
        [0-Assertion]
    ).

affirmation(holds(Predicate, Subject, Object), Assertion) :-
    (   Predicate == rdf:type
    ->  class_concept(Object, Concept),
        Assertion = member(Subject, Concept)
    ;   Predicate == owl:sameAs
    ->  \+ is_literal(Object),
        Assertion = same(Subject, Object)
    ;   role(Predicate, Role),
        Assertion = related(Subject, Role, Object)
    ).
