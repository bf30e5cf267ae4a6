:- module(trials,
          [ inclusion/1                 % ?Atom
          ]).
:- use_module('../terms/notation').
:- use_module('../lemmas/engine').
:- use_module('../program/signature').
:- use_module('../program/program').
:- use_module('../program/rules').
:- use_module('../lemmas/solve').
:- use_module('../ledger/ledger').
:- use_module('../program/limits').
:- use_module('../lemmas/gaps').
:- use_module('../terms/owl_vocabulary').
:- use_module('../values/literals').
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(assoc)).
:- use_module(library(ordsets)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> All inclusions between named classes, or properties, in few trials

One trial supposes a member of every class, so the unnamed individuals that they call for are worked
out once. The members are independent unless there is a clash, or one meets a named individual.
Then those that do are tried alone, or the classes in halves. Properties go likewise, with a pair of individuals each.

This is classification by the axioms of AMP alone. It takes what the contexts leave open, such as a
schema that rules derive, and a property test holds the contexts to it.
*/

%!  inclusion(?Atom) is nondet.
%
%   Atom is rdfs:subClassOf or rdfs:subPropertyOf, with an open subject.

inclusion(rdfs:subClassOf(Sub, Super)) :-
    atom(Super),
    \+ reserved(Super),
    signature(class_name(Super)),
    plain_taxonomy,
    !,
    trie_new(Seen),
    below(Seen, Super, Sub).
inclusion(holds(Relation, Sub, Super)) :-
    findall(Name, ( named(Relation, Name), \+ helper_name(Name) ), Names),
    (   var(Super)
    ->  findall(Name, ( member(Name, Names) ; annotation_property(Name), Relation == rdfs:subPropertyOf ), Found),
        exclude(==(owl:'Thing'), Found, Supers)
    ;   Supers = [Super]
    ),
    findall(Atom, ( member(Each, Supers), sample(Relation, Each, _, _, Atom) ), Sought),
    prepare(Sought),
    (   standing_cases
    ->  start_budget(0.5),
        Time = budgeted
    ;   Time = unlimited
    ),
    inclusion(Relation, Names, Supers, Time, Sub, Super).

%   The subsumptions are just the paths along the stated ones, so no trial is needed.

plain_taxonomy :-
    \+ can_clash,
    \+ has_class_expressions,
    \+ speaks_of_everything,
    \+ stated(rule(_, _, _)),
    \+ entry(_, _, _, _),
    forall(( lemma(base(rdfs:subClassOf(Sub, Super))), Sub \== Super, member(End, [Sub, Super]) ),
           ( signature(class_name(End)), ( End == owl:'Thing' -> true ; \+ reserved(End) ) )).

below(Seen, Class, Sub) :-
    trie_insert(Seen, Class),
    (   Sub = Class
    ;   lemma(base(rdfs:subClassOf(Lower, Class))),
        below(Seen, Lower, Sub)
    ).

named(rdfs:subClassOf, Class) :-
    signature(class_name(Class)).
named(rdfs:subPropertyOf, Property) :-
    signature(property_name(Property)),
    \+ reserved(Property).

sample(rdfs:subClassOf, Class, Member, _, rdf:type(Member, Class)).
sample(rdfs:subPropertyOf, Property, Subject, Object, holds(Property, Subject, Object)).

%   Where only reasoning by cases can give the whole answer, trying the halves has a time budget too.

inclusion(Relation, Batch, Supers, Time, Sub, Super) :-
    maplist(supposed_sample(Relation), Batch, Samples, Suppositions),
    supposing(Suppositions, outcome(Relation, Samples, Supers, Outcome)),
    (   Outcome = found(Found)
    ->  member(Sub-Super, Found)
    ;   Batch = [Sub]
    ->  (   nonvar(Super)
        ->  true
        ;   member(Super, Supers),
            \+ annotation_property(Super)
        ;   Relation == rdfs:subClassOf,
            Super = owl:'Nothing'
        )
    ;   Batch = [_, _|_],
        smaller_batch(Outcome, Batch, Part),
        may_go_on(Time),
        inclusion(Relation, Part, Supers, Time, Sub, Super)
    ).

smaller_batch(mixed(Suspects), Batch, Part) :-
    (   Suspects == []
    ->  length(Batch, Length),
        Half is Length // 2,
        length(First, Half),
        append(First, Second, Batch),
        member(Part, [First, Second])
    ;   (   member(Suspect, Suspects),
            Part = [Suspect]
        ;   sort(Batch, All),
            ord_subtract(All, Suspects, Part),
            Part \== []
        )
    ).

may_go_on(Time) :-
    (   ( Time == unlimited ; has_time )
    ->  true
    ;   note_gap(goal, limit, "there was no time to try each class or property by itself, within the limit case_seconds"-[]),
        fail
    ).

supposed_sample(Relation, Name, Subject-(Object-Name), Atom) :-
    atom_concat('_:xm', Name, Subject),
    atom_concat('_:xn', Name, Object),
    sample(Relation, Name, Subject, Object, Atom).

%   Outcome is found(Pairs), or mixed(Suspects) with the names whose samples are known to meet another.

outcome(_, _, _, mixed([])) :-
    lemma(clash),
    !.
outcome(Relation, [Subject-(Object-Sub)], Supers, found(Found)) :-
    !,
    sample(Relation, Super, Subject, Object, Atom),
    findall(Sub-Super, ( member(Super, Supers), lemma(Atom) ), Found),
    look_for_gaps.
outcome(Relation, Samples, Supers, Outcome) :-
    list_to_assoc(Samples, Owners),
    (   meets_a_name(_)
    ->  findall(Sub, ( meets_a_name(Member), get_assoc(Member, Owners, _-Sub) ), Meeting),
        sort(Meeting, Suspects),
        Outcome = mixed(Suspects)
    ;   sample(Relation, Super, Subject, Object, Atom),
        findall(Sub-Super, ( member(Super, Supers), lemma(Atom), get_assoc(Subject, Owners, Object-Sub) ), Found),
        look_for_gaps,
        Outcome = found(Found)
    ).

meets_a_name(Member) :-
    (   lemma(owl:hasValue(Class, Name))
    ;   lemma(owl:oneOf(Class, [Name|_]))
    ),
    \+ is_literal(Name),
    lemma(rdf:type(Member, Class)),
    helper_name(Member).
meets_a_name(Member) :-                 % a user's axiom may carry what it finds of one sample to another
    user_axiom(Id),
    rule_clause(Id, _, Body),
    term_variables(Body, Values),
    lemmas_hold(Body),
    member(Value, Values),
    atom(Value),
    ( atom_concat('_:xm', Name, Value) ; atom_concat('_:xn', Name, Value) ),
    atom_concat('_:xm', Name, Member).
