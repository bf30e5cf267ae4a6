:- module(set_rules,
          [ set_rule/1,                 % -Rule
            schema_fact/1,              % -Row
            schema_key/2                % -Predicate, -Class
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/owl_vocabulary').
:- use_module('../program/program').
:- use_module('../program/guards').
:- use_module('../program/rules').
:- use_module('../amp').
:- use_module('../compiled/reshaping').
:- use_module('../lemmas/engine').
:- use_module('../lemmas/gaps').
:- use_module(set_steps).
:- use_module(library(lists)).
:- use_module(library(apply)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> The table, specialised for a database

The worker holds the schema, the rules and one fact of each class and property. It proves the atoms of an
axiom that are about the schema, and what is left of the axiom is a plain rule over the facts.
*/

%!  set_rule(-Rule) is nondet.
%
%   Rule is rule(Source, Head, Steps), where Source is axiom(Name) or rule(Id). Head is a step for an atom,
%   or equate(X, Shared): all values of X that go with the same values of Shared are the same.
%   A rule that is left out is noted as a gap.

set_rule(Rule) :-
    (   named_row(Name, Head, Written),
        maplist(staged, Written, Staged),
        once(( member(Atom, Staged), Atom \= guard(_, _), Atom \= schema(_) )),
        foldl(residue, Staged, Goals, []),
        Source = axiom(Name)
    ;   schema_property(Property, individual, _),      % the signature, for facts that are not here
        member(Ends, [[X, _], [_, X]]),
        Fact =.. [holds, Property|Ends],
        Goals = [base(Fact), guard(X, resource(X))],
        Head = owl:'Thing'(X),
        Source = axiom(ind_mentioned)
    ;   rule_clause(Id, Head, Goals),
        Source = rule(Id)
    ),
    catch(plain_rule(Source, Head, Goals, Plain), not_followed(Reason), left_out(Source, Reason)),
    sealed(Plain, Rule).

left_out(Source, Reason) :-
    ( Source = rule(_) -> note_gap(Source, ignored, Reason) ; note_gap(goal, partly, Reason) ),
    fail.

%   Whether an atom is about the schema is decided as it is written, before its names are known.

staged(Goal, Staged) :-
    ( given_by_schema(Goal) -> Staged = schema(Goal) ; Staged = Goal ).

residue(Goal, Goals, Tail) :-
    (   Goal = schema(Atom)
    ->  lemma(Atom),
        Goals = Tail
    ;   Goal = guard(Needs, Guard),
        ground(Needs)
    ->  guard(Guard),
        Goals = Tail
    ;   list_helper(Goal)
    ->  amp_axiom(_, unfolded, Goal, Body),
        foldl(residue, Body, Goals, Tail)
    ;   Goals = [Goal|Tail]
    ).

plain_rule(Source, Head, Goals, rule(Source, Conclusion, Steps)) :-
    foldl(one_way, Goals, Body, []),
    (   subsumes_term(owl:sameAs(_, _), Head),
        reshaped(rule(fact(Head), Body), [_, rule(_, [Anchor, guard(_, X \== _)|Others])])
    ->  Anchor =.. [_|Arguments],
        once(append(Shared, [_], Arguments)),
        Conclusion = equate(X, Shared),
        steps(Others, Steps)
    ;   stored_step(Head, Conclusion),
        steps(Body, Steps)
    ),
    \+ ( member(Step, Steps), ( Step == or([]) ; Step == Conclusion ) ).

one_way(Goal, Goals, Tail) :-
    (   ( Goal = holds(_, _, _) ; Goal = neg(_) )
    ->  reasons(Goal, Reasons),
        foldl(one_way, Reasons, Goals, Tail)
    ;   functor(Goal, distinct_individual, _)
    ->  once(lemma(distinct_individual(_, _, _))),
        Goals = [base(Goal)|Tail]
    ;   functor(Goal, Name, _),
        \+ memberchk(Name, [guard, base, absent])
    ->  Goals = [base(Goal)|Tail]
    ;   Goals = [Goal|Tail]
    ).

%!  schema_fact(-Row:list) is nondet.
%
%   Row is a relation and the arguments of a lemma. Plain triples that are stated are left out.

schema_fact([Relation|Arguments]) :-
    (   unstated_lemma(Atom)
    ;   Atom = owl:'Thing'(_), lemma(Atom)
    ;   Atom = holds(_, Subject, Object), stated(Atom), once(( helper_name(Subject) ; \+ atom(Object) ))
    ;   member(Atom, [neg(holds(_, _, _)), distinct_individual(_, _, _)]), lemma(base(Atom))
    ),
    stored_step(Atom, atom(Relation, Arguments)),
    forall(member(Argument, Arguments), guard(particular(Argument))).

%!  schema_key(-Predicate, -Class) is nondet.
%
%   A fact with this key that the database derives has to come back here.

schema_key(Predicate, none) :-
    schema_property(Predicate, Kind, _),
    Kind \== individual.
schema_key(rdf:type, Class) :-
    ( characteristic(Class) ; metaclass(Class, other) ).
