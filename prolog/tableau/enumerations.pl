:- module(enumerations,
          [ clear_enumerations/0,
            enumeration/2,              % +Concept, -Names
            value_enumeration/3,        % +Role, +Filler, -Values
            target/3                    % +Concept, -Way, -Name
          ]).
:- use_module('../values/extents').
:- use_module(concepts).
:- use_module(role_box).
:- use_module(absorption).
:- use_module(library(lists)).
:- use_module(library(apply)).

/** <module> Concepts whose members are listed

A value in such a concept needs no node of its own: the search picks one of the names.
*/

:- dynamic known_enumeration/2, known_target/2.

%!  clear_enumerations is det.

clear_enumerations :-
    retractall(known_enumeration(_, _)),
    retractall(known_target(_, _)).

%!  enumeration(+Concept, -Names:list) is semidet.
%
%   The input says that each member of Concept is one of a few Names.

enumeration(Concept, Names) :-
    (   known_enumeration(Concept, Known)
    ->  true
    ;   assertz(known_enumeration(Concept, none)),      % for a cycle of inclusions
        (   listed(Concept, Known)
        ->  retract(known_enumeration(Concept, none)),
            assertz(known_enumeration(Concept, Known))
        ;   Known = none
        )
    ),
    Known \== none,
    Names = Known.

listed(Concept, Names) :-
    shape(Concept, Shape),
    (   Shape = nominal(Name)
    ->  Names = [Name]
    ;   Shape = not(and(Opposites))
    ->  maplist(negated, Opposites, Parts),
        maplist(enumeration, Parts, Lists),
        append(Lists, All),
        list_to_set(All, Names),
        length(Names, Length),
        Length =< 128
    ;   ( Shape = and(Parts) -> member(Wider, Parts) ; implies(Concept, Wider) ),
        enumeration(Wider, Names)
    ).

%!  value_enumeration(+Role, +Filler, -Values:list) is semidet.
%
%   A value of Role in Filler is one of a few Values. If those are literals, they all lie in Filler.

value_enumeration(Role, Filler, Values) :-
    (   data_role(Role)
    ->  ( Filler =:= 0 -> Ranges = Wider ; shape(Filler, range(Own)), Ranges = [Own|Wider] ),
        findall(Range, ( role_range(Role, Concept), shape(Concept, range(Range)) ), Wider),
        Ranges \== [],
        range_extent(and(Ranges), 16, values(Values))
    ;   once(( ( Concept = Filler ; role_range(Role, Concept) ), enumeration(Concept, Values) ))
    ).

role_range(Role, Range) :-
    inverse(Role, Inverse),
    super_roles(Inverse, Supers),
    member(Super, Supers),
    role_domain(Super, Range).

%!  target(+Concept, -Way, -Name) is semidet.
%
%   A member of Concept is Name, if Way is `same`. Otherwise Way is a role, and leads from it to Name.

target(Concept, Way, Name) :-
    (   known_target(Concept, Known)
    ->  true
    ;   shape(Concept, Shape),
        ( shape_target(Shape, Known) -> true ; Known = none ),
        assertz(known_target(Concept, Known))
    ),
    Known = Way-Name.

shape_target(nominal(Name), same-Name).
shape_target(min(1, Role, Filler), Role-Name) :-
    conjuncts(Filler, Parts),
    member(Part, Parts),
    shape(Part, nominal(Name)).
