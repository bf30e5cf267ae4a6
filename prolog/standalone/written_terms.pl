:- encoding(utf8).
:- module(written_terms,
          [ op(950, xfy, ∧),
            op(650, xfx, ^^),
            op(650, xfx, @),
            sentence/1,                 % -Sentence
            atoms//1,                   % +Written
            internal/2,                 % +Written, -Term
            written/2,                  % +Term, -Written
            open_names/3,               % +Goal, -Closed, -Names
            has_local_name/1            % +Name
          ]).
:- use_module('../terms/notation').
:- use_module('../values/literals', [is_literal/1, literal_lexical/3, value_literal/2, canonical_literal/2]).
:- use_module(library(apply)).
:- use_module(library(error)).
:- use_module(library(lists)).
:- use_module(library(terms)).

/** <module> From the paper's spelling to holds(Property, Subject, Object) over N-Triples terms, and back
*/

:- multifile user:prefix/2, user:statement/1, user:meta_statement/1, user:axiom/1, user:view_statement/1.

%!  sentence(-Sentence) is nondet.
%
%   Sentence is a clause of the program: a fact, or a rule/3 or axiom/3 with lists of atoms.

sentence(Sentence) :-
    (   Kind = rule, ( user:statement(Clause) ; user:meta_statement(Clause) ; user:view_statement(Clause) )
    ;   Kind = axiom, user:axiom(Clause)
    ),
    ( Clause = (Head <- Body) -> true ; Head = Clause, Body = true ),
    ( Head == false -> Heads = [] ; phrase(atoms(Head), Heads) ),
    phrase(atoms(Body), Conditions),
    (   Kind-Conditions-Heads = rule-[]-[Fact], ground(Fact), memberchk(Fact, [holds(_, _, _), neg(_)])
    ->  Sentence = Fact
    ;   Sentence =.. [Kind, Clause, Heads, Conditions]
    ).

%!  atoms(+Written)// is det.

atoms(Written) -->
    { must_be(callable, Written) },
    (   { Written == true }
    ->  []
    ;   { Written = (A ∧ B) ; Written = (A, B) }
    ->  atoms(A), atoms(B)
    ;   { internal_atom(Written, Atom) -> true ; domain_error(goal, Written) },
        [Atom]
    ).

internal_atom(¬ Written, Atom) => phrase(atoms(Written), [Positive]), opposite(Positive, Atom).
internal_atom(neg(Written), Atom) => internal_atom(¬ Written, Atom).
internal_atom({Guard}, Atom) => expand_names(guard(_, Guard), Atom).
internal_atom(holds(P, S, O), Atom) => mapargs(internal, holds(P, S, O), Atom).
internal_atom(builtin(Name, Arguments), Atom) => mapargs(internal, builtin(Name, Arguments), Atom).
internal_atom(Prefix:Applied, Atom) =>
    compound(Applied),
    Applied =.. [Local|Arguments],
    ( Prefix == owl, paper_term(Local, Arguments, W3C) -> true ; W3C = Local ),
    applied(Prefix:W3C, Arguments, Atom).
internal_atom(Applied, Atom), Applied =.. [Name|Arguments], full_term(Name) => applied(Name, Arguments, Atom).
internal_atom(Own, Atom) => expand_names(Own, Atom).        % a relation of AMP's own

applied(Functor, Written, Atom) :-
    internal([Functor|Written], [Name|Arguments]),
    (   sub_atom(Name, 0, _, _, '<http://www.w3.org/2003/11/swrlb#')
    ->  Atom = builtin(Name, Arguments)
    ;   Arguments = [Member]
    ->  expand_names(rdf:type(Member, Name), Atom)
    ;   Arguments = [Subject, Object],
        Atom = holds(Name, Subject, Object)
    ).

opposite(neg(Atom), Atom).
opposite(holds(P, S, O), Atom) :-
    (   vocabulary(P, owl, Local), select(Local, [sameAs, differentFrom], [Other])
    ->  expand_names(holds(owl:Other, S, O), Atom)
    ;   Atom = neg(holds(P, S, O))
    ).

paper_term(propertyChainOf, [_, _], propertyChainAxiom).
paper_term(Local, [_], Class) :-
    memberchk(Local-Class,
              [ transitive-'TransitiveProperty', symmetric-'SymmetricProperty', asymmetric-'AsymmetricProperty',
                reflexive-'ReflexiveProperty', irreflexive-'IrreflexiveProperty', functional-'FunctionalProperty',
                inverseFunctional-'InverseFunctionalProperty'
              ]).

%!  internal(+Written, -Term) is det.

internal(Written, Term), var(Written) => Term = Written.
internal([], Term) => Term = [].
internal([First|Rest], Term) => mapargs(internal, [First|Rest], Term).
internal(Prefix:Local, Term), atom(Prefix), atom(Local) =>
    ( user:prefix(Prefix, Namespace) -> true ; existence_error(prefix, Prefix) ),
    atomic_list_concat([<, Namespace, Local, >], Term).
internal(Text^^Datatype, Term) =>
    internal(Datatype, Name),
    value_literal(string(Text), Quoted),
    ( vocabulary(Name, xsd, string) -> Typed = Quoted ; atomic_list_concat([Quoted, ^^, Name], Typed) ),
    canonical_literal(Typed, Term).
internal(Text@Language, Term) => downcase_atom(Language, Tag), value_literal(tagged(Text, Tag), Term).
internal(Text, Term), string(Text) => value_literal(string(Text), Term).
internal(Bare, Term), bare_datatype(Bare, Local) => term_string(Bare, Text), internal(Text^^xsd:Local, Term).
internal(Written, Term), full_term(Written) => Term = Written.
internal(Written, _) => type_error(name_or_literal, Written).

bare_datatype(Bare, integer) :- integer(Bare).
bare_datatype(Bare, boolean) :- memberchk(Bare, [true, false]).
bare_datatype(Bare, Local) :- float(Bare), ( sub_atom(Bare, _, _, _, e) -> Local = double ; Local = decimal ).

full_term(Atom) :-
    atom(Atom),
    ( sub_atom(Atom, 0, _, _, '_:') -> true ; sub_atom(Atom, 0, _, _, <), sub_atom(Atom, _, _, 0, >) ).

%!  written(+Term, -Written) is det.

written(Term, _), var(Term) => true.
written(Term, Written), is_list(Term) => maplist(written, Term, Written).
written(Term, Written), is_literal(Term) => literal_lexical(Term, Text, Suffix), suffixed(Suffix, Text, Written).
written(Term, Written) =>
    findall(Length-(P:L), ( prefixed(Term, P, L), atom_concat(P, L, Both), atom_length(Both, Length) ), Names),
    ( msort(Names, [_-Shortest|_]) -> Written = Shortest ; Written = Term ).

suffixed(plain, Text, Text).
suffixed(language(Tag), Text, Text@Tag).
suffixed(datatype(Datatype), Text, Written) :-
    (   vocabulary(Datatype, xsd, Local), memberchk(Local, [integer, boolean]),
        ( number_string(Bare, Text) -> true ; atom_string(Bare, Text) ),
        bare_datatype(Bare, Local), atom_string(Bare, Text)
    ->  Written = Bare
    ;   written(Datatype, Name),
        Written = Text^^Name
    ).

prefixed(Term, Prefix, Local) :-
    atom(Term),
    user:prefix(Prefix, Namespace),
    atom_concat(<, Namespace, Start), atom_concat(Start, Rest, Term), atom_concat(Local, >, Rest).

%!  open_names(+Goal, -Closed, -Names:list) is det.
%!  has_local_name(+Name) is semidet.
%
%   In f:X the whole name is asked for, and X is then its local part.

open_names(Goal, Closed, Names) :- foldsubterms(open_name, Goal, Closed, [], Names).

open_name(Written, Name, Names, [Written=Name|Names]) :-
    nonvar(Written), Written = Prefix:Local, atom(Prefix), var(Local).

has_local_name((Prefix:Local)=Written) :- internal(Written, Name), prefixed(Name, Prefix, Local).
