:- module(plain_intake,
          [ take_in/2,                  % +Sentences, -Axioms
            goal_order/2,               % +Atoms, -Ordered
            stated/1,                   % ?Atom
            signature/1,                % ?Atom
            pure_annotation/1,          % ?Property
            rule_clause/3               % ?Id, ?Head, ?Body
          ]).
:- use_module('../terms/notation').
:- use_module(written_terms).
:- use_module(given).
:- use_module(library(lists)).

/** <module> The facts and rules, and what each name is used as

This stands in for whole_intake.pl, and for all that it takes from program/, in a saved program whose rules
compute nothing. What the schema shows of each name is given, so only plain facts are looked at.
*/

:- dynamic holds/3, neg/1, signature/1, pure_annotation/1, rule_clause/3.

%!  take_in(+Sentences:list, -Axioms:list) is det.
%
%   A rule speaks only of what has a name.

take_in(Sentences, Axioms) :-
    maplist(retractall, [holds(_, _, _), neg(_), signature(_), pure_annotation(_), rule_clause(_, _, _)]),
    forall(( member(Fact, Sentences), memberchk(Fact, [holds(_, _, _), neg(_)]) ), assertz(Fact)),
    forall(listed(annotation, Property), assertz(pure_annotation(Property))),
    forall(distinct(Atom, shown(Atom)), assertz(signature(Atom))),
    forall(( horn_clause(rule, Sentences, Head, Atoms), term_variables(Atoms, Variables) ),
           ( maplist(named, Variables, Guards), append(Atoms, Guards, Body), assertz(rule_clause(_, Head, Body)) )),
    findall(Head-Atoms, horn_clause(axiom, Sentences, Head, Atoms), Axioms).

horn_clause(Kind, Sentences, Head, Body) :-
    Sentence =.. [Kind, _, Heads, Atoms],
    member(Sentence, Sentences),
    goal_order(Atoms, Body),
    ( Heads == [] -> Head = clash ; member(Head, Heads) ).

named(Variable, guard(_, named(Variable))).

%!  goal_order(+Atoms:list, -Ordered:list) is det.

goal_order(Atoms, Atoms) :-
    forall(( member(Atom, Atoms), computed(Atom, Name) ),
           throw(error(existence_error(builtin, Name), context(_, 'only --all-axioms saves every built-in')))).

computed(builtin(Name, _), Name).
computed(holds(P, _, Datatype), Datatype) :- vocabulary(P, rdf, type), vocabulary(Datatype, xsd, _).

%!  stated(?Atom) is nondet.

stated(holds(P, S, O)) :- holds(P, S, O).
stated(neg(Atom)) :- neg(Atom).

listed(Relation, Name) :-
    given(Relation, Names), Relation \== list_helper, member(Written, Names), internal(Written, Name).

shown(Atom) :- listed(Relation, Name), Atom =.. [Relation, Name].
shown(Atom) :-
    holds(P, _, O),
    (   vocabulary(P, rdf, type)
    ->  Name = O, Uses = [class_name(O), stated_class(O)]
    ;   Name = P, Uses = [property_name(P), stated_relation(P), stated_link(P)]
    ),
    \+ reserved(Name), \+ pure_annotation(Name),
    member(Atom, Uses).
