:- module(extents,
          [ range_extent/3,             % +Range, +Max, -Extent
            range_samples/2,            % +Range, -Literals
            range_is_vast/1,            % +Range
            range_subsumed/2            % +Sub, +Super
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(solution_sequences), [distinct/2, limit/2]).
:- use_module(facets, [facet_constraint/2, value_constraint_truth/3]).
:- use_module(literals, [literal_value/2, value_literal/2, datatype_space/3, known_datatype/1, value_is_exact/1]).
:- use_module(ranges, [range_condition/2, range_truth/3, value_condition_truth/3]).
:- use_module(value_cells, [value_cell/2, cell_member/2]).
:- autoload(pattern_samples, [pattern_samples/4]).

/** <module> Counting and listing the values of a data range

The values that a range names are its _points_, and each is tested by itself. The bounds and lengths that
it names cut all other values into _cells_, whose members the range cannot tell apart, so one test
decides a whole cell. Where a condition does vary within a cell, as a pattern may, it counts as unknown there.
*/

:- dynamic range_extent_cache/4.

%!  range_subsumed(+Sub, +Super) is semidet.
%
%   Every value of Sub is certainly in Super.

range_subsumed(Sub, Super) :-
    (   range_evidently_subsumed(Sub, Super)
    ->  true
    ;   range_extent(and([Sub, not(Super)]), 0, values([]))
    ).

%   These cases hold whatever the patterns and unknown datatypes in the ranges mean.
range_evidently_subsumed(Range, Range).
range_evidently_subsumed(Sub, and(Ranges)) :- forall(member(Range, Ranges), range_subsumed(Sub, Range)).
range_evidently_subsumed(or(Ranges), Super) :- forall(member(Range, Ranges), range_subsumed(Range, Super)).
range_evidently_subsumed(and(Ranges), Super) :- memberchk(Super, Ranges).
range_evidently_subsumed(Sub, or(Ranges)) :- memberchk(Sub, Ranges).
range_evidently_subsumed(restriction(Range, _), Range).

%!  range_extent(+Range, +Max, -Extent) is det.
%
%   Extent is values(Literals) if Range has exactly those values and no more than Max, `more` if it
%   certainly has more than Max, and otherwise `unknown`. Literals are canonical, in the order of values.

range_extent(Range, Max, Extent) :-
    term_hash(Range, Hash),
    (   range_extent_cache(Hash, Range, Max, Found)
    ->  true
    ;   ( roomy(Range) -> Found = more ; measure_range_extent(Range, Max, Found) ),
        assertz(range_extent_cache(Hash, Range, Max, Found))
    ),
    Extent = Found.

%!  range_samples(+Range, -Literals:list) is det.
%
%   Literals are a few values of Range: those that it names, and some from each part.

range_samples(Range, Literals) :-
    findall(Condition, range_condition(Range, Condition), Conditions),
    range_landmarks(Conditions, 0, Landmarks),
    findall(Literal, limit(8, distinct(Literal, range_sample(Range, Landmarks, Literal))), Literals).

range_sample(Range, Landmarks, Literal) :-
    (   member(point(Value), Landmarks)
    ;   occupied_cell(Range, Landmarks, cell(_, _, Members), _),
        limit(3, cell_member(Members, Value))
    ),
    candidate_truth(Range, Value, true-_),
    value_literal(Value, Literal).

%!  range_is_vast(+Range) is semidet.
%
%   Range plainly has more values than any input could use up.

range_is_vast(Range) :-
    (   roomy(Range)
    ->  true
    ;   findall(Condition, range_condition(Range, Condition), Conditions),
        range_landmarks(Conditions, 0, Landmarks),
        occupied_cell(Range, Landmarks, cell(_, Size, _), true),
        Size >= 1 000 000 000
    ->  true
    ).

%   A datatype that we do not know is taken to have values enough, and to leave enough outside it.

roomy(Range) :-
    findall(Part, conjunct(Range, Part), Found),
    sort(Found, Parts),
    (   Parts = [datatype(Datatype)]
    ->  \+ known_datatype(Datatype)
    ;   Parts \== [],
        forall(member(Part, Parts), ( Part = not(datatype(Other)), \+ known_datatype(Other) ))
    ).

conjunct(and(Ranges), Part) => member(Range, Ranges), conjunct(Range, Part).
conjunct(datatype(Datatype), _), datatype_space(Datatype, any, _) => fail.
conjunct(Range, Part) => Part = Range.

measure_range_extent(Range, Max, Extent) :-
    findall(Condition, range_condition(Range, Condition), Conditions),
    range_landmarks(Conditions, Max, Landmarks),
    findall(Value, member(point(Value), Landmarks), Points),
    length(Points, Named),
    Enough is Max + Named + 1,
    findall(Truth-Cell, occupied_cell(Range, Landmarks, Cell, Truth), Cells),
    (   member(true-cell(_, Size, _), Cells),
        Size >= Enough
    ->  Extent = more
    ;   foldl(add_cell_candidates(Enough), Cells, Points-all, Candidates-Coverage),
        candidates_extent(Candidates, Coverage, Range, Max, Extent)
    ).

%   Landmarks are point(Value), listed(Pattern) when all its matches are points, and the constraints in use.
range_landmarks(Conditions, Max, Landmarks) :-
    Wanted is min(Max + 20, 2000),
    findall(Landmark, ( member(Condition, Conditions), condition_landmark(Condition, Wanted, Landmark) ), All),
    sort(All, Landmarks).

condition_landmark(datatype(Datatype), _, bound([=], real(End))) :-
    datatype_space(Datatype, real, integers(Low, High)),
    member(End, [Low, High]),
    End \== none.
condition_landmark(one_of(Literals), _, point(Value)) :-
    member(Literal, Literals),
    literal_value(Literal, Value).
condition_landmark(facet(Facet), Wanted, Landmark) :-
    facet_constraint(Facet, Constraint),
    ( Landmark = Constraint ; constraint_landmark(Constraint, Wanted, Landmark) ).

constraint_landmark(bound(_, Value), _, point(Value)).
constraint_landmark(pattern(Pattern), Wanted, Landmark) :-
    pattern_samples(Pattern, Wanted, Texts, Coverage),
    (   Coverage == all, Landmark = listed(Pattern)
    ;   member(Text, Texts), member(Landmark, [point(string(Text)), point(uri(Text))])
    ).

occupied_cell(Range, Landmarks, Cell, Truth) :-
    value_cell(Landmarks, Cell),
    Cell = cell(Typical, _, _),
    range_truth(Range, cell_condition_truth(Typical, Landmarks), Truth),
    Truth \== false.

%   Coverage stays `all` while every cell that may meet the range has been listed in full.
add_cell_candidates(Enough, Truth-cell(_, _, Members), Values0-Coverage0, Values-Coverage) :-
    ( Truth == true -> Limit = Enough ; Limit = 300 ),
    findall(Value, limit(Limit, cell_member(Members, Value)), Listed),
    length(Listed, Count),
    ( Members \= some(_), Count < Limit -> Coverage = Coverage0 ; Coverage = some ),
    append(Listed, Values0, Values).

candidates_extent(Candidates, Coverage, Range, Max, Extent) :-
    sort(Candidates, Distinct),
    maplist(candidate_truth(Range), Distinct, Pairs),
    findall(Value, member(true-Value, Pairs), Values),
    length(Values, Count),
    (   Count > Max
    ->  Extent = more
    ;   Coverage == all, \+ memberchk(unknown-_, Pairs)
    ->  maplist(value_literal, Values, Literals),
        Extent = values(Literals)
    ;   Extent = unknown
    ).

candidate_truth(Range, Value, Truth-Value) :-
    range_truth(Range, value_condition_truth(Value), Found),
    ( Found == true, \+ value_is_exact(Value) -> Truth = unknown ; Truth = Found ).

%   cell_condition_truth(+Typical, +Landmarks, +Condition, -Truth): for the members that are not points.

cell_condition_truth(_, _, one_of(Literals), Truth) =>
    ( forall(member(Literal, Literals), literal_value(Literal, _)) -> Truth = false ; Truth = unknown ).
cell_condition_truth(Typical, _, datatype(Datatype), Truth) =>
    (   Typical = irrational(_), datatype_space(Datatype, real, rationals)
    ->  Truth = false
    ;   arg(1, Typical, Sample),
        value_condition_truth(Sample, datatype(Datatype), Truth)
    ).
cell_condition_truth(Typical, Landmarks, facet(Facet), Truth) =>
    (   facet_constraint(Facet, Constraint),
        cell_constraint_truth(Typical, Landmarks, Constraint, Found)
    ->  Truth = Found
    ;   Truth = unknown
    ).

%   Fails where the constraint may vary within the cell.
cell_constraint_truth(Typical, _, bound(Orders, Bound), Truth) :-
    Typical \= unordered(_),
    arg(1, Typical, Sample),
    value_constraint_truth(Sample, bound(Orders, Bound), Truth).
cell_constraint_truth(sized(_, Length), _, count(length, Orders, Count), Truth) :-
    value_constraint_truth(real(Length), bound(Orders, real(Count)), Truth).
cell_constraint_truth(ordered(real(N)), _, count(places, _, _), true) :-
    integer(N).
cell_constraint_truth(sized(Sample, _), Landmarks, pattern(Pattern), false) :-
    memberchk(Sample, [string(_), uri(_)]),
    memberchk(listed(Pattern), Landmarks).
cell_constraint_truth(sized(Sample, _), _, language(Range), Truth) :-
    (   Sample = tagged(Text, Tag),
        split_string(Range, "-", "", [Primary, _|_])
    ->  value_constraint_truth(tagged(Text, Tag), language(Primary), false),
        Truth = false
    ;   value_constraint_truth(Sample, language(Range), Truth)
    ).
