:- module(why_not_ways,
          [ index_lists/0,
            ways/3,                     % +Atom, +Above, -Ways
            first_step/3,               % +Atom, -Through, -Body
            rule_step/4,                % +Atom, -Id, -Names, -Body
            without_inverse/2           % +Goal, -Named
          ]).
:- use_module('../terms/notation').
:- use_module('../amp').
:- use_module('../lemmas/engine').
:- use_module('../lemmas/solve').
:- use_module('../program/guards').
:- use_module('../program/program').
:- use_module('../program/absences').
:- use_module('../program/rules').
:- use_module('../terms/owl_vocabulary').
:- use_module(trying).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(occurs)).
:- use_module(library(pairs)).
:- use_module(library(solution_sequences)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> The ways in which an atom might be proved

A step is a user's rule whose head matches, or a row of AMP whose head matches and whose schema
atoms hold. Its body is what would have to hold of the data.
*/

%!  ways(+Atom, +Above:list, -Ways:list) is det.
%
%   Each of Ways is way(Instance, Through, Names, Body): that Instance of Atom follows from Body,
%   Through a list of schema facts and perhaps a rule(Id), whose variables have Names. Steps of one
%   atom are followed, nearest first. No way needs Atom itself, or one of the atoms Above it.

ways(Atom, Above, Ways) :-
    trie_new(Seen),
    trie_insert(Seen, Atom),
    spread([node(Atom, Atom, [], Above)], Seen, 1200, Ways),
    trie_destroy(Seen).

spread([], _, _, []) :-
    !.
spread(Level, Seen, Room, Ways) :-
    at_most(Room, Level, Nodes),
    findall(Way-Next, ( member(Node, Nodes), onward(Node, Seen, Way, Next) ), Pairs),
    pairs_keys_values(Pairs, Found, Onward),
    append(Found, Later, Ways),
    append(Onward, NextLevel),
    length(Nodes, Count),
    Left is Room - Count,
    spread(NextLevel, Seen, Left, Later).

onward(node(Root, Atom, Before, Above), Seen, way(Root, Through, Names, Shown), Next) :-
    (   rule_step(Atom, Id, Names, Body),
        Sources = [rule(Id)]
    ;   ( Before == [] -> first_step(Atom, Sources, Body) ; axiom_step(Atom, Sources, Body) ),
        Names = []
    ),
    \+ ( member(Goal, Body), member(Needed, [Atom|Above]), Goal == Needed ),
    append(Before, Sources, Through),
    (   Body = [Only],
        Sources \= [rule(_)]
    ->  trie_insert(Seen, Only),
        Next = [node(Root, Only, Through, [Atom|Above])]
    ;   Next = []
    ),
    maplist(without_inverse, Body, Shown).

%!  without_inverse(+Goal, -Named) is det.
%
%   Named is Goal, with `inverse p` read as p the other way round.

without_inverse(Goal, Named) :-
    (   Goal = holds(Inverse, X, Y),
        helper_name(Inverse),
        stated(owl:inverseOf(Inverse, Property)),
        \+ helper_name(Property)
    ->  Named = holds(Property, Y, X)
    ;   Named = Goal
    ).

%!  rule_step(+Atom, -Id, -Names:list, -Body:list) is nondet.
%
%   Body is as the user wrote it, and then asks that its variables stand for things with names.
%   Names pairs each variable with variable(Id, Index), in order of first appearance, head first.

rule_step(Atom, Id, Names, Body) :-
    findall(Each, rule_clause(Each, Atom, _), Found),
    list_to_set(Found, Ids),
    member(Id, Ids),
    once(stated(rule(Id, Head, Written))),
    term_variables(Head-Written, Variables),
    foldl(variable_name(Id), Variables, Names, 0, _),
    view_atoms(Written, Positives, Negations),
    maplist(view_goal, Negations, Negated),
    term_variables(Head-Positives, Bound),
    maplist(safety_guard(Id), Bound, Guards),
    member(Conclusion, Head),
    ( user_axiom(Id) -> include(picks_relation(Conclusion), Positives, Picking) ; Picking = [] ),
    Conclusion = Atom,
    \+ \+ maplist(lemma, Picking),
    append([Positives, Negated, Guards], Body).

%   An axiom about any property is tried only for those that its vocabulary picks, as those of OWL are.

picks_relation(holds(Predicate, _, _), holds(Term, Subject, Object)) :-
    var(Predicate),
    atom(Term),
    ( Subject == Predicate -> true ; Object == Predicate ).

variable_name(Id, Variable, variable(Id, Index)=Variable, Index, Next) :-
    Next is Index + 1.

%!  first_step(+Atom, -Through:list, -Body:list) is nondet.
%
%   A step of AMP. Membership of a class expression is put down to its own parts, where they can prove it.

first_step(Atom, Through, Body) :-
    findall(step(Atom, Facts, Goals), axiom_step(Atom, Facts, Goals), All),
    include(by_own_parts, All, Own),
    ( Own == [] -> Steps = All ; Steps = Own ),
    member(step(Atom, Through, Body), Steps).

by_own_parts(step(rdf:type(_, Class), [holds(Predicate, Class, _)|_], _)) :-
    helper_name(Class),
    constructor(Predicate).

%   Of steps with the same Body, the one that rests on stated facts is kept.

axiom_step(Atom, Through, Body) :-
    ( Atom = neg(holds(Predicate, _, Object)) -> true ; Atom = holds(Predicate, _, Object) ),
    atom(Predicate),
    \+ ( Predicate == rdf:type, var(Object) ),
    findall(Derived-step(Atom, Facts, Goals),
            ( limit(500, row_step(Atom, Facts, Goals)), ( maplist(stated, Facts) -> Derived = 0 ; Derived = 1 ) ),
            Found),
    keysort(Found, Steps),
    distinct(Atom-Body, member(_-step(Atom, Through, Body), Steps)).

row_step(Atom, Through, Body) :-
    row(Atom, Strategy, Schema, Data),
    schema_holds(Strategy, Schema),
    foldl(unfolded, Data, Body, []),
    \+ ( member(Goal, Body), subsumes_term(owl:'Nothing'(_), Goal) ),
    foldl(schema_facts, Schema, Through, []).

schema_holds(forward, Schema) :-
    (   walks_list(Schema, Fact, Member, Rest),
        nonvar(Member)
    ->  listed(Member, Fact),
        maplist(base_lemma, Rest)
    ;   maplist(base_lemma, Schema)
    ).
schema_holds(backward, Schema) :-
    lemmas_hold(Schema).

walks_list([Fact, guard(_, member(Member, List))|Rest], Fact, Member, Rest) :-
    Fact = holds(_, _, List).

%!  index_lists is det.
%
%   Prepares for ways/3 on the schema as it now stands, so that no step has to search every list.

:- dynamic listed/2.

index_lists :-
    retractall(listed(_, _)),
    forall(( row(_, forward, Schema, _), walks_list(Schema, Fact, Member, _), base_lemma(Fact),
             arg(3, Fact, List), guard(member(Member, List))
           ),
           assertz(listed(Member, Fact))).

base_lemma(Goal) :-
    ( Goal = guard(_, Guard) -> guard(Guard) ; lemma(base(Goal)) ).

unfolded(Goal, Body, Tail) :-
    (   Goal = guard(_, X \== Y)
    ->  Body = [different(X, Y)|Tail]
    ;   list_helper(Goal)
    ->  amp_axiom(_, unfolded, Goal, Parts),
        foldl(unfolded, Parts, Body, Tail)
    ;   Body = [Goal|Tail]
    ).

schema_facts(Goal, Facts, Tail) :-
    (   Goal = holds(_, _, _)
    ->  Facts = [Goal|Tail]
    ;   amp_axiom(_, _, Goal, Body),
        maplist(base_lemma, Body)
    ->  foldl(schema_facts, Body, Facts, Tail)
    ;   Facts = Tail
    ).

%   row(?Head, ?Strategy, ?Schema, ?Data): a row of AMP that concludes a fact from other facts.

:- dynamic row/4.

split_rows :-
    retractall(row(_, _, _, _)),
    forall(split_row(Head, Strategy, Schema, Data), assertz(row(Head, Strategy, Schema, Data))).

split_row(Head, Strategy, Schema, Data) :-
    member(Strategy, [forward, backward]),
    amp_axiom(_, Strategy, Head, Body),
    ( Head = holds(_, _, _) ; Head = neg(_) ),
    \+ mentions_helper(Head-Body),
    foldl(place, Body, []-[], Schema-Data),
    Data \== [].

place(Goal, Schema0-Data0, Schema-Data) :-
    (   about_schema(Goal, Schema0)
    ->  append(Schema0, [Goal], Schema),
        Data = Data0
    ;   about_data(Goal, Schema0, Written),
        append(Data0, [Written], Data),
        Schema = Schema0
    ).

about_schema(guard(Needs, _), Schema) :-
    forall(member(Variable, Needs), contains_var(Variable, Schema)).
about_schema(holds(Predicate, _, Object), _) :-
    (   Predicate == rdf:type
    ->  reserved(Object),
        Object \== owl:'Thing'
    ;   reserved(Predicate),
        \+ memberchk(Predicate, [owl:sameAs, owl:differentFrom])
    ).
about_schema(some(_, _, _), _).
about_schema(at_most(_, _, _, _), _).
about_schema(data_range(_, _), _).
about_schema(incompatible(_, _), _).
about_schema(exclusive(_, _), _).

about_data(Goal, Schema, Written) :-
    (   Goal = guard(_, in_range(Value, Range)),
        member(data_range(Name, Same), Schema),
        Same == Range
    ->  Written = rdf:type(Value, Name)
    ;   ( Goal = holds(_, _, _) ; Goal = guard(_, _) ; list_helper(Goal) )
    ->  Written = Goal
    ).

:- initialization(split_rows, now).
