:- module(why_not_attempts,
          [ attempts/6                  % +Goals, +Variables, +Names, +NewNames, +Most, -Fields
          ]).
:- use_module('../terms/notation').
:- use_module('../lemmas/engine').
:- use_module('../program/program').
:- use_module('../lemmas/suppositions').
:- use_module(trying).
:- use_module(ways).
:- use_module(progress).
:- use_module(near_misses).
:- use_module(neighbours).
:- use_module(mending).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(pairs)).
:- use_module(library(terms), [mapsubterms/3]).
:- use_module(library(solution_sequences)).

term_expansion(Written, Internal) :- expand_clause(Written, Internal).

/** <module> The nearest attempts at a question that has no answer

A try is try(Way, Frame, Stop, Misses, Bodies): a way of ways.pl, where it stops as in progress.pl,
its near misses, and the bodies that a suggestion may complete. The frame is
frame(Names, Context, Above): the names of the variables in scope, the goals that the question still
needs besides, and the atoms that this try is meant to explain.
*/

%!  attempts(+Goals, +Variables, +Names, +NewNames, +Most, -Fields:list) is det.
%
%   Fields has up to Most `attempts`, best first, and the near `misses` of the question as a whole.
%   Names is a list of Name=Variable, and NewNames are IRIs that the input does not use. Each is
%   attempt(Goal, Through, Supposed, Held, Failed, Bindings, Facts, Clashes, Misses, Deeper, Needs),
%   where Needs are the atoms that the question needs after Failed.

attempts(Written, Variables, Given, NewNames, Most, [attempts=Attempts, misses=Misses]) :-
    canonical_terms(Written, Goals),
    begin_question(Goals),
    index_lists,
    maplist(variable_name, Given, Names),
    findall(Names-Branch, limit(16, branch(Goals, Branch)), Branches),
    maplist(branch_trees(Most), Branches, Ranked, OfBranches),
    append(Ranked, All),
    best(Most, All, Trees),
    maplist(attempt(question(Goals, Variables, [names(Given)], NewNames)), Trees, Attempts),
    append(OfBranches, Misses).

variable_name(Name=Variable, variable(Name)=Variable).

%   A tree is tree(Try, Supposed, Deeper). For one atom, the try at simply stating it comes last.

branch_trees(Most, Names-Branch, Ranked, Misses) :-
    maplist(plain, Branch, Plain),
    Frame = frame(Names, [], []),
    (   try(way(Plain, [], Names, Branch), Frame, Own)
    ->  with_misses(Own, Examined),
        (   Plain = [Atom],
            \+ is_test(Atom)
        ->  trees(Atom, Frame, top(Most), 3, Trees),
            arg(4, Examined, Near),
            opposites(Atom, Opposites),
            append(Opposites, Near, Misses),
            with_neighbours(Own, Plainest),
            append(Trees, [rank(3, 0, 0, 0, 0)-tree(Plainest, [], [])], Ranked)
        ;   rank(Examined, Rank),
            grown(3, Rank-Examined, Tree),
            Ranked = [Tree],
            Misses = []
        )
    ;   Ranked = [],
        Misses = []
    ).

%   Ways that tell nothing never crowd out the last, plain one.

best(Most, Ranked, Trees) :-
    keysort(Ranked, Sorted),
    at_most(Most, Sorted, First),
    (   append(Better, [rank(2, _, _, _, _)-_], First),
        Plainest = rank(3, _, _, _, _)-_,
        memberchk(Plainest, Sorted)
    ->  append(Better, [Plainest], Chosen)
    ;   Chosen = First
    ),
    pairs_values(Chosen, Trees).

%   trees(+Atom, +Frame, +Level, +Depth, -Ranked): Level is top(Most), or `inner` under another try.

trees(Atom, Frame, Level, Depth, Ranked) :-
    fact_trees(Atom, Frame, Level, Depth, Direct),
    findall(Tree, axiom_tree(Atom, Frame, Level, Depth, Tree), Supposed),
    append(Direct, Supposed, Ranked).

fact_trees(Atom, Frame, Level, Depth, Ranked) :-
    arg(3, Frame, Above),
    ways(Atom, Above, Ways),
    promising(Ways, Level, Promising),
    findall(Try, ( member(Way, Promising), arg(1, Way, Atom), try(Way, Frame, Try), \+ restates(Try) ), Tries),
    ( Level = top(Most) -> true ; Most = 2 ),
    Enough is Most + 5,
    ranked(Enough, Tries, Nearest),
    pairs_values(Nearest, Plain),
    maplist(with_misses, Plain, Examined),
    ranked(Most, Examined, Best),
    include(worth_showing(Level), Best, Shown),
    maplist(grown(Depth), Shown, Ranked).

promising(Ways, Level, Promising) :-
    partition(by_rule, Ways, Rules, Axioms),
    partition(one_atom, Axioms, Short0, Long),
    exclude(only_anonymous, Short0, Short),
    ( Level = top(Most) -> Few is Most + 8 ; Few = 4 ),
    Many is Few * 5,
    maplist(at_most, [Many, Many, Few], [Rules, Long, Short], Parts),
    append(Parts, Promising).

restates(try(Way, _, stop([], Failed, _, _), _, _)) :-
    \+ by_rule(Way),
    arg(1, Way, Atom),
    subsumes_term(Failed, Atom).

by_rule(way(_, Through, _, _)) :-
    memberchk(rule(_), Through).

one_atom(way(_, _, _, [_])).

only_anonymous(Way) :-
    Way = way(Atom, _, _, [Goal]),
    ( anonymous(Goal), \+ ends_open(Way) ; Goal == Atom ).

%   No further step takes such an expression apart, so the way that stated axioms lead to it is all there is.

ends_open(way(Atom, Through, _, [Goal])) :-
    open_ended(Goal),
    \+ open_ended(Atom),
    maplist(stated, Through).

try(Way0, Frame0, try(Way, frame(Names, Context, Above), Stop, [], [[Failed|After], Free])) :-
    copy_term(Way0-Frame0, Way-frame(Outer, Context, Above)),
    Way = way(Goal, _, Own, Body),
    append(Outer, Own, Names),
    append(Body, Context, Whole),
    copy_term(Goal-Whole, Instance-Free),
    progress(Body, Context, Stop),
    ( is_list(Goal) -> true ; copy_term(Goal, Instance) ),
    Stop = stop(_, Failed, Rest, _),
    append(Rest, Context, After).

with_misses(try(Way, Frame, Stop, _, Bodies), try(Way, Frame, Stop, Misses, Bodies)) :-
    Stop = stop(Held, Failed, Rest, _),
    near_misses(Failed, Rest, Found),
    exclude(among(Held), Found, Misses).

with_neighbours(try(Way, Frame, Stop, Near, Bodies), try(Way, Frame, Stop, Misses, Bodies)) :-
    arg(2, Stop, Failed),
    neighbours(Failed, Known),
    append(Near, Known, Misses).

among(Held, Miss) :-
    arg(1, Miss, Fact),
    member(Goal, Held),
    plain(Goal, Plain),
    Plain == Fact.

ranked(Most, Tries, Best) :-
    map_list_to_pairs(rank, Tries, Pairs),
    keysort(Pairs, Sorted),
    findall(Rank-Try, limit(Most, distinct(Key, ( member(Rank-Try, Sorted), stop_key(Try, Key) ))), Best).

%   Tries that differ only in their names for the same things are one.

stop_key(Try, Key) :-
    arg(3, Try, Stop),
    mapsubterms(least_name, Stop, Key).

least_name(Name, Least) :-
    atom(Name),
    sub_atom(Name, 0, 1, _, <),
    \+ reserved(Name),
    findall(Other, lemma(base(owl:sameAs(Name, Other))), Others),
    min_member(Least, [Name|Others]).

%   Tier 0 got somewhere, tier 1 is a rule or definition that did not, and tier 2 is any other way.

rank(try(Way, _, stop(Held, _, _, Lacking), Misses, _), rank(Tier, Kind, Lacking, Progress, Distance)) :-
    Way = way(_, Through, _, _),
    exclude(is_test, Held, Facts),
    length(Facts, Count),
    Progress is -Count,
    length(Through, Distance),
    (   ( Count > 0 ; Misses \== [] )
    ->  Tier = 0
    ;   ( by_rule(Way) ; Through == [] ; direct(Through), \+ by_subclass(Through), ( \+ one_atom(Way) ; ends_open(Way) ) )
    ->  Tier = 1
    ;   Tier = 2
    ),
    ( by_rule(Way) -> Source = 0 ; direct(Through) -> Source = 1 ; Source = 2 ),
    ( Misses == [] -> Kind = 1-Source ; Kind = 0-Source ).

%   The way is not a detour through the domain or range of a property, or a transitive step.

direct(Through) :-
    \+ ( member(holds(Predicate, _, _), Through),
         memberchk(Predicate, [rdfs:domain, rdfs:range, owl:allValuesFrom, rdf:type])
       ).

%   With nothing held, the definition of a subclass is no nearer than any other.

by_subclass(Through) :-
    member(rdfs:subClassOf(Lower, _), Through),
    \+ helper_name(Lower).

worth_showing(top(_), _).
worth_showing(inner, rank(Tier, _, _, _, _)-try(way(Atom, Through, _, _), _, _, _, _)) :-
    (   Tier < 2
    ->  true
    ;   anonymous(Atom),
        arg(3, Atom, Class),
        forall(member(Fact, Through), subsumes_term(holds(_, Class, _), Fact))
    ).

grown(Depth, Rank-Try0, Rank-tree(Try, [], Deeper)) :-
    Try0 = try(Way, Frame, Stop, Near, Bodies),
    Stop = stop(_, Failed, Rest, _),
    opposites(Failed, Opposites),
    append(Opposites, Near, Misses),
    with_neighbours(try(Way, Frame, Stop, Misses, Bodies), Try),
    Frame = frame(Names, Context, Above),
    plain(Failed, Atom),
    (   ( Depth > 1 ; Depth > -1, anonymous(Failed) ),
        \+ is_test(Failed),
        \+ open_ended(Failed),
        \+ ( member(Outer, Above), Outer =@= Atom )
    ->  append(Rest, Context, After),
        arg(1, Way, Explained),
        Less is Depth - 1,
        trees(Atom, frame(Names, After, [Explained|Above]), inner, Less, Ranked),
        best(2, Ranked, Deeper)
    ;   Deeper = []
    ).

%   An axiom fails as its conclusion fails of arbitrary individuals, of whom its premises are supposed.

axiom_tree(Axiom, Frame, Level, Depth, Rank-Tree) :-
    ground(Axiom),
    ( both(Axiom, There, Back) -> member(Half, [There, Back]) ; Half = Axiom ),
    supposition(Half, Premises, Conclusion),
    Conclusion \== clash,
    Frame = frame(Names, Context, Above),
    supposing(Premises, conclusion_trees(Conclusion, frame(Names, [], Above), Level, Depth, Ranked)),
    member(Rank-tree(try(way(_, Through, Own, Body), Inner, Stop, Misses, _), _, Deeper0), Ranked),
    Stop = stop(_, Failed, Rest, _),
    (   maplist(as_axiom(Premises), [Failed|Rest], Axioms)
    ->  append(Axioms, Context, Mended),
        Bodies = [Mended]
    ;   Bodies = []
    ),
    maplist(without_bodies, Deeper0, Deeper),
    Tree = tree(try(way(Axiom, Through, Own, Body), Inner, Stop, Misses, Bodies), Premises, Deeper).

conclusion_trees(Conclusion, Frame, Level, Depth, Ranked) :-
    try(way(Conclusion, [], [], [Conclusion]), Frame, Own),
    fact_trees(Conclusion, Frame, Level, Depth, Found),
    exclude(subsumes_term(rank(2, _, _, _, _)-_), Found, Telling),
    (   Telling == []
    ->  with_neighbours(Own, Plainest),
        Ranked = [rank(1, 1-2, 1, 0, 0)-tree(Plainest, [], [])]
    ;   Ranked = Telling
    ).

as_axiom(Premises, Goal, question(Axiom)) :-
    ground(Goal),
    member(Axiom, [rdfs:subClassOf(_, _), rdfs:subPropertyOf(_, _), rdfs:domain(_, _), rdfs:range(_, _)]),
    supposition(Axiom, Premises, Goal),
    !.

without_bodies(tree(try(Way, Frame, Stop, Misses, _), Supposed, Deeper0),
               tree(try(Way, Frame, Stop, Misses, []), Supposed, Deeper)) :-
    maplist(without_bodies, Deeper0, Deeper).

%   What is left of a variable is its name, or its number if the user gave it none.

attempt(Question, tree(Try, Supposed, Trees), Attempt) :-
    copy_term(Try, try(way(Goal, Through, Own, _), frame(Names, Context, _), Stop, Misses, Bodies)),
    Stop = stop(Held0, Failed0, Rest, _),
    suggestion(Bodies, Question, Facts, Clashes),
    maplist(attempt(Question), Trees, Deeper),
    maplist(plain, [Failed0|Held0], [Failed|Held]),
    append(Rest, Context, After),
    exclude(is_test, After, Atoms),
    maplist(plain, Atoms, Needs),
    include(has_value, Own, Bindings),
    maplist(label, Names),
    term_variables(Goal-Held-Failed-Needs, Unnamed),
    foldl(numbered, Unnamed, 1, _),
    Attempt = attempt(Goal, Through, Supposed, Held, Failed, Bindings, Facts, Clashes, Misses, Deeper, Needs).

has_value(_=Value) :-
    ground(Value).

label(Name=Variable) :-
    ignore(Variable = Name).

numbered(variable(Number), Number, Next) :-
    Next is Number + 1.
