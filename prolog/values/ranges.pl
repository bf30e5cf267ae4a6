:- module(ranges,
          [ range_membership/3,         % +Literal, +Range, -Truth
            range_understood/1,         % +Range
            range_well_formed/1,        % +Range
            range_truth/3,              % +Range, :Test, -Truth
            range_condition/2,          % +Range, -Condition
            value_condition_truth/3     % +Value, +Condition, -Truth
          ]).
:- use_module(literals,
              [ literal_value/2, literal_status/2, literal_lexical/3, datatype_space/3, known_datatype/1,
                value_in_datatype/2, value_is_exact/1 ]).
:- autoload(library(lists), [member/2]).
:- autoload(facets, [facet_constraint/2, constraint_suits_space/2, value_constraint_truth/3]).

/** <module> Data ranges

A range is datatype(IRI), restriction(Range, [FacetIRI-Literal, ...]), one_of(Literals), and(Ranges),
or(Ranges) or not(Range). It is a boolean combination of _conditions_: datatype(IRI), one_of(Literals)
and facet(FacetIRI-Literal). A truth is `true`, `false` or `unknown`.
*/

:- meta_predicate range_truth(+, 2, -).

%!  range_membership(+Literal, +Range, -Truth) is det.
%
%   Truth is `unknown` if Literal is ill-typed, or the answer depends on an unknown datatype or facet.

range_membership(Literal, Range, Truth) :-
    (   literal_value(Literal, Value)
    ->  range_truth(Range, value_condition_truth(Value), Found)
    ;   literal_status(Literal, unknown_datatype)
    ->  range_truth(Range, opaque_condition_truth(Literal), Found)
    ;   Found = unknown
    ),
    Truth = Found.

%!  range_truth(+Range, :Test, -Truth) is det.
%
%   Truth is that of Range in Kleene's logic, where call(Test, Condition, Truth) decides each condition.

range_truth(and(Ranges), Test, Truth) => junction_range_truth(Ranges, Test, false, true, Truth).
range_truth(or(Ranges), Test, Truth) => junction_range_truth(Ranges, Test, true, false, Truth).
range_truth(not(Range), Test, Truth) =>
    range_truth(Range, Test, Opposite),
    memberchk(Opposite-Truth, [true-false, false-true, unknown-unknown]).
range_truth(restriction(Range, Facets), Test, Truth) =>
    findall(facet(Facet), member(Facet, Facets), Conditions),
    range_truth(and([Range|Conditions]), Test, Truth).
range_truth(Condition, Test, Truth) => call(Test, Condition, Truth).

junction_range_truth([], _, _, Truth, Truth).
junction_range_truth([Range|Ranges], Test, Decisive, SoFar, Truth) :-
    range_truth(Range, Test, Part),
    (   Part == Decisive
    ->  Truth = Decisive
    ;   Part == unknown
    ->  junction_range_truth(Ranges, Test, Decisive, unknown, Truth)
    ;   junction_range_truth(Ranges, Test, Decisive, SoFar, Truth)
    ).

%!  value_condition_truth(+Value, +Condition, -Truth) is det.

value_condition_truth(Value, datatype(Datatype), Truth) =>
    (   value_in_datatype(Value, Datatype) -> Truth = true
    ;   known_datatype(Datatype) -> Truth = false
    ;   Truth = unknown
    ).
value_condition_truth(Value, one_of(Literals), Truth) =>
    (   member(Literal, Literals), literal_value(Literal, Value)
    ->  Truth = true
    ;   enumeration_is_exact(Literals)
    ->  Truth = false
    ;   Truth = unknown
    ).
value_condition_truth(Value, facet(Facet), Truth) =>
    (   facet_constraint(Facet, Constraint)
    ->  value_constraint_truth(Value, Constraint, Truth)
    ;   Truth = unknown
    ).

enumeration_is_exact(Literals) :-
    forall(member(Literal, Literals), ( literal_value(Literal, Value), value_is_exact(Value) )).

%   Whatever its datatype means, a literal is itself, of that datatype, and an rdfs:Literal.
opaque_condition_truth(Literal, Condition, Truth) :-
    (   (   Condition = one_of(Literals), memberchk(Literal, Literals)
        ;   Condition = datatype(Datatype), datatype_space(Datatype, any, _)
        ;   literal_lexical(Literal, _, Condition)
        )
    ->  Truth = true
    ;   Truth = unknown
    ).

%!  range_condition(+Range, -Condition) is nondet.
%
%   Condition occurs in Range.

range_condition(Range, Condition) :-
    range_part(Range, Part),
    (   Part = restriction(_, Facets)
    ->  member(Facet, Facets),
        Condition = facet(Facet)
    ;   memberchk(Part, [datatype(_), one_of(_)]),
        Condition = Part
    ).

range_part(Range, Range).
range_part(Range, Part) :-
    range_operand(Range, Operand),
    range_part(Operand, Part).

range_operand(and(Ranges), Range) :- member(Range, Ranges).
range_operand(or(Ranges), Range) :- member(Range, Ranges).
range_operand(not(Range), Range).
range_operand(restriction(Range, _), Range).

%!  range_understood(+Range) is semidet.
%
%   Range has only known datatypes, valid literals, and facets that suit what they restrict.

range_understood(Range) :-
    forall(range_part(Range, Part), range_part_understood(Part)).

%!  range_well_formed(+Range) is semidet.
%
%   As range_understood/1, but any datatype will do, and so will any facet on one that we do not know.

range_well_formed(Range) :-
    forall(range_part(Range, Part),
           (   Part = datatype(_)
           ;   Part = restriction(datatype(Datatype), _), \+ known_datatype(Datatype)
           ;   range_part_understood(Part)
           )).

range_part_understood(datatype(Datatype)) => known_datatype(Datatype).
range_part_understood(one_of(Literals)) => enumeration_is_exact(Literals).
range_part_understood(restriction(Range, Facets)) =>
    forall(member(Facet, Facets),
           ( facet_constraint(Facet, Constraint), constraint_suits_range(Range, Constraint) )).
range_part_understood(Part) => memberchk(Part, [and(_), or(_), not(_)]).

constraint_suits_range(datatype(Datatype), Constraint) :-
    datatype_space(Datatype, Space, _),
    constraint_suits_space(Constraint, Space).
constraint_suits_range(restriction(Range, _), Constraint) :-
    constraint_suits_range(Range, Constraint).
constraint_suits_range(one_of(Literals), Constraint) :-
    forall(member(Literal, Literals),
           ( literal_value(Literal, Value), \+ value_constraint_truth(Value, Constraint, unknown) )).
constraint_suits_range(and(Ranges), Constraint) :-
    member(Range, Ranges),
    constraint_suits_range(Range, Constraint).
constraint_suits_range(or(Ranges), Constraint) :-
    forall(member(Range, Ranges), constraint_suits_range(Range, Constraint)).
