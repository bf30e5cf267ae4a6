import java.io.*;
import java.util.*;
import org.semanticweb.HermiT.Configuration;
import org.semanticweb.HermiT.Reasoner;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.reasoner.InferenceType;

/**
 * HermiT's direct inferences between names, as "kind TAB subject TAB predicate TAB object". The input is a file
 * with no imports, and then the kinds. Disjointness is given in full, and characteristics only as OWL 2 DL allows them.
 */
public class Inferred {
    static final OWLDataFactory F = OWLManager.getOWLDataFactory();

    public static void main(String[] arguments) throws Exception {
        List<String> lines = new BufferedReader(new InputStreamReader(System.in)).lines().toList();
        OWLOntology ontology = OWLManager.createOWLOntologyManager().loadOntologyFromOntologyDocument(new File(lines.get(0)));
        Configuration configuration = new Configuration();
        configuration.ignoreUnsupportedDatatypes = true;
        Reasoner hermit = new Reasoner(configuration, ontology);
        hermit.precomputeInferences(InferenceType.CLASS_HIERARCHY);
        var composite = new org.semanticweb.owlapi.util.OWLObjectPropertyManager(ontology).getNonSimpleProperties();
        for (String kind : lines.subList(1, lines.size())) {
            for (OWLClass c : ontology.classesInSignature().toList()) switch (kind) {
                case "subclasses" -> hermit.superClasses(c, true).forEach(d -> say(kind, c, "subClassOf", d));
                case "equivalences" -> hermit.equivalentClasses(c).forEach(d -> say(kind, c, "equivalentClass", d));
                case "disjointness" -> hermit.disjointClasses(c).forEach(d -> say(kind, c, "disjointWith", d));
                default -> { }
            }
            for (OWLNamedIndividual i : ontology.individualsInSignature().toList()) switch (kind) {
                case "types" -> hermit.types(i, true).forEach(c -> say(kind, i, "type", c));
                case "equivalences" -> hermit.sameIndividuals(i).forEach(j -> say(kind, i, "sameAs", j));
                case "property-assertions" -> ontology.objectPropertiesInSignature().filter(p -> !p.isBuiltIn()).forEach(p ->
                    hermit.objectPropertyValues(i, p).forEach(j -> say(kind, i, p.getIRI().getShortForm(), j)));
                default -> { }
            }
            for (OWLObjectProperty p : ontology.objectPropertiesInSignature().toList()) switch (kind) {
                case "property-hierarchies" -> hermit.superObjectProperties(p, false).forEach(q -> say(kind, p, "subPropertyOf", q));
                case "equivalences" -> hermit.equivalentObjectProperties(p).forEach(q -> say(kind, p, "equivalentProperty", q));
                case "domains" -> hermit.objectPropertyDomains(p, true).forEach(c -> say(kind, p, "domain", c));
                case "ranges" -> hermit.objectPropertyRanges(p, true).forEach(c -> say(kind, p, "range", c));
                case "inverses" -> hermit.inverseObjectProperties(p).forEach(q -> say(kind, p, "inverseOf", q));
                case "characteristics" -> {
                    List<OWLAxiom> claims = new ArrayList<>(List.of(F.getOWLTransitiveObjectPropertyAxiom(p),
                        F.getOWLSymmetricObjectPropertyAxiom(p), F.getOWLReflexiveObjectPropertyAxiom(p)));
                    if (!composite.contains(p)) claims.addAll(List.of(
                        F.getOWLFunctionalObjectPropertyAxiom(p), F.getOWLInverseFunctionalObjectPropertyAxiom(p),
                        F.getOWLAsymmetricObjectPropertyAxiom(p), F.getOWLIrreflexiveObjectPropertyAxiom(p)));
                    for (OWLAxiom claim : claims)
                        if (!p.isBuiltIn() && hermit.isEntailed(claim))
                            System.out.println(kind + "\t" + p + "\ttype\t<http://www.w3.org/2002/07/owl#"
                                + claim.getAxiomType().getName().replace("Object", "").replace("Irrefexive", "Irreflexive") + ">");
                }
                default -> { }
            }
        }
    }

    static void say(String kind, OWLObject one, String predicate, OWLObject other) {
        if (one instanceof OWLEntity a && other instanceof OWLEntity b && !a.isBuiltIn() && !b.isBuiltIn())
            System.out.println(kind + "\t" + a + "\t" + predicate + "\t" + b);
    }
}
