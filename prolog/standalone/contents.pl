:- module(saved_contents,
          [ program_contents/1,         % -Fields
            note_missed_cases/1,        % +Depth
            unnamed_neighbour/1,        % -Fields
            unproved/2                  % +Atoms, -Unproved
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/owl_vocabulary').
:- use_module('../program/program').
:- use_module('../program/annotations').
:- use_module('../program/signature').
:- use_module('../program/rules').
:- use_module('../program/absences').
:- use_module('../amp').
:- use_module('../vanilla/live_axioms').
:- use_module('../ledger/ledger').
:- use_module('../lemmas/engine').
:- use_module('../lemmas/gaps').
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(solution_sequences)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> What a saved program must hold, and what it will miss

This runs in the worker, for `translate`, and is no part of any saved program.
*/

%!  program_contents(-Fields:list) is det.
%
%   `axioms` has [Name, N] where the Nth row of that name can fire, `given` has [Relation, Names] for what
%   those rows read of the signature, and `plain` says whether plain_intake.pl can take the rules.

program_contents([axioms=Numbered, given=Given, plain=Plain]) :-
    findall(refuted_otherwise(Predicate, _, _),  % the tableau may prove facts for the rules of such views
            ( has_negation, member(Predicate, [_, rdf:type, owl:sameAs]) ),
            Later),
    live_axioms(Later, Live),
    serving([holds(_, _, _), neg(_), clash], Live, Rows),
    findall([Name, Number], numbered_row(Rows, Name, Number), Numbered),
    findall([Relation, Names], setof(Each, given(Rows, Relation, Each), Names), Given),
    ( is_plain(Rows) -> Plain = true ; Plain = false ).

numbered_row(Rows, Name, Number) :-
    distinct(Name, member(axiom(Name, _, _, _), Rows)),
    call_nth(amp_axiom(Name, Strategy, Head, Body), Number),
    once(( member(Row, Rows), Row =@= axiom(Name, Strategy, Head, Body) )).

given(Rows, Relation, Name) :-
    signature_relation(Atom),
    Atom =.. [Relation, Name],
    is_read(Rows, Relation),
    signature(Atom),
    \+ ( memberchk(Relation, [stated_class, stated_relation, stated_link]), \+ reserved(Name) ).
given(_, annotation, Name) :-
    signature(property_name(Name)),
    pure_annotation(Name).
given(_, annotation, Name) :-                   % a fact about these says nothing of individuals
    stated_key(Predicate, Class),
    ( Class == none -> Name = Predicate, Use = stated_relation(Name) ; Name = Class, Use = stated_class(Name) ),
    \+ reserved(Name),
    \+ signature(Use).

is_read(Rows, Relation) :-
    member(axiom(_, _, _, Body), Rows),
    member(Atom, Body),
    functor(Atom, Relation, _),
    !.

is_plain(Rows) :-
    semantics(direct),
    \+ has_negation,
    \+ rule_fault(_, _),
    \+ ( signature(data_range(Name, _)), ( is_read(Rows, data_range) ; \+ reserved(Name) ) ),
    \+ ( rule_clause(_, _, Body), member(guard(_, Guard), Body), \+ is_plain_guard(Guard, Rows) ).

is_plain_guard(named(_), _).
is_plain_guard(particular(_), Rows) :-          % it rules out only what the existentials make up
    \+ memberchk(axiom(_, _, unnamed(_, _), _), Rows).

%!  note_missed_cases(+Depth) is det.
%
%   Notes the axioms that call for cases: on the facts as they stand if Depth is `lemmas`, or else on any.

note_missed_cases(lemmas) :-
    note_standing_gaps.
note_missed_cases(stated) :-
    forall(( entry(Sentence, cases, Reason, When), When \== never, \+ about_a_property(Sentence) ),
           note_gap(Sentence, cases, Reason)).

%   These call for cases only among unnamed individuals of a rare shape.

about_a_property(owl:propertyChainAxiom(_, _)).
about_a_property(rdf:type(_, Class)) :-
    characteristic(Class).

%!  unnamed_neighbour(-Fields:list) is det.
%
%   `unnamed` has a named individual, and a property that leads from it to one with no name, if there are such.

unnamed_neighbour(Fields) :-
    (   lemma(reach(Property, out, Name, Node)),
        \+ helper_name(Name),
        \+ helper_name(Property),
        helper_name(Node),
        \+ lemma(holds(Property, Name, _))
    ->  Fields = [unnamed=[Name, Property]]
    ;   Fields = []
    ).

%!  unproved(+Atoms:list, -Unproved:list) is det.

unproved(Atoms, Unproved) :-
    exclude(lemma, Atoms, Unproved).
