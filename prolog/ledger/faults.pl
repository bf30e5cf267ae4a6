:- module(faults,
          [ fault/3,                    % ?Sentence, ?Use, ?Reason
            unread/3,                   % -Atom, -Use, -Reason
            annotation_range/2,         % ?Property, ?Range
            outside_range/2             % +Value, +Range
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/owl_vocabulary').
:- use_module('../values/literals').
:- use_module('../program/program').
:- use_module('../program/annotations').
:- use_module('../program/signature').
:- use_module('../program/slips').
:- use_module('../program/rules').
:- use_module('../program/guards').
:- use_module(ledger).
:- use_module(misuse).
:- use_module(library(lists)).
:- autoload(library(occurs), [sub_term/2]).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> Mistakes in the input, which are worth a warning whatever is asked

Every command asks for them, so all but those of rules are read off the stated blocks, with no commit.
*/

%!  fault(?Sentence, ?Use, ?Reason) is nondet.
%
%   The arguments are as in entry/4 of the ledger. Of a misspelt term, one use is given.

fault(rule(Id), Use, Reason) :-
    rule_fault(Id, _),
    entry(rule(Id), Use, Reason, _).
fault(Atom, partly, "{} is ill-typed: its datatype has no such value"-[Value]) :-
    doubtful_literal(Atom, ill_typed),
    Atom = holds(_, _, Value).
fault(Atom, ignored, Reason) :-
    stated_key(Predicate, Class),
    (   unknown_term(Predicate, Class, _)
    ->  once(( keyed_fact(Predicate, Class, Atom), \+ harmless_slip(Atom) ; keyed_fact(Predicate, Class, Atom) ))
    ;   schema_property(Predicate, _, list(_)),
        keyed_fact(Predicate, Class, Atom)
    ),
    unreadable(Atom, Reason).

%!  unread(-Atom, -Use, -Reason) is nondet.
%
%   No reasoning uses Atom in full, and it may hide an axiom or a clash.

unread(Atom, partly, Reason) :-
    doubtful_literal(Atom, ill_typed),
    \+ annotates(Atom),
    once(fault(Atom, partly, Reason)).
unread(Atom, ignored, Reason) :-
    fault(Atom, ignored, Reason),
    Atom = holds(Predicate, _, Object),
    \+ ( unknown_term(Predicate, Object, _), harmless_slip(Atom) ).

%!  annotation_range(?Property, ?Range) is nondet.
%
%   Range is given to the annotation property or to one above it, and has no logical effect.

annotation_range(Property, Range) :-
    keyed_fact(rdfs:range, none, holds(_, Super, Range)),
    \+ memberchk(Range, [rdfs:'Resource', owl:'Thing']),
    pure_annotation(Super),
    trie_new(Seen),
    below(Seen, Super, Property).

below(Seen, Super, Property) :-
    trie_insert(Seen, Super),
    (   Property = Super
    ;   stated(rdfs:subPropertyOf(Sub, Super)),
        below(Seen, Sub, Property)
    ).

%!  outside_range(+Value, +Range) is semidet.
%
%   Value is certainly not of the kind that the name Range calls for. By custom, a range of
%   xsd:anyURI stands for IRIs too.

outside_range(Value, Name) :-
    (   range_of(Name, Range)
    ->  (   is_literal(Value)
        ->  literal_status(Value, valid),
            guard(out_of_range(Value, Range))
        ;   \+ sub_term(datatype(xsd:anyURI), Range)
        )
    ;   is_literal(Value),
        stated(owl:'Class'(Name))
    ).
