:- encoding(utf8).
:- module(standalone,
          [ op(990, xfx, <-),
            op(950, xfy, ∧),
            op(700, fy, ¬),
            op(650, xfx, ^^),
            op(650, xfx, @),
            demo/1                      % +Goal
          ]).
:- use_module('../terms/notation', [helper_name/1, conjunction/2, vocabulary/3, expand_names/2]).
:- use_module('../program/program', [add_sentence/1, take_arrivals/1, canonical_terms/2]).
:- use_module('../program/signature', [schema_sentence/2, declare/2]).
:- use_module('../program/rules', [admit_rule/1, data_range_test/2, unknown_builtin/2]).
:- use_module('../program/planner', [plan/4]).
:- use_module('../lemmas/tautologies', [uninformative/1]).
:- use_module('../values/literals', [is_literal/1, literal_lexical/3, value_literal/2]).
:- use_module('../demo', []).
:- use_module(library(apply)).
:- use_module(library(error)).
:- use_module(library(lists)).
:- use_module(library(terms), [foldsubterms/5]).

/** <module> demo/1 in a saved meta-program

The statements and goals of a saved program are written for people, as in f:uncleOf(f:'M02', X).
The interpreter works on holds/3 over N-Triples atoms. This module stands between the two.
*/

:- multifile user:prefix/2, user:statement/1, user:meta_statement/1, user:axiom/1, user:view_statement/1.
:- multifile take_in/0.                 % in standalone_strata.pl
:- dynamic loaded/0.

%!  demo(+Goal) is nondet.
%
%   Goal follows from the saved program. Each answer comes once. Open goals leave out helper names
%   and tautologies.

demo(Goal) :-
    with_mutex(standalone, load_statements),
    foldsubterms(open_name, Goal, Closed, [], OpenNames),
    term_variables(Closed, Variables),
    copy_term(Variables-Closed, Values-Copy),
    goal_plan(Copy, Atoms, Plan),
    include(is_open, Atoms, Open),
    findall(Values,
            ( demo:demo(Plan),
              \+ ( member(Value, Values), helper_name(Value) ),
              \+ ( member(Atom, Open), uninformative(Atom) )
            ),
            Found),
    sort(Found, Answers),
    member(Answer, Answers),
    maplist(written, Answer, Variables),
    maplist(has_local_name, OpenNames).

%   In f:X the whole name is asked for, and X is then its local part.

open_name(Written, Name, Names, [Written=Name|Names]) :-
    nonvar(Written),
    Written = Prefix:Local,
    atom(Prefix),
    var(Local).

has_local_name((Prefix:Local)=Written) :-
    internal(Written, Name),
    prefixed(Name, Prefix, Local).

goal_plan(Goal, Atoms, Conjunction) :-
    phrase(atoms(Goal), Spelt),
    canonical_terms(Spelt, Atoms),
    forall(( member(Atom, Atoms), unknown_builtin(Atom, _) ), existence_error(builtin, Atom)),
    maplist(data_range_test, Atoms, Goals),
    (   plan(open_arguments, Goals, [], Plan)
    ->  append(Plan, [true], Conjuncts),
        conjunction(Conjuncts, Conjunction)
    ;   instantiation_error(Goal)
    ).

open_arguments(Atom, Count) :-
    term_variables(Atom, Variables),
    length(Variables, Count).

%   owl:'Thing'(X) asks for the individuals, so its answers are not tautologies to hide.

is_open(Atom) :-
    \+ ground(Atom),
    expand_names(owl:'Thing'(_), Individuals),
    \+ subsumes_term(Individuals, Atom).

%   The program is read when the first goal is asked.

load_statements :-
    loaded,
    !.
load_statements :-
    forall(( user:statement(Clause) ; user:meta_statement(Clause) ; user:view_statement(Clause) ),
           add_clause(Clause)),
    forall(user:axiom(Clause), add_axiom(Clause)),
    ( take_in -> true ; admit_arrivals ),
    assertz(loaded).

admit_arrivals :-
    take_arrivals(Arrivals),
    forall(( member(Arrival, Arrivals), schema_sentence(Arrival, Sentence), declare(Sentence, _) ), true),
    forall(( member(Rule, Arrivals), Rule = rule(_, _, _) ), admit_rule(Rule)).

add_axiom(Head <- Body) =>
    ( Head == false -> Heads = [] ; phrase(atoms(Head), Heads) ),
    phrase(atoms(Body), Conditions),
    gensym(axiom, Id),
    add_sentence(axiom(Id, Heads, Conditions)).

add_clause(Head <- Body) =>
    (   Head == false
    ->  Heads = []
    ;   phrase(atoms(Head), Heads)
    ),
    phrase(atoms(Body), Conditions),
    (   Conditions == [],
        Heads = [Fact],
        Fact \= builtin(_, _),
        ground(Fact)
    ->  add_sentence(Fact)
    ;   gensym(rule, Id),
        add_sentence(rule(Id, Heads, Conditions))
    ).
add_clause(Fact) =>
    add_clause(Fact <- true).

%   atoms(+Written)// gives the atoms of a conjunction as the interpreter takes them.

atoms(Written) -->
    { must_be(callable, Written) },
    (   { Written == true }
    ->  []
    ;   { conjuncts(Written, First, Second) }
    ->  atoms(First),
        atoms(Second)
    ;   { internal_atom(Written, Atom) }
    ->  [Atom]
    ;   { domain_error(goal, Written) }
    ).

conjuncts((First, Second), First, Second).
conjuncts(First ∧ Second, First, Second).

internal_atom(¬ Written, Atom) =>
    phrase(atoms(Written), [Positive]),
    opposite(Positive, Atom).
internal_atom(neg(Written), Atom) =>
    internal_atom(¬ Written, Atom).
internal_atom(holds(P, S, O), Atom) =>
    internal([P, S, O], [Predicate, Subject, Object]),
    Atom = holds(Predicate, Subject, Object).
internal_atom(builtin(N, As), Atom) =>
    internal([N, As], [Name, Arguments]),
    Atom = builtin(Name, Arguments).
internal_atom(Written, Atom) =>
    (   Written = Prefix:Applied
    ->  Functor = Prefix:Local
    ;   Applied = Written,
        Functor = Local
    ),
    compound(Applied),
    compound_name_arguments(Applied, Local, Given),
    ( Functor = _:_ -> true ; full_term(Functor) ),
    internal([Functor|Given], [Name|Arguments]),
    applied(Name, Arguments, Atom).

opposite(neg(Atom), Atom).
opposite(holds(Predicate, Subject, Object), Atom) :-
    (   vocabulary(Predicate, owl, Local),
        select(Local, [sameAs, differentFrom], [Other])
    ->  expand_names(owl:Other, Opposite),
        Atom = holds(Opposite, Subject, Object)
    ;   Atom = neg(holds(Predicate, Subject, Object))
    ).

applied(Name, Arguments, builtin(Name, Arguments)) :-
    sub_atom(Name, 0, _, _, '<http://www.w3.org/2003/11/swrlb#'),
    !.
applied(Name, [Member], holds(Type, Member, Class)) :-
    expand_names(rdf:type, Type),
    w3c_name(Name, 1, Class).
applied(Name, [Subject, Object], holds(Property, Subject, Object)) :-
    w3c_name(Name, 2, Property).

w3c_name(Name, Arity, W3C) :-
    (   vocabulary(Name, owl, Local),
        paper_term(Local/Arity, Meaning)
    ->  expand_names(owl:Meaning, W3C)
    ;   W3C = Name
    ).

paper_term(propertyChainOf/2,   propertyChainAxiom).
paper_term(transitive/1,        'TransitiveProperty').
paper_term(symmetric/1,         'SymmetricProperty').
paper_term(asymmetric/1,        'AsymmetricProperty').
paper_term(reflexive/1,         'ReflexiveProperty').
paper_term(irreflexive/1,       'IrreflexiveProperty').
paper_term(functional/1,        'FunctionalProperty').
paper_term(inverseFunctional/1, 'InverseFunctionalProperty').

%!  internal(+Written, -Term) is det.
%!  written(+Term, -Written) is det.

internal(Written, Term), var(Written) =>
    Term = Written.
internal(Written, Term), is_list(Written) =>
    maplist(internal, Written, Term).
internal(Prefix:Local, Term), atom(Prefix), atom(Local) =>
    (   user:prefix(Prefix, Namespace)
    ->  atomic_list_concat([<, Namespace, Local, >], Term)
    ;   existence_error(prefix, Prefix)
    ).
internal(Text^^Datatype, Term) =>
    internal(Datatype, Name),
    typed_literal(Text, Name, Term).
internal(Text@Language, Term) =>
    downcase_atom(Language, Tag),
    value_literal(tagged(Text, Tag), Term).
internal(Written, Term), string(Written) =>
    value_literal(string(Written), Term).
internal(Written, Term), bare_datatype(Written, Local) =>
    format(string(Text), "~w", [Written]),
    expand_names(xsd:Local, Datatype),
    typed_literal(Text, Datatype, Term).
internal(Written, Term), full_term(Written) =>
    Term = Written.
internal(Written, _) =>
    type_error(name_or_literal, Written).

bare_datatype(Number, integer) :- integer(Number).
bare_datatype(Number, Local) :-
    float(Number),
    ( sub_atom(Number, _, _, _, e) -> Local = double ; Local = decimal ).
bare_datatype(true, boolean).
bare_datatype(false, boolean).

typed_literal(Text, Datatype, Term) :-
    value_literal(string(Text), Quoted),
    (   vocabulary(Datatype, xsd, string)
    ->  Term = Quoted
    ;   atomic_list_concat([Quoted, ^^, Datatype], Term)
    ).

full_term(Atom) :-
    atom(Atom),
    (   sub_atom(Atom, 0, _, _, '_:')
    ->  true
    ;   sub_atom(Atom, 0, _, _, <),
        sub_atom(Atom, _, _, 0, >)
    ).

written(Term, _), var(Term) =>
    true.
written(Term, Written), is_list(Term) =>
    maplist(written, Term, Written).
written(Term, Written), is_literal(Term) =>
    literal_lexical(Term, Text, Suffix),
    written_literal(Suffix, Text, Written).
written(Term, Written) =>
    findall(Length-(Prefix:Local),
            ( prefixed(Term, Prefix, Local), atom_length(Prefix, Start), atom_length(Local, End),
              Length is Start + End
            ),
            Names),
    (   msort(Names, [_-Shortest|_])
    ->  Written = Shortest
    ;   Written = Term
    ).

written_literal(plain, Text, Text).
written_literal(language(Tag), Text, Text@Tag).
written_literal(datatype(Datatype), Text, Written) :-
    (   vocabulary(Datatype, xsd, boolean),
        memberchk(Text-Bare, ["true"-true, "false"-false])
    ->  Written = Bare
    ;   vocabulary(Datatype, xsd, integer),
        number_string(Bare, Text),
        integer(Bare),
        atom_string(Bare, Text)
    ->  Written = Bare
    ;   written(Datatype, Name),
        Written = Text^^Name
    ).

prefixed(Term, Prefix, Local) :-
    atom(Term),
    user:prefix(Prefix, Namespace),
    atom_concat(<, Namespace, Start),
    atom_concat(Start, Rest, Term),
    atom_concat(Local, >, Rest).
