:- module(trees,
          [ rolled_up/3,                % +Goals, +Shown, -Rolled
            tree_holds/2                % ?Ends, +Tree
          ]).
:- use_module('../terms/notation').
:- use_module('../lemmas/gaps').
:- use_module('../values/literals').
:- use_module(concepts).
:- use_module(role_box).
:- use_module(ontology).
:- use_module(models).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(occurs)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> Existential variables, for the tableau

Atoms that are joined by existential variables into a tree say that its root belongs to a class
expression. The tableau decides that. It cannot decide a cycle, or a variable that a test uses.
*/

%!  rolled_up(+Goals:list, +Shown:list, -Rolled:list) is det.
%
%   Each tree in Goals becomes tree(Ends, tree(Atoms, Root, Expression)), where Ends are the
%   variables that it shares with the rest. What cannot be rolled up is noted as a gap.

rolled_up(Goals, Shown, Rolled) :-
    rolled_list(Goals, Goals-Shown, Shown, Rolled).

rolled_list(Goals, Whole, Shown, Rolled) :-
    partition(plain_atom, Goals, Atoms, Others),
    term_variables(Atoms, Variables),
    include(own_variable(Atoms, Whole), Variables, Own),
    trees(Atoms, Own, Shown, Trees),
    maplist(rolled_goal(Whole, Shown), Others, Rest),
    append(Trees, Rest, Rolled).

rolled_goal(Whole, Shown, Goal, Rolled) :-
    (   Goal = or(Branches)
    ->  maplist(rolled_branch(Whole, Shown), Branches, Each),
        Rolled = or(Each)
    ;   Goal = unprovable(Inner)
    ->  rolled_list(Inner, Whole, Shown, Each),
        Rolled = unprovable(Each)
    ;   ( Goal = neg(Atom) -> true ; Atom = Goal ),
        ( Atom = holds(P, _, _), about_individuals(P) -> note_if_hidden(Atom, Shown) ; true ),
        Rolled = Goal
    ).

about_individuals(Predicate) :-
    \+ ( reserved(Predicate), Predicate \== rdf:type, Predicate \== owl:sameAs, Predicate \== owl:differentFrom ).

rolled_branch(Whole, Shown, Goals, Rolled) :-
    rolled_list(Goals, Whole, Shown, Rolled).

plain_atom(neg(holds(Predicate, _, Class))) :-
    Predicate == rdf:type,
    atom(Class),
    \+ reserved(Class).
plain_atom(holds(Predicate, _, Object)) :-
    atom(Predicate),
    (   Predicate == rdf:type
    ->  atom(Object),
        ( reserved(Object) -> ( Object == owl:'Thing' ; known_datatype(Object) ) ; true )
    ;   \+ reserved(Predicate)
    ).

own_variable(Atoms, Whole, Variable) :-
    occurrences_of_var(Variable, Atoms, Count),
    occurrences_of_var(Variable, Whole, Count).

trees([], _, _, []).
trees([Atom|Atoms], Own, Shown, Goals) :-
    component([Atom], Atoms, Own, Joined, Rest),
    term_variables(Joined, Variables),
    partition(among(Own), Variables, Inner, Ends),
    (   Inner \== [],
        root(Joined, Inner, Root),
        expression(Root, Joined, Inner, [Root], _, Expression, [])
    ->  Goals = [tree(Ends, tree(Joined, Root, Expression))|Later],
        note_if_hidden(holds(_, Ends, []), Shown)
    ;   forall(member(Each, Joined), note_if_hidden(Each, Shown)),
        append(Joined, Later, Goals)
    ),
    trees(Rest, Own, Shown, Later).

component(Found, Atoms, Own, Joined, Rest) :-
    term_variables(Found, Variables),
    (   select(Atom, Atoms, Others),
        member(Variable, Variables),
        among(Own, Variable),
        \+ free_of_var(Variable, Atom)
    ->  component([Atom|Found], Others, Own, Joined, Rest)
    ;   Joined = Found,
        Rest = Atoms
    ).

root(Atoms, Inner, Root) :-
    (   member(holds(Predicate, Subject, Object), Atoms),
        Predicate \== rdf:type,
        member(Root, [Subject, Object]),
        \+ among(Inner, Root),
        \+ is_literal(Root)
    ->  true
    ;   Atoms = [First|_],
        ( First = neg(holds(_, Root, _)) -> true ; First = holds(_, Root, _) )
    ).

%   expression(+Node, +Atoms, +Inner, +Seen0, -Seen, -Parts, -Rest): uses up the atoms at and below Node.

expression(Node, Atoms0, Inner, Seen0, Seen, Parts, Rest) :-
    (   select(neg(holds(_, S, Class)), Atoms0, Atoms),
        S == Node
    ->  Parts = [outside(Class)|More],
        expression(Node, Atoms, Inner, Seen0, Seen, More, Rest)
    ;   select(holds(P, S, O), Atoms0, Atoms),
        ( S == Node, Direction = out, Next = O ; P \== rdf:type, O == Node, Direction = in, Next = S )
    ->  (   P == rdf:type
        ->  Part = class(O), Seen1 = Seen0, Atoms1 = Atoms
        ;   \+ among(Inner, Next)
        ->  Part = some(P, Direction, [just(Next)]), Seen1 = Seen0, Atoms1 = Atoms
        ;   Next == Node
        ->  Part = self(P), Seen1 = Seen0, Atoms1 = Atoms
        ;   \+ among(Seen0, Next),
            Part = some(P, Direction, Below),
            expression(Next, Atoms, Inner, [Next|Seen0], Seen1, Below, Atoms1)
        ),
        Parts = [Part|More],
        expression(Node, Atoms1, Inner, Seen1, Seen, More, Rest)
    ;   Parts = [], Seen = Seen0, Rest = Atoms0
    ).

among(Variables, Term) :-
    member(Variable, Variables),
    Variable == Term,
    !.

note_if_hidden(neg(Atom), Shown) :-
    note_if_hidden(Atom, Shown).
note_if_hidden(holds(Predicate, Subject, Object), Shown) :-
    ( Predicate == rdf:type -> term_variables(Subject, Ends) ; term_variables(Subject-Object, Ends) ),
    (   member(End, Ends),
        \+ among(Shown, End)
    ->  note_gap(goal, partly, "reasoning by cases takes an existential variable only in a tree of relations"-[])
    ;   true
    ).

%!  tree_holds(?Ends:list, +Tree) is nondet.

tree_holds(Ends, tree(_, Root, Expression)) :-
    ready_tableau,
    maplist(end_value(Expression), Ends),
    (   tree_concept(Expression, Concept)
    ->  negated(Concept, Opposite),
        (   var(Root)
        ->  \+ satisfiable([everywhere(Opposite)])
        ;   individual(Root),
            \+ satisfiable([member(Root, Opposite)])
        )
    ).

end_value(Expression, End) :-
    (   nonvar(End)
    ->  true
    ;   sub_term(Part, Expression),
        subsumes_term(some(_, out, [just(_)]), Part),
        Part = some(Property, _, [just(Other)]),
        Other == End,
        role(Property, Role),
        data_role(Role)
    ->  unsure("the data values of an unnamed individual are not listed by cases")
    ;   individual(End),
        \+ helper_name(End)
    ).

tree_concept(Parts, Concept) :-
    maplist(part_concept, Parts, Concepts),
    conj(Concepts, Concept).

part_concept(class(Class), Concept) :-
    class_concept(Class, Concept).
part_concept(outside(Class), Concept) :-
    class_concept(Class, Inside),
    negated(Inside, Concept).
part_concept(just(Name), Concept) :-
    ( is_literal(Name) -> concept(value(Name), Concept) ; individual(Name), concept(nominal(Name), Concept) ).
part_concept(self(Property), Concept) :-
    role(Property, Role),
    concept(self(Role), Concept).
part_concept(some(Property, Direction, Parts), Concept) :-
    role(Property, Forward),
    (   Direction == out
    ->  Role = Forward
    ;   data_role(Forward)
    ->  unsure("reasoning by cases does not join on a data value that is not given")
    ;   inverse(Forward, Role)
    ),
    tree_concept(Parts, Filler),
    at_least(1, Role, Filler, Concept).

unsure(Text) :-
    note_gap(goal, partly, Text-[]),
    fail.
