:- module(disjunctions,
          [ note_open_choices/3         % +Goals, +Shown, +Means
          ]).
:- use_module('../terms/notation').
:- use_module('../terms/owl_vocabulary').
:- use_module('../values/literals').
:- use_module('../program/planner', [is_among/2]).
:- use_module('../program/rules').
:- use_module('../program/annotations').
:- use_module('../lemmas/engine').
:- use_module('../lemmas/gaps').
:- autoload('../tableau/entailed', [by_cases/1]).
:- autoload('../tableau/models', [satisfiable/1]).
:- autoload('../tableau/ontology', [class_concept/2, denial/2, individual/1]).
:- autoload('../tableau/role_box', [role/2, data_role/1]).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(occurs)).
:- autoload(library(solution_sequences), [limit/2]).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> Disjunctions that may hold though no branch is provable

Branches are proved one at a time. That misses nothing if one model makes all that is unproved false. The
lemmas are such a model, unless a branch denies something or asks for a data value that they leave open.
Failing that, the tableau looks for one.
*/

%!  note_open_choices(+Goals:list, +Shown:list, +Means) is det.
%
%   Notes a gap for each disjunction that Means, `lemmas` or `cases`, cannot rule out as a whole.

note_open_choices(Goals, Shown, Means) :-
    forall(( choice(Goals, unlisted, Use, Choice),
             include(says_something, Choice, Branches),
             Branches = [_, _|_],
             \+ give_other_rows(Branches, Shown)
           ),
           review(Means, Branches, Shown, Use)).

%   Outside every negation a missed solution is just a missing row.

choice(Goals, Use0, Use, Choice) :-
    member(Goal, Goals),
    (   Goal = or(Nested)
    ->  foldl(flattened, Nested, Branches, []),
        ( Use = Use0, Choice = Branches ; member(Branch, Branches), choice(Branch, Use0, Use, Choice) )
    ;   Goal = unprovable(Inner),
        choice(Inner, partly, Use, Choice)
    ).

flattened(Branch, Branches, Tail) :-
    (   Branch = [or(Nested)]
    ->  foldl(flattened, Nested, Branches, Tail)
    ;   Branches = [Branch|Tail]
    ).

says_something(Branch) :-
    \+ \+ claim_in(Branch, _).

claim_in(Branch, Claim) :-
    member(Goal, Branch),
    (   Goal = or(Branches)
    ->  member(Inner, Branches),
        claim_in(Inner, Claim)
    ;   is_claim(Goal),
        Claim = Goal
    ).

is_claim(neg(_)).
is_claim(holds(Predicate, _, _)) :-
    \+ ( atom(Predicate), ( constructor(Predicate) ; Predicate == owl:disjointUnionOf ; pure_annotation(Predicate) ) ).

give_other_rows([First|Branches], Shown) :-
    member(same(Variable, _), First),
    var(Variable),
    is_among(Shown, Variable),
    maplist(name_given(Variable), [First|Branches], Names),
    is_set(Names).

name_given(Variable, Branch, Name) :-
    member(same(Other, Name), Branch),
    Other == Variable,
    atom(Name),
    \+ is_literal(Name),
    !.

review(lemmas, Branches, _, _) :-
    (   member(Branch, Branches),
        claim_in(Branch, Claim),
        beyond_lemmas(Claim)
    ->  note_choice(cases)
    ;   true
    ).
review(cases, Branches, Shown, Use) :-
    (   ( is_about_schema(Branches), \+ standing_cases ; has_countermodels(Branches, Shown) )
    ->  true
    ;   note_choice(Use)
    ).

note_choice(Use) :-
    note_gap(goal, Use, "one side of `;` may have to hold though neither is provable; for classes, ask (A or B)(X)"-[]).

beyond_lemmas(neg(_)).
beyond_lemmas(holds(Predicate, _, Object)) :-
    (   Predicate == owl:differentFrom
    ->  true
    ;   is_literal(Object),
        once(lemma(unnamed(Predicate, out)))
    ).

is_about_schema(Branches) :-
    forall(( member(Branch, Branches), claim_in(Branch, Claim) ), ( Claim = holds(_, _, _), \+ is_fact(Claim), arg(1, Claim, Predicate), atom(Predicate) )).

%   For each individual that the one variable may stand for, some branch is proved, or else a model
%   breaks an unproved atom of each.

has_countermodels(Branches, Shown) :-
    findall(Claim, ( member(Branch, Branches), claim_in(Branch, Claim) ), Copies),
    maplist(is_fact, Copies),
    \+ ( member(Branch, Branches), member(or(Nested), Branch), says_something([or(Nested)]) ),
    maplist(include(is_claim), Branches, Claims),
    term_variables(Claims, Variables),
    (   Variables == []
    ->  is_settled(Branches, Claims)
    ;   Variables = [Variable],
        is_among(Shown, Variable),
        \+ ( sub_term(Atom, Claims), has_data_value(Atom, Variable) ),
        forall(( individual(Variable), \+ helper_name(Variable) ), is_settled(Branches, Claims))
    ).

is_fact(neg(Atom)) :-
    is_fact(Atom).
is_fact(holds(Predicate, Subject, Object)) :-
    atom(Predicate),
    \+ is_literal(Subject),
    (   Predicate == rdf:type
    ->  atom(Object),
        \+ ( reserved(Object), \+ memberchk(Object, [owl:'Thing', owl:'Nothing']) ),
        \+ data_range_test(rdf:type(_, Object), guard(_, _))
    ;   reserved(Predicate)
    ->  memberchk(Predicate, [owl:sameAs, owl:differentFrom]),
        \+ is_literal(Object)
    ;   \+ compound(Object)
    ).

has_data_value(Atom, Variable) :-
    subsumes_term(holds(_, _, _), Atom),
    Atom = holds(Predicate, _, Object),
    Object == Variable,
    role(Predicate, Role),
    data_role(Role).

is_settled(Branches, Claims) :-
    maplist(exclude(is_entailed), Claims, Unproved),
    (   nth1(Index, Unproved, []),
        nth1(Index, Branches, Branch),
        maplist(is_claim, Branch)
    ->  true
    ;   exclude(==([]), Unproved, Open),
        (   Open = [_, _|_]
        ->  once(( limit(16, maplist(member, Broken, Open)), has_model_without(Broken) ))
        ;   true
        )
    ).

is_entailed(Claim) :-
    once(( lemma(Claim) ; by_cases(Claim) )).

has_model_without(Claims) :-
    findall(new(Name), ( member(Claim, Claims), end_of(Claim, Name), \+ individual(Name) ), New),
    maplist(opposite, Claims, Denials),
    append(New, Denials, Assertions),
    satisfiable(Assertions).

end_of(neg(Atom), Name) :-
    end_of(Atom, Name).
end_of(holds(Predicate, Subject, Object), Name) :-
    ( Name = Subject ; Predicate \== rdf:type, \+ is_literal(Object), Name = Object ).

opposite(holds(Predicate, Subject, Object), Assertion) :-
    denial(holds(Predicate, Subject, Object), Assertion).
opposite(neg(holds(Predicate, Subject, Object)), Assertion) :-
    (   Predicate == rdf:type
    ->  class_concept(Object, Concept),
        Assertion = member(Subject, Concept)
    ;   role(Predicate, Role),
        Assertion = related(Subject, Role, Object)
    ).
