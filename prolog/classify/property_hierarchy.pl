:- module(property_hierarchy,
          [ property_hierarchy/2        % -Rows, -Open
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/owl_vocabulary').
:- use_module('../terms/progress').
:- use_module('../program/program').
:- use_module('../program/annotations').
:- use_module('../contexts/role_table').
:- use_module('../contexts/concept_table').
:- use_module('../contexts/actions').
:- use_module('../contexts/probes').
:- use_module('../contexts/subsumers').
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(pairs)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> The superproperties of every property
*/

%!  property_hierarchy(-Rows:list, -Open:list) is det.
%
%   Rows has [Name|Supers] for each property, and Open the names that may have more.

property_hierarchy(Rows, Open) :-
    findall(Role-Name, ( stated_property(Name), \+ reserved(Name), \+ helper_name(Name), role(Name, Role) ), Found),
    sort(Found, Properties),
    exclude(annotating, Properties, Logical),
    pairs_keys(Logical, Roles),
    role_mask(Roles, All),
    dict_pairs(Names, names, Properties),
    findall([Name|Supers]-Status,
            ( member_in_progress(properties, Role-Name, Properties), supers(Role, All, Names, Supers, Status) ),
            Results),
    pairs_keys(Results, Rows),
    findall(Name, member([Name|_]-open, Results), Open).

annotating(_-Name) :-
    pure_annotation(Name).

stated_property(Name) :-
    (   role_name(Name)
    ;   metaclass(Class, property),
        keyed_fact(rdf:type, Class, holds(_, Name, _))
    ;   stated_key(Name, none),
        Name \== mo:viewDefinition
    ;   member(Predicate, [rdfs:domain, rdfs:range, rdfs:subPropertyOf]),
        keyed_fact(Predicate, none, holds(_, Subject, Object)),
        ( Name = Subject ; Predicate == rdfs:subPropertyOf, Name = Object )
    ;   stated(rule(_, Head, _)),
        ( member(holds(Name, _, _), Head) ; member(neg(holds(Name, _, _)), Head) )
    ),
    atom(Name),
    Name \== mo:viewDefinition,
    sub_atom(Name, 0, 1, _, <).

supers(Role, All, Names, Supers, Status) :-
    roles_above(Role, Told),
    Others is All /\ \ Told,
    (   getbit(All, Role) =:= 0
    ->  Found = [], Status = closed
    ;   covered(Role, Others, Truth),
        Truth \== true
    ->  Found = [],
        ( Truth == false -> Status = closed ; Status = open )
    ;   covered(Role, 0, true)
    ->  Found = [bottom], Status = closed
    ;   findall(Other, role_in(Others, Other), Candidates),
        findall(Super, among(Candidates, Role, Super), Found),
        ( memberchk(unknown, Found) -> Status = open ; Status = closed )
    ),
    findall(Name, ( ( role_in(Told, Super) ; member(Super, Found) ), super_name(Super, Role, Names, Name) ), Supers).

super_name(Super, Role, Names, Name) :-
    (   Super == bottom
    ->  ( data_role(Role) -> Name = owl:bottomDataProperty ; Name = owl:bottomObjectProperty )
    ;   integer(Super),
        get_dict(Super, Names, Name)
    ).

%   One model rules out all the candidates. Failing that, they are halved.

among(Candidates, Role, Super) :-
    length(Candidates, Length),
    Half is Length // 2,
    length(First, Half),
    append(First, Second, Candidates),
    member(Part, [First, Second]),
    Part \== [],
    role_mask(Part, Mask),
    covered(Role, Mask, Truth),
    (   Truth == unknown -> Super = unknown
    ;   Truth == true,
        ( Part = [Super] -> true ; among(Part, Role, Super) )
    ).

%   Edges between named individuals that nothing in the schema feels are not in the model.

covered(Role, Avoided, Truth) :-
    probe(Role, Avoided, Core),
    outcome(new, Core, Outcome),
    (   Outcome == unsatisfiable
    ->  Truth = true
    ;   Outcome = model(_, Label),
        \+ ( member(Concept, Label), shape(Concept, nominal(_)) )
    ->  Truth = false
    ;   Truth = unknown
    ).
