import java.io.File;
import java.util.*;
import org.semanticweb.HermiT.Configuration;
import org.semanticweb.HermiT.Reasoner;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.reasoner.OWLReasoner;

/** ONTOLOGY QUERIES: for each SubClassOf(name expression) of QUERIES, prints lines "name part direct answer". */
public class DlQuery {
    public static void main(String[] files) throws Exception {
        Configuration configuration = new Configuration();
        configuration.ignoreUnsupportedDatatypes = true;
        OWLReasoner reasoner = new Reasoner(configuration, read(files[0]));
        for (OWLSubClassOfAxiom query : read(files[1]).getAxioms(AxiomType.SUBCLASS_OF)) {
            OWLClassExpression asked = query.getSuperClass();
            for (boolean direct : List.of(false, true)) {
                Map<String, Set<? extends OWLEntity>> parts = Map.of(
                    "superclasses", reasoner.getSuperClasses(asked, direct).getFlattened(),
                    "equivalents", reasoner.getEquivalentClasses(asked).getEntities(),
                    "subclasses", reasoner.getSubClasses(asked, direct).getFlattened(),
                    "instances", instances(reasoner, asked, direct));
                parts.forEach((part, names) -> names.forEach(name -> System.out.println(
                    query.getSubClass() + " " + part + " " + direct + " <" + name.getIRI() + ">")));
            }
        }
    }

    /** For an expression, HermiT may call direct an instance of a strict subclass. The OWL API's definition rules that out. */
    static Set<OWLNamedIndividual> instances(OWLReasoner reasoner, OWLClassExpression asked, boolean direct) {
        Set<OWLNamedIndividual> found = new HashSet<>(reasoner.getInstances(asked, direct).getFlattened());
        if (direct && !found.isEmpty())
            for (OWLClass below : reasoner.getSubClasses(asked, true).getFlattened())
                found.removeAll(reasoner.getInstances(below, false).getFlattened());
        return found;
    }

    static OWLOntology read(String file) throws OWLOntologyCreationException {
        return OWLManager.createOWLOntologyManager().loadOntologyFromOntologyDocument(new File(file));
    }
}
