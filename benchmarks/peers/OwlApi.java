import java.io.File;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.semanticweb.HermiT.Configuration;
import org.semanticweb.HermiT.Reasoner;
import org.semanticweb.elk.owlapi.ElkReasonerFactory;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.*;
import org.semanticweb.owlapi.io.FileDocumentSource;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.reasoner.*;
import uk.ac.manchester.cs.owlapi.modularity.ModuleType;
import uk.ac.manchester.cs.owlapi.modularity.SyntacticLocalityModuleExtractor;

/**
 * ELK and HermiT through the OWL API. IN must have no imports.
 *
 * <pre>
 * elk IN OUT, hermit IN OUT      write the direct subsumptions as TSV
 * convert IN OUT                 write IN as OWL/XML
 * confirm IN PAIRS SECONDS       say yes, no or unknown for each line of PAIRS, by HermiT on its module
 * </pre>
 */
public class OwlApi {
    public static void main(String[] arguments) throws Exception {
        String job = arguments[0];
        OWLOntology ontology = read(new File(arguments[1]), job.equals("convert"));
        File other = new File(arguments[2]);
        switch (job) {
            case "elk" -> classify(new ElkReasonerFactory().createReasoner(ontology), other);
            case "hermit" -> classify(hermit(ontology, -1), other);
            case "convert" -> ontology.saveOntology(new OWLXMLDocumentFormat(), IRI.create(other));
            case "confirm" -> confirm(ontology, other.toPath(), Long.parseLong(arguments[3]) * 1000);
            default -> throw new IllegalArgumentException("there is no job " + job);
        }
        System.exit(0);
    }

    /** Naming the syntax saves trying each parser in turn. */
    static OWLOntology read(File file, boolean withAnnotations) throws OWLOntologyCreationException {
        String name = file.getName();
        OWLDocumentFormat syntax = name.endsWith(".obo") ? new OBODocumentFormat()
            : name.endsWith(".owx") ? new OWLXMLDocumentFormat() : new RDFXMLDocumentFormat();
        return OWLManager.createOWLOntologyManager().loadOntologyFromOntologyDocument(
            new FileDocumentSource(file, syntax),
            new OWLOntologyLoaderConfiguration().setLoadAnnotationAxioms(withAnnotations));
    }

    static OWLReasoner hermit(OWLOntology ontology, long milliseconds) {
        Configuration configuration = new Configuration();
        configuration.ignoreUnsupportedDatatypes = true;
        configuration.individualTaskTimeout = milliseconds;
        return new Reasoner(configuration, ontology);
    }

    static void classify(OWLReasoner reasoner, File target) throws Exception {
        reasoner.precomputeInferences(InferenceType.CLASS_HIERARCHY);
        try (PrintWriter out = new PrintWriter(target, StandardCharsets.UTF_8)) {
            OWLClass nothing = OWLManager.getOWLDataFactory().getOWLNothing();
            for (OWLClass name : reasoner.getRootOntology().classesInSignature().toList()) {
                Node<OWLClass> node = reasoner.getEquivalentClasses(name);
                if (node.isBottomNode()) {
                    write(out, name, nothing);
                    continue;
                }
                for (OWLClass same : node) {
                    write(out, same, name);
                }
                reasoner.getSuperClasses(name, true).entities().forEach(above -> write(out, name, above));
            }
        }
    }

    static void write(PrintWriter out, OWLClass lower, OWLClass upper) {
        if (!lower.equals(upper) && !upper.isOWLThing()) {
            out.print(lower.getIRI() + "\t" + upper.getIRI() + "\n");
        }
    }

    /** Assertions lie in every module and seldom matter, so a pair is first tried without them. */
    static void confirm(OWLOntology ontology, Path pairs, long milliseconds) throws Exception {
        OWLOntologyManager manager = ontology.getOWLOntologyManager();
        OWLDataFactory factory = manager.getOWLDataFactory();
        OWLOntology schema = manager.createOntology(
            ontology.axioms().filter(axiom -> !axiom.isOfType(AxiomType.ABoxAxiomTypes)));
        var ofSchema = new SyntacticLocalityModuleExtractor(manager, schema, ModuleType.STAR);
        var ofAll = new SyntacticLocalityModuleExtractor(manager, ontology, ModuleType.STAR);
        for (String line : Files.readAllLines(pairs)) {
            String[] names = line.split("\t");
            OWLAxiom claim = factory.getOWLSubClassOfAxiom(
                factory.getOWLClass(IRI.create(names[0])), factory.getOWLClass(IRI.create(names[1])));
            String verdict = decide(ofSchema, claim, milliseconds);
            System.out.println(verdict.equals("yes") ? verdict : decide(ofAll, claim, milliseconds));
        }
    }

    static String decide(SyntacticLocalityModuleExtractor modules, OWLAxiom claim, long milliseconds)
            throws OWLOntologyCreationException {
        Set<OWLEntity> names = new HashSet<>(claim.signature().toList());
        OWLOntology module = OWLManager.createOWLOntologyManager().createOntology(modules.extract(names));
        try {
            return hermit(module, milliseconds).isEntailed(claim) ? "yes" : "no";
        } catch (RuntimeException failure) {
            return "unknown: " + failure.toString().lines().findFirst().orElse("");
        }
    }
}
