:- module(opaque,
          [ opaque_entry/4,             % ?Sentence, ?Use, ?Reason, ?When
            opaque_in_goal/2,           % +Goals, -Reason
            relatives/2,                % +Property, -Properties
            opaque_range/1,             % +Range
            undecided_member/3          % +Class, ?Value, -Guard
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/owl_vocabulary').
:- use_module('../values/literals').
:- use_module('../program/program').
:- use_module('../program/annotations').
:- use_module('../program/signature').
:- use_module('../program/rules').
:- use_module('../program/guards').
:- autoload('../values/ranges', [range_understood/1, range_well_formed/1]).
:- use_module(library(lists)).
:- autoload(library(occurs), [sub_term/2, occurrences_of_var/3]).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> Where a value that we cannot read may matter

A datatype outside the map is a set of values of which nothing else is known. Its literal is equal to
itself and belongs to it. That is all that is needed, unless something compares the value with
another, or tests it against another range. An ill-typed annotation value is treated alike.
*/

%!  opaque_entry(?Sentence, ?Use, ?Reason, ?When) is nondet.
%
%   As entry/4 of the ledger, for the sentences that hold such a literal.

opaque_entry(Atom, Use, Reason, When) :-
    (   var(Atom)
    ->  findall(Each, doubtful_literal(holds(Each, _, _), _), Found),
        sort(Found, Predicates),
        member(Predicate, Predicates)
    ;   Atom = holds(Predicate, _, _),
        \+ \+ doubtful_literal(Atom, _)
    ),
    Atom = holds(Predicate, _, Value),
    uses_of(Predicate, Uses),
    doubtful_literal(Atom, Status),
    doubt(Status, Value, Reason),
    (   Status == ill_typed,
        \+ annotates(Atom)
    ->  When = []
    ;   matters(Atom, Uses, Condition)
    ->  When = Condition
    ;   Status == ill_typed,
        When = never
    ),
    ( Status == unknown_datatype, When \== [] -> Use = latent ; Use = partly ).

doubt(ill_typed, Value, "{} is ill-typed: its datatype has no such value"-[Value]).
doubt(unknown_datatype, Value, "the datatype of {} is not one that we know"-[Value]).

matters(owl:hasValue(Restriction, Value), _, When) :-
    !,
    stated(owl:onProperty(Restriction, Property)),
    uses_of(Property, Uses),
    (   matters_at_once(Value, Uses)
    ->  When = []
    ;   When = [holds(Property, _, Other), guard(Other, literal(Other)), guard(Other, Other \== Value)]
    ).
matters(holds(_, Subject, Value), Uses, When) :-
    (   matters_at_once(Value, Uses)
    ->  When = []
    ;   findall([holds(Property, Owner, Other), guard(Other, literal(Other)), guard(Other, Other \== Value)],
                ( member(counted(Property), Uses), Owner = Subject ; member(key(Property), Uses) ),
                [Plan|Plans]),
        When = [or([Plan|Plans])]
    ).

matters_at_once(Value, Uses) :-
    member(Use, Uses),
    (   Use = range(Range)
    ->  guard(undecided_in(Value, Range))
    ;   Use = value(Other)
    ->  Other \== Value
    ;   Use == compared
    ),
    !.

%   uses_of(+Property, -Uses): what the input does with the values of Property and of those linked to it.

uses_of(Property, Uses) :-
    (   schema_property(Property, _, _)
    ;   reserved(Property), \+ annotation_property(Property), \+ inert_term(Property), \+ vocabulary(Property, owl, _),
        Property \== rdf:value
    ),
    !,
    Uses = [compared].
uses_of(Property, Uses) :-
    relatives(Property, Properties),
    findall(Use, ( member(Each, Properties), use(Each, Use) ), Found),
    sort(Found, Uses).

%!  relatives(+Property, -Properties:list) is det.
%
%   Properties are Property and those that stated inclusions link it to, either way.

relatives(Property, Properties) :-
    relatives([Property], [Property], Properties).

relatives([], All, All).
relatives([Property|Pending0], Seen0, All) :-
    findall(Other,
            ( member(Link, [rdfs:subPropertyOf, owl:equivalentProperty, owl:sameAs]),
              (   stated(holds(Link, Property, Other))
              ;   Property \== owl:topDataProperty, stated(holds(Link, Other, Property))
              ),
              \+ memberchk(Other, Seen0)
            ),
            Found),
    sort(Found, New),
    append(New, Seen0, Seen),
    append(New, Pending0, Pending),
    relatives(Pending, Seen, All).

use(Property, range(Range)) :-
    (   stated(rdfs:range(Property, Class)),
        \+ pure_annotation(Property)
    ;   stated(owl:onProperty(Restriction, Property)),
        member(Part, [owl:someValuesFrom, owl:allValuesFrom, owl:onDataRange]),
        stated(holds(Part, Restriction, Class))
    ),
    signature(data_range(Class, Range)).
use(Property, Use) :-
    stated(owl:onProperty(Restriction, Property)),
    (   stated(owl:hasValue(Restriction, Value)),
        Use = value(Value)
    ;   member(Count, [ owl:minCardinality, owl:maxCardinality, owl:cardinality, owl:minQualifiedCardinality,
                        owl:maxQualifiedCardinality, owl:qualifiedCardinality
                      ]),
        stated(holds(Count, Restriction, _)),
        Use = counted(Property)
    ).
use(Property, counted(Property)) :-
    stated(owl:'FunctionalProperty'(Property)).
use(Property, key(Property)) :-
    (   stated(owl:'InverseFunctionalProperty'(Property))
    ;   stated(owl:hasKey(_, Key)), guard(member(Property, Key))
    ).
use(Property, compared) :-
    (   stated(owl:propertyDisjointWith(Property, _))
    ;   stated(owl:propertyDisjointWith(_, Property))
    ;   stated(owl:'AllDisjointProperties'(Group)), stated(owl:members(Group, Members)), guard(member(Property, Members))
    ;   stated(neg(holds(Property, _, _)))
    ;   stated(rule(_, Head, Body)),
        (   member(neg(holds(Property, _, _)), Head)
        ;   member(holds(Predicate, _, _), Head), Predicate \== rdf:type, Predicate \== owl:sameAs,
            ( var(Predicate) ; schema_property(Predicate, _, _) )
        ;   member(neg(holds(Property, _, _)), Body)
        ;   member(holds(Property, _, Value), Body), is_tested(Value, Head-Body)
        )
    ).

is_tested(Value, Whole) :-
    (   var(Value)
    ->  occurrences_of_var(Value, Whole, Count),
        Count > 1
    ;   is_literal(Value)
    ).

%!  opaque_in_goal(+Goals:list, -Reason) is nondet.
%
%   The goal itself compares or tests a value that we cannot read.

opaque_in_goal(Goals, "{} is a datatype that we do not know"-[Class]) :-
    sub_term(Atom, Goals),
    subsumes_term(holds(_, _, _), Atom),
    Atom = holds(Predicate, Subject, Object),
    (   Predicate == rdf:type
    ->  Class = Object
    ;   atom(Predicate),
        memberchk(Predicate, [rdfs:subClassOf, owl:equivalentClass, owl:disjointWith]),
        member(Class, [Subject, Object])
    ),
    atom(Class),
    signature(data_range(Class, Range)),
    opaque_range(Range).
opaque_in_goal(Goals, Reason) :-
    \+ \+ doubtful_literal(_, unknown_datatype),
    sub_term(Atom, Goals),
    subsumes_term(holds(_, _, _), Atom),
    Atom = holds(Predicate, _, Object),
    is_tested(Object, Goals),
    once(( opaque_value(Predicate, Value), Value \== Object )),
    doubt(unknown_datatype, Value, Reason).
opaque_in_goal(Goals, Reason) :-
    sub_term(Atom, Goals),
    subsumes_term(holds(_, _, _), Atom),
    Atom = holds(Predicate, _, Value),
    is_literal(Value),
    literal_status(Value, unknown_datatype),
    \+ pure_annotation(Predicate),
    \+ \+ ( stated(holds(Predicate, _, Other)), Other \== Value ),
    doubt(unknown_datatype, Value, Reason).

opaque_value(Predicate, Value) :-
    ( atom(Predicate) -> relatives(Predicate, Properties), member(Property, Properties) ; true ),
    (   doubtful_literal(holds(Property, _, Value), unknown_datatype),
        \+ pure_annotation(Property),
        \+ ( var(Predicate), reserved(Property) ),
        ( semantics(rdf) -> relates_individuals(Property), \+ annotation_property(Property) ; true )
    ;   doubtful_literal(owl:hasValue(Restriction, Value), unknown_datatype),
        stated(owl:onProperty(Restriction, Property))
    ).

%!  opaque_range(+Range) is semidet.
%
%   Range names a datatype that we do not know, and has no other fault.

opaque_range(Range) :-
    \+ range_understood(Range),
    range_well_formed(Range).

%!  undecided_member(+Class, ?Value, -Guard) is semidet.
%
%   Class is an opaque range, and Guard holds of a literal that may or may not be in it.

undecided_member(Class, Value, guard(Value, undecided_in(Value, Range))) :-
    signature(data_range(Class, Range)),
    opaque_range(Range).
