:- module(open_values,
          [ values_in_play/2,           % +Graph, -Play
            no_values_in_play/1,        % -Play
            has_open_values/1,          % +Play
            possible_holder/3,          % +Play, +Term, -Name
            node_term/4,                % +Play, +Node, -Term, -Reasons
            unknown_in/1,               % +Term
            equal_terms//3,               % +Play, ?Term, ?Other
            open_guard//2,              % +Play, +Guard
            need_values//1,             % +Term
            value_choice/4              % +Graph, +Play, +Open, -Choice
          ]).
:- use_module('../values/literals').
:- autoload('../values/comparisons', [comparison_range/4]).
:- use_module(concepts).
:- use_module(nodes).
:- use_module(data_nodes).
:- use_module(assertions).
:- use_module(library(assoc)).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(occurs)).
:- use_module(library(ordsets)).
:- use_module(library(pairs)).

goal_expansion(Goal, Expanded) :- field_goal(Goal, Expanded).

/** <module> What keys and rules see of a data value that is not given

If its ranges leave it one value, they see that literal. Otherwise it is open(Name, Id), as in assertions.pl,
and what a built-in makes of it is computed(value). A test on it holds with _provisos_:

  - escape(Assertion), which would make the test fail, and so is one more way to satisfy the rule;
  - need(Open), if the test cannot be made before the value is chosen.

A value with more candidates than there are values in play is _ample_. It can differ from all those, and does.
*/

%!  values_in_play(+Graph, -Play) is det.
%!  no_values_in_play(-Play) is det.
%!  has_open_values(+Play) is semidet.
%
%   Play has a table of the open children of the named nodes, and an index of who holds which value.

values_in_play(Graph, play(Table, Holders)) :-
    get(names, Graph, Names),
    assoc_to_list(Names, Roots),
    foldl(held_values, Roots, Held, []),
    foldl(add_copies, Held, 1, Count),
    Most is 2 << msb(Count),
    include(is_open, Held, Open),
    empty_assoc(Empty),
    foldl(add_open(Most), Open, Empty, Table),
    maplist(index_entry(play(Table, _)), Held, Entries),
    sort(Entries, Sorted),
    group_pairs_by_key(Sorted, Grouped),
    ord_list_to_assoc(Grouped, Holders).

no_values_in_play(play(Empty, Empty)) :-
    empty_assoc(Empty).

has_open_values(play(Table, _)) :-
    \+ empty_assoc(Table).

held_values(Name-Node, Held, Tail) :-
    (   get(status, Node, live),
        get(kind, Node, named(_))
    ->  data_children(Node, Children),
        foldl(held_by(Name), Children, Held, Tail)
    ;   Held = Tail
    ).

held_by(Name, Child, [Name-Child|Tail], Tail).

is_open(_-Child) :-
    get(kind, Child, data).

add_copies(_-Child, Count0, Count) :-
    get(copies, Child, Copies),
    Count is Count0 + Copies.

index_entry(Play, Name-Child, Key-Name) :-
    node_term(Play, Child, Term, _),
    ( extent_of(Play, Term, Extent), Extent \== more -> Key = scarce ; Key = Term ).

add_open(Most, Name-Child, Table0, Table) :-
    get(id, Child, Id),
    child_extent(Child, Most, Extent),
    (   Extent = values([Term])
    ->  fact_reasons(Child, Reasons)
    ;   Term = open(Name, Id),
        with_plan(Child, 0, Reasons)
    ),
    put_assoc(Id, Table0, seen(Term, Extent, Reasons), Table).

extent_of(play(Table, _), open(_, Id), Extent) :-
    get_assoc(Id, Table, seen(_, Extent, _)).

%!  possible_holder(+Play, +Term, -Name) is nondet.
%
%   No other individual has a data value that may be Term. Name stays unbound if any might.

possible_holder(Play, Term, Name) :-
    Play = play(_, Holders),
    (   get_assoc(Term, Holders, Names)
    ->  ( atom(Term), get_assoc(scarce, Holders, Others) -> ord_union(Names, Others, All) ; All = Names ),
        member(Name, All)
    ;   has_open_values(Play)
    ).

%!  node_term(+Play, +Node, -Term, -Reasons) is semidet.
%
%   Term is what a rule's variable holds for the neighbour of a named node. Fails for an unnamed individual.

node_term(Play, Node, Term, Reasons) :-
    get(kind, Node, Kind),
    (   compound(Kind)
    ->  arg(1, Kind, Term),
        Reasons = 0
    ;   Kind == data,
        Play = play(Table, _),
        get(id, Node, Id),
        get_assoc(Id, Table, seen(Term, _, Reasons))
    ).

%!  unknown_in(+Term) is semidet.
%
%   Term has an open or computed value in it.

unknown_in(Term) :-
    sub_term(Part, Term),
    compound(Part),
    ( Part = open(_, _) ; Part = computed(_) ),
    !.

%!  equal_terms(+Play, ?Term, ?Other)// is semidet.

equal_terms(Play, Term, Other) -->
    (   { Term = Other }
    ->  []
    ;   { Term = computed(_) ; Other = computed(_) }
    ->  []
    ;   { Term = open(_, _), Other = open(_, _) }
    ->  same_opens(Play, Term, Other)
    ;   { Term = open(_, _) }
    ->  equals_literal(Play, Term, Other)
    ;   { Other = open(_, _) },
        equals_literal(Play, Other, Term)
    ).

same_opens(Play, One, Other) -->
    { extent_of(Play, One, Extent), Extent \== more,
      extent_of(Play, Other, OtherExtent), OtherExtent \== more
    },
    (   { Extent = values(Values), OtherExtent = values(Others) }
    ->  { ord_intersect(Values, Others), min_member(Open, [One, Other]) }
    ;   { Extent = values(_) -> Open = One ; Open = Other }
    ),
    [need(Open)].

equals_literal(Play, Open, Literal) -->
    { is_literal(Literal),
      extent_of(Play, Open, Extent),
      (   Extent == more
      ->  Play = play(_, Holders), \+ get_assoc(Literal, Holders, _)
      ;   Extent = values(Values), literal_value(Literal, _)
      ->  ord_memberchk(Literal, Values)
      ;   true
      )
    },
    outside(Open, value(Literal)).

outside(Open, Shape) -->
    { concept(Shape, Concept), negated(Concept, Opposite) },
    [escape(within(Open, Opposite))].

%!  open_guard(+Play, +Guard)// is semidet.
%
%   As guard/1, for a Guard that has an unknown value in it.

open_guard(Play, Guard) -->
    (   { Guard = named(_) ; Guard = particular(_) ; Guard = identified(_) }
    ->  []
    ;   { Guard = (Term = Other) }
    ->  equal_terms(Play, Term, Other)
    ;   { Guard = in_range(Open, Range) ; Guard = builtin(Name, Arguments), comparison_range(Name, Arguments, Open, Range) },
        { subsumes_term(open(_, _), Open) }
    ->  outside(Open, range(Range))
    ;   need_values(Guard),
        { term_variables(Guard, Outputs), maplist(=(computed(value)), Outputs) }
    ).

%!  need_values(+Term)// is det.

need_values(Term) -->
    { findall(need(Open), ( sub_term(Open, Term), subsumes_term(open(_, _), Open) ), Needs) },
    each(Needs).

each([]) --> [].
each([Item|Items]) --> [Item], each(Items).

%!  value_choice(+Graph, +Play, +Open, -Choice) is det.
%
%   Choice gives Open a value. Where there are too many to try, a model may still be found with a sample of
%   them; if none is, the value stays untried. A node that has copies must first give them up.

value_choice(Graph, Play, Open, one_of(Assertions, Reasons)) :-
    open_node(Graph, Open, Node),
    (   get(copies, Node, 1)
    ->  fact_reasons(Node, Reasons),
        (   ( extent_of(Play, Open, values(Values)) ; few_values(Node, 256, Values) )
        ->  Rest = []
        ;   sample_values(Node, Values),
            Rest = [untried(Open)]
        ),
        unused_first(Play, Open, Values, Ordered),
        findall(equals(Open, Value), member(Value, Ordered), Assertions, Rest)
    ;   Assertions = [],
        with_plan(Node, 0, Reasons)
    ).

%   Each node starts at another place in the list, so that few of them meet by chance.

unused_first(play(_, Holders), open(_, Id), Values, Ordered) :-
    length(Values, Count),
    findall(Used-Place-Value,
            ( nth0(Index, Values, Value),
              Place is (Index + Id) mod Count,
              ( get_assoc(Value, Holders, _) -> Used = 1 ; Used = 0 )
            ),
            Ranked),
    keysort(Ranked, Sorted),
    pairs_values(Sorted, Ordered).
