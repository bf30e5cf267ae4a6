:- module(user_axioms,
          [ user_axiom_gap/4            % +Head, +Body, -Reason, -When
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/owl_vocabulary').
:- use_module('../program/axiom_names').
:- use_module('../program/planner').
:- use_module(library(lists)).
:- use_module(library(apply)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> Where a user's axiom says more than the evaluators draw from it

It speaks of everything, and is run over the names, the class expressions and the arbitrary individuals
of a supposition. So the lemmas may break it where its body meets an unnamed individual, and where it
gives a name or a class expression a use that the signature or the ledger has not seen.
*/

%!  user_axiom_gap(+Head, +Body:list, -Reason, -When:list) is nondet.
%
%   As entry/4 of the ledger, for one clause of the axiom.

user_axiom_gap(Head, Body, "it is not applied to individuals that have no name"-[], When) :-
    include(is_positive, Body, Atoms),
    maplist(relation_name, [Head|Atoms], Names),
    select(Atom, Atoms, Others),
    ( about_names(Names, Atom) -> Context = [] ; include(about_names(Names), Others, Context) ),
    meets_unnamed(Atom, Tests),
    append(Context, Tests, When).
user_axiom_gap(Head, Body, "only the OWL 2 RL rules follow what it says of a class expression"-[], When) :-
    include(is_positive, Body, Atoms),
    (   concluded_class(Head, Class),
        Context = Atoms
    ;   select(holds(Predicate, _, Class), Atoms, Others),
        var(Class),
        partition(has_variable(Predicate), Others, Picking, Rest),
        include(has_variable(Class), Rest, Giving),
        append(Picking, Giving, Context),
        Predicate = rdf:type
    ),
    append(Context, [class_name(Class), unprovable([guard(Class, named(Class))])], When).
user_axiom_gap(Head, Body, "it finds a class or property that is not declared"-[], When) :-
    include(is_positive, Body, Atoms),
    naming_atoms(Head, Atoms, Names, Naming),
    member(Name, Names),
    has_variable(Name, Naming),
    Known = or([[class_name(Name)], [property_name(Name)], [data_range(Name, _)]]),
    append(Naming, [guard(Name, resource(Name)), guard(Name, named(Name)), unprovable([Known])], When).

is_positive(Atom) :-
    Atom = holds(Predicate, _, _),
    Predicate \== owl:differentFrom.

%   What stands for a class or a property has a name.

relation_name(Atom, Name) :-
    (   ( Atom = holds(Predicate, _, Object) ; Atom = neg(holds(Predicate, _, Object)) )
    ->  ( Predicate == rdf:type -> Name = Object ; Name = Predicate )
    ;   Name = none
    ).

about_names(Names, holds(_, Subject, Object)) :-
    term_variables(Names, Variables),
    term_variables(Variables-Subject-Object, All),
    All == Variables.

has_variable(Variable, Term) :-
    term_variables(Term, Variables),
    is_among(Variables, Variable).

%   An unnamed individual has classes and edges. What a chain adds to those is derived only in part.

meets_unnamed(holds(Predicate, Subject, Object), Tests) :-
    (   Predicate == rdf:type
    ->  var(Subject),
        Tests = [node(_, Subject), rdf:type(Subject, Object)]
    ;   \+ ( atom(Predicate), schema_property(Predicate, _, _) ),
        ( var(Subject) ; var(Object) )
    ->  Ways = [ [reach(Predicate, _, _, _)], [holds(Predicate, Node, _)], [holds(Predicate, _, Node)],
                 [owl:propertyChainAxiom(_, _)], [owl:'TransitiveProperty'(Predicate), owl:hasValue(_, _)]
               ],
        Tests = [node(_, Node), or(Ways)]
    ).

concluded_class(neg(Atom), Class) :-
    concluded_class(Atom, Class).
concluded_class(holds(Predicate, Subject, Object), Class) :-
    (   Predicate == rdf:type
    ->  Class = Object
    ;   ( var(Predicate) ; schema_property(Predicate, _, _) )
    ->  member(Class, [Subject, Object])
    ),
    var(Class).
