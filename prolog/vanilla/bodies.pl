:- module(vanilla_bodies,
          [ ordered_axiom/2,            % ?Head, -Body
            conjuncts/2,                % +Atoms, -Conjunction
            forget_axioms/0
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/owl_vocabulary').
:- use_module('../program/planner').
:- use_module('../program/signature').
:- use_module('../amp').
:- use_module(live_axioms).
:- use_module(library(apply)).
:- use_module(library(lists)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> The axioms as demo/1 gets them

Only those that can fire are given, each with its body in an order that suits what the call binds.
*/

:- dynamic
    chosen/1,                           % Hash of the rows that can fire
    row/3,                              % Hash, Head, Body
    is_ordered/1,                       % Key: the rows, and the shape of a call
    ordered/3.                          % Key, Head, Body

%!  ordered_axiom(?Head, -Body) is nondet.
%
%   Body is a conjunction. The order is worked out once for each shape of call.

ordered_axiom(Head, Body) :-
    live_rows(Rows),
    shape(Head, Shape),
    variant_sha1(Rows-Shape, Key),
    ( is_ordered(Key) -> true ; order_rows(Rows, Shape, Key) ),
    ordered(Key, Head, Body).

%!  forget_axioms is det.
%
%   The program has changed, so other axioms may fire.

forget_axioms :-
    retractall(chosen(_)).

live_rows(Hash) :-
    (   chosen(Hash)
    ->  true
    ;   live_now(Rows),
        variant_sha1(Rows, Hash),
        (   row(Hash, _, _)
        ->  true
        ;   forall(member(axiom(_, _, Head, Body), Rows), assertz(row(Hash, Head, Body)))
        ),
        assertz(chosen(Hash))
    ).

%   The shape of a call says which of its arguments have values.

shape(Atom, _), var(Atom) => true.
shape(neg(Atom), Shape) => shape(Atom, Positive), Shape = neg(Positive).
shape(Atom, Shape) =>
    Atom =.. [Name|Arguments],
    maplist(mode, Arguments, Modes),
    Shape =.. [Name|Modes].

mode(Argument, Mode) :-
    ( ground(Argument) -> Mode = bound ; Mode = free ).

order_rows(Rows, Shape, Key) :-
    findall(ordered(Key, Head, Body),
            ( bound_by(Shape, Head, Bound),
              row(Rows, Head, Atoms),
              ordered_body(Atoms, Bound, Plan),
              conjuncts(Plan, Body)
            ),
            Clauses),
    maplist(assertz, Clauses),
    assertz(is_ordered(Key)).

bound_by(Shape, _, Bound), var(Shape) => Bound = [].
bound_by(neg(Shape), Head, Bound) => Head = neg(Atom), bound_by(Shape, Atom, Bound).
bound_by(Shape, Head, Bound) =>
    Shape =.. [Name|Modes],
    foldl(bound_argument, Modes, Arguments, Bound, []),
    Head =.. [Name|Arguments].

bound_argument(bound, Argument, [Argument|Bound], Bound).
bound_argument(free, _, Bound, Bound).

%   A helper over a list may leave its arguments open, so it and what follows it stay as written.

ordered_body(Atoms, Bound, Ordered) :-
    exclude(is_hint, Atoms, Goals),
    once(( append(Free, Fixed, Goals), ( Fixed = [First|_] -> list_helper(First) ; true ) )),
    plan(cost, Free, Bound, Plan),
    append(Plan, Fixed, Ordered).

is_hint(guard(_, unless(_))).
is_hint(guard(_, at_leisure)).

%   Tests come first, then atoms with a value to look up, then whole relations; each time the schema
%   goes before the data. Last are the atoms that would open a large table.

cost(Sketch, Cost) :-
    (   ground(Sketch)
    ->  Cost = 0
    ;   is_wide(Sketch)
    ->  Cost = 5
    ;   ( has_value(Sketch) -> Least = 1 ; Least = 3 ),
        ( about_schema(Sketch) -> Cost = Least ; Cost is Least + 1 )
    ).

is_wide(neg(_)).
is_wide(holds(Predicate, _, Object)) :-
    ( var(Predicate) ; Predicate == rdf:type, var(Object) ; Predicate == owl:differentFrom ).

has_value(holds(Predicate, Subject, Object)) =>
    ( ground(Subject) ; ground(Object), Predicate \== rdf:type ).
has_value(Sketch) =>
    arg(_, Sketch, Argument),
    Argument == known.

about_schema(holds(Predicate, _, Object)) =>
    ( Predicate == rdf:type -> metaclass(Object, _) ; schema_property(Predicate, Kind, _), Kind \== individual ).
about_schema(Sketch) =>
    ( schema_relation(Sketch) ; signature_relation(Sketch) ).

%!  conjuncts(+Atoms:list, -Conjunction) is det.
%
%   Conjunction ends in `true`.

conjuncts([], true).
conjuncts([Atom|Atoms], (Atom, Rest)) :-
    conjuncts(Atoms, Rest).
