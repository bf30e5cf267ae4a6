:- module(hierarchies,
          [ hierarchies/2               % :Write, -Fields
          ]).
:- use_module('../contexts/subsumers').
:- use_module(class_hierarchy).
:- use_module(property_hierarchy).

/** <module> Classification as a job of its own
*/

:- meta_predicate hierarchies(1, -).

%!  hierarchies(:Write, -Fields:list) is det.
%
%   Write is as for class_hierarchy/2. Fields has `consistency`, and unless that is `no_model` also
%   `open_classes`, `properties` and `open_properties`. It is empty if a limit on size was reached.

hierarchies(Write, Fields) :-
    ( with_contexts(1, classified(Write, Found)) -> Fields = Found ; Fields = [] ).

classified(Write, [consistency=Outcome|Fields]) :-
    consistency(Outcome),
    (   Outcome == no_model
    ->  Fields = []
    ;   class_hierarchy(Write, Classes),
        property_hierarchy(Rows, Properties),
        Fields = [open_classes=Classes, properties=Rows, open_properties=Properties]
    ).
