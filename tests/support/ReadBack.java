import java.io.*;
import java.util.*;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.*;
import org.semanticweb.owlapi.io.FileDocumentSource;
import org.semanticweb.owlapi.model.*;

/**
 * Says how the OWL API's reading of each copy differs from its reading of the original, as "copy TAB +/- TAB item".
 * A line of input is "original TAB copy TAB ...". Imports are not followed. What RDF cannot tell apart counts as equal.
 */
public class ReadBack {
    static final Map<String, OWLDocumentFormat> FORMATS = Map.of(
        "ofn", new FunctionalSyntaxDocumentFormat(), "omn", new ManchesterSyntaxDocumentFormat(),
        "owx", new OWLXMLDocumentFormat(), "owl", new RDFXMLDocumentFormat(), "ttl", new TurtleDocumentFormat());

    public static void main(String[] arguments) throws Exception {
        for (String line : new BufferedReader(new InputStreamReader(System.in)).lines().toList()) {
            String[] files = line.split("\t");
            Set<String> original = items(files[0]);
            for (String copy : Arrays.copyOfRange(files, 1, files.length)) {
                Set<String> found = items(copy);
                for (String item : original) if (!found.contains(item)) System.out.println(copy + "\t-\t" + item);
                for (String item : found) if (!original.contains(item)) System.out.println(copy + "\t+\t" + item);
            }
        }
    }

    static Set<String> items(String file) {
        Set<String> items = new TreeSet<>();
        try {
            OWLOntology ontology = load(file);
            OWLOntologyID id = ontology.getOntologyID();
            items.add("Ontology " + id.getOntologyIRI() + " " + id.getVersionIRI());
            ontology.importsDeclarations().forEach(each -> items.add(text(each)));
            ontology.annotations().forEach(each -> items.add(text(each)));
            ontology.axioms().forEach(axiom -> {
                OWLAxiom bare = axiom.getAxiomWithoutAnnotations();
                if (bare instanceof OWLObjectPropertyAssertionAxiom fact) bare = fact.getSimplified();
                if (bare instanceof OWLInverseObjectPropertiesAxiom both) {
                    var ends = both.properties().sorted().toList();
                    bare = OWLManager.getOWLDataFactory().getOWLInverseObjectPropertiesAxiom(ends.get(0), ends.get(ends.size() - 1));
                }
                boolean isChained = bare instanceof OWLEquivalentClassesAxiom || bare instanceof OWLSameIndividualAxiom
                    || bare instanceof OWLEquivalentObjectPropertiesAxiom || bare instanceof OWLEquivalentDataPropertiesAxiom;
                for (Object part : isChained ? ((OWLNaryAxiom<?>) bare).splitToAnnotatedPairs() : List.of(bare)) {
                    items.add(text(part));
                    axiom.annotations().forEach(note -> items.add(text(note) + " on " + text(part)));
                }
            });
        } catch (Exception refusal) {
            items.add("unreadable: " + text(refusal).replaceAll(".*Stack trace:", ""));
        }
        return items;
    }

    static String text(Object item) {
        return item.toString().replaceAll("_:[\\w-]+", "_:").replaceAll("Variable\\(<[^>]*[#/:]", "Variable(<")
            .replace("\n", "\\n").replace("\r", "\\r");
    }

    /** Each import is given an empty ontology, so that nothing is looked up. */
    static OWLOntology load(String file) throws Exception {
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        manager.getIRIMappers().add((OWLOntologyIRIMapper) iri -> {
            try {
                File empty = File.createTempFile("import", ".ofn", new File(file).getParentFile());
                java.nio.file.Files.writeString(empty.toPath(), "Ontology(<" + iri + ">)");
                return IRI.create(empty);
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        });
        OWLDocumentFormat format = FORMATS.get(file.substring(file.lastIndexOf('.') + 1));
        return manager.loadOntologyFromOntologyDocument(new FileDocumentSource(new File(file), format));
    }
}
