:- module(concept_table,
          [ clear_concept_table/0,
            seal_concept_table/0,
            concept_capacity/1,         % -Capacity
            concept_count/1,            % -Count
            concept/2,                  % +Shape, -Concept
            concept/3,                  % +Shape, -Concept, -Age
            shape/2,                    % +Concept, ?Shape
            class/2,                    % +Name, -Class
            known_class/2,              % +Name, -Class
            class_name/2,               % ?Class, ?Name
            add_action/2,               % +Concept, +Action
            told_action/2,              % ?Concept, ?Action
            remembered/3                % +Key, -Value, :Goal
          ]).
:- use_module('../program/limits').
:- use_module(library(apply)).

/** <module> Concepts as numbers

The user's classes are the even numbers from 2. 1 is the top concept and 3 the bottom, and every other
odd number has a shape, which actions.pl lists. A negative number is the complement of a concept.
*/

:- meta_predicate remembered(+, -, 0).

%!  shape(+Concept, ?Shape) is semidet.
%!  class_name(?Class, ?Name) is nondet.
%!  told_action(?Concept, ?Action) is nondet.
%!  concept_capacity(-Capacity) is semidet.
%
%   No concept will be above Capacity. It is known once the table is sealed.

:- dynamic shape/2, class_name/2, told_action/2, concept_capacity/1, numbers/1.

%!  clear_concept_table is det.

clear_concept_table :-
    forall(retract(numbers(Old)), trie_destroy(Old)),
    maplist(retractall, [shape(_, _), class_name(_, _), told_action(_, _), concept_capacity(_)]),
    trie_new(Numbers),
    assertz(numbers(Numbers)),
    set_flag(context_classes, 2),
    set_flag(context_shapes, 1),
    concept(top, 1),
    concept(bottom, 3).

%!  seal_concept_table is det.
%
%   The input has been read. Reasoning may add as many concepts again, and case_concepts more.

seal_concept_table :-
    get_flag(context_classes, Classes),
    get_flag(context_shapes, Shapes),
    limit(case_concepts, Spare),
    Capacity is max(Classes, 2 * Shapes + 2 * min(Spare, 5 000 000) + 2),
    assertz(concept_capacity(Capacity)).

%!  concept_count(-Count) is det.

concept_count(Count) :-
    get_flag(context_classes, Classes),
    get_flag(context_shapes, Shapes),
    Count is (Classes + Shapes) // 2.

%!  concept(+Shape, -Concept) is det.
%!  concept(+Shape, -Concept, -Age) is det.
%
%   Age is `new` the first time, and `old` after that.
%
%   @throws budget_spent(Reason) if the table is full.

concept(Shape, Concept) :-
    concept(Shape, Concept, _).

concept(Shape, Concept, Age) :-
    numbers(Numbers),
    (   trie_lookup(Numbers, Shape, Known)
    ->  Age = old
    ;   flag(context_shapes, Known, Known+2),
        ( concept_capacity(Capacity), Known > Capacity -> within_size(case_concepts, inf) ; true ),
        trie_insert(Numbers, Shape, Known),
        assertz(shape(Known, Shape)),
        Age = new
    ),
    Concept = Known.

%!  class(+Name, -Class) is det.
%!  known_class(+Name, -Class) is semidet.

class(Name, Class) :-
    numbers(Numbers),
    (   trie_lookup(Numbers, Name, Known)
    ->  true
    ;   get_flag(context_classes, Known),
        Next is Known + 2,
        set_flag(context_classes, Next),
        trie_insert(Numbers, Name, Known),
        assertz(class_name(Known, Name))
    ),
    Class = Known.

known_class(Name, Class) :-
    numbers(Numbers),
    trie_lookup(Numbers, Name, Class).

%!  add_action(+Concept, +Action) is det.

add_action(Concept, Action) :-
    ( Action == Concept -> true ; Action == 1 -> true ; assertz(told_action(Concept, Action)) ).

%!  remembered(+Key, -Value, :Goal) is det.
%
%   Goal gives Value, and runs once for each ground Key, which is no shape, until the table is cleared.

remembered(Key, Value, Goal) :-
    numbers(Numbers),
    (   trie_lookup(Numbers, Key, Known)
    ->  Value = Known
    ;   once(Goal),
        trie_update(Numbers, Key, Value)
    ).
