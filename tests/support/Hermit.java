import java.io.File;
import java.util.*;
import java.util.concurrent.*;
import org.semanticweb.HermiT.Configuration;
import org.semanticweb.HermiT.Reasoner;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.*;

/** For each file, prints what HermiT entails about its names: one line "file TAB kind TAB names..." a fact.
    Of a file named *.test.ofn it only tells whether it is consistent. */
public class Hermit {
    public static void main(String[] files) throws Exception {
        ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
        for (String file : files) {
            List<String> facts = new ArrayList<>();
            try {
                OWLOntology ontology = OWLManager.createOWLOntologyManager().loadOntologyFromOntologyDocument(new File(file));
                Reasoner reasoner = new Reasoner(new Configuration(), ontology);
                Future<?> alarm = clock.scheduleAtFixedRate(reasoner::interrupt, 3000, 20, TimeUnit.MILLISECONDS);
                try {
                    facts.add(reasoner.isConsistent() ? "consistent" : "inconsistent");
                    if (facts.contains("consistent") && !file.endsWith(".test.ofn")) report(ontology, reasoner, facts);
                } finally {
                    alarm.cancel(false);
                }
            } catch (Throwable failure) {
                facts = List.of("failed");
            }
            for (String fact : facts) System.out.println(file + "\t" + fact);
        }
        clock.shutdownNow();
    }

    /** Each fact is decided by a consistency test of its own, which is HermiT's most reliable service. */
    static void report(OWLOntology ontology, Reasoner reasoner, List<String> facts) {
        OWLDataFactory make = ontology.getOWLOntologyManager().getOWLDataFactory();
        Set<OWLNamedIndividual> individuals = ontology.getIndividualsInSignature();
        Set<OWLClass> classes = new HashSet<>(ontology.getClassesInSignature());
        classes.removeIf(OWLClass::isBuiltIn);
        for (OWLClass c : classes)
            for (OWLClass d : classes)
                if (c != d && !reasoner.isSatisfiable(make.getOWLObjectIntersectionOf(c, d.getObjectComplementOf())))
                    facts.add("subclass\t" + c + "\t" + d);
        OWLClass mark = make.getOWLClass(IRI.create("urn:mark"));
        for (OWLClass c : classes) if (!reasoner.isSatisfiable(c)) facts.add("empty\t" + c);
        for (OWLObjectProperty p : ontology.getObjectPropertiesInSignature())
            for (OWLObjectProperty q : ontology.getObjectPropertiesInSignature())
                if (p != q && !reasoner.isSatisfiable(make.getOWLObjectIntersectionOf(
                        make.getOWLObjectSomeValuesFrom(p, mark), make.getOWLObjectAllValuesFrom(q, mark.getObjectComplementOf()))))
                    facts.add("subproperty\t" + p + "\t" + q);
        for (OWLNamedIndividual x : individuals) {
            for (OWLClass c : classes) {
                if (holds(reasoner, make, x, c)) facts.add("type\t" + x + "\t" + c);
                if (holds(reasoner, make, x, c.getObjectComplementOf())) facts.add("negative\t" + x + "\t" + c);
            }
            for (OWLNamedIndividual y : individuals) {
                if (x != y && holds(reasoner, make, x, make.getOWLObjectOneOf(y))) facts.add("same\t" + x + "\t" + y);
                for (OWLObjectProperty p : ontology.getObjectPropertiesInSignature())
                    if (holds(reasoner, make, x, make.getOWLObjectHasValue(p, y)))
                        facts.add("relation\t" + p + "\t" + x + "\t" + y);
            }
        }
    }

    static boolean holds(Reasoner reasoner, OWLDataFactory make, OWLIndividual x, OWLClassExpression c) {
        return !reasoner.isSatisfiable(make.getOWLObjectIntersectionOf(make.getOWLObjectOneOf(x), c.getObjectComplementOf()));
    }
}
