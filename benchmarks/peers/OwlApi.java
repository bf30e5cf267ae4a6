import java.io.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.*;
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
 * reason IN OUT                  write IN with ELK's direct subsumptions, in the syntax of OUT's ending
 * convert IN OUT                 write IN as OWL/XML
 * confirm IN PAIRS SECONDS       say yes, no or unknown for each line of PAIRS, by HermiT on its module
 * </pre>
 */
public class OwlApi {
    public static void main(String[] arguments) throws Exception {
        String job = arguments[0];
        OWLOntology ontology = read(new File(arguments[1]), job.equals("convert") || job.equals("reason"));
        File other = new File(arguments[2]);
        switch (job) {
            case "elk" -> classify(new ElkReasonerFactory().createReasoner(ontology), other);
            case "hermit" -> classify(hermit(ontology, -1), other);
            case "reason" -> reason(ontology, other);
            case "convert" -> ontology.saveOntology(new OWLXMLDocumentFormat(), IRI.create(other));
            case "confirm" -> confirm(ontology, other.toPath(), Long.parseLong(arguments[3]) * 1000);
            default -> throw new IllegalArgumentException("there is no job " + job);
        }
        System.exit(0);
    }

    /** Naming the syntax saves trying each parser in turn. */
    static OWLOntology read(File file, boolean withAnnotations) throws OWLOntologyCreationException {
        return OWLManager.createOWLOntologyManager().loadOntologyFromOntologyDocument(
            new FileDocumentSource(file, syntaxOf(file)),
            new OWLOntologyLoaderConfiguration().setLoadAnnotationAxioms(withAnnotations));
    }

    static OWLDocumentFormat syntaxOf(File file) {
        String name = file.getName();
        return switch (name.substring(name.lastIndexOf('.') + 1)) {
            case "obo" -> new OBODocumentFormat();
            case "owx" -> new OWLXMLDocumentFormat();
            case "ofn" -> new FunctionalSyntaxDocumentFormat();
            case "omn" -> new ManchesterSyntaxDocumentFormat();
            case "ttl" -> new TurtleDocumentFormat();
            default -> new RDFXMLDocumentFormat();
        };
    }

    /** It only adds the direct subsumptions, and is spared the search for redundant ones. */
    static void reason(OWLOntology ontology, File target) throws Exception {
        OWLDataFactory factory = OWLManager.getOWLDataFactory();
        OWLReasoner reasoner = new ElkReasonerFactory().createReasoner(ontology);
        reasoner.precomputeInferences(InferenceType.CLASS_HIERARCHY);
        List<OWLAxiom> inferred = new ArrayList<>();
        ontology.unsortedSignature().filter(OWLEntity::isOWLClass).map(OWLEntity::asOWLClass).forEach(name ->
            reasoner.getSuperClasses(name, true).entities().filter(above -> !above.isOWLThing())
                .forEach(above -> inferred.add(factory.getOWLSubClassOfAxiom(name, above))));
        reasoner.dispose();
        ontology.addAxioms(inferred);
        try (OutputStream out = new BufferedOutputStream(new FileOutputStream(target), 1 << 20)) {
            ontology.saveOntology(syntaxOf(target), out);
        }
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
