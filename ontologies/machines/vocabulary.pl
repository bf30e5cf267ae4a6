% A vocabulary of three terms, and what each means.

prefix(v, 'http://example.org/vocabulary#').

% A whole has the values of P that its parts have.
axiom(P(Whole, Value) <- v:risesAlong(P, PartOf), PartOf(Part, Whole), P(Part, Value)).

% What OfClass says of a class, P says of each member.
axiom(P(X, Value) <- v:forAllMembers(P, OfClass), OfClass(C, Value), C(X)).

% A kind of something is a subclass of it.
axiom(rdfs:subClassOf(C, D) <- v:kindOf(C, D)).
