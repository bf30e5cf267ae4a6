import java.io.*;
import java.util.*;
import java.util.function.Supplier;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.*;
import org.semanticweb.owlapi.io.FileDocumentSource;
import org.semanticweb.owlapi.model.*;

/**
 * Saves ontologies in each syntax, without their imports. A line of input is "file TAB import TAB ...".
 * What the OWL API cannot read or write is left out. OBO changes names, so that is also read and saved again.
 */
public class SaveAs {
    static final Map<String, Supplier<OWLDocumentFormat>> FORMATS = new TreeMap<>(Map.of(
        "ofn", FunctionalSyntaxDocumentFormat::new,
        "omn", ManchesterSyntaxDocumentFormat::new,
        "owx", OWLXMLDocumentFormat::new,
        "rdf", RDFXMLDocumentFormat::new,
        "ttl", TurtleDocumentFormat::new,
        "obo", OBODocumentFormat::new));

    public static void main(String[] arguments) throws Exception {
        for (String line : new BufferedReader(new InputStreamReader(System.in)).lines().toList()) {
            List<String> fields = List.of(line.split("\t"));
            String file = fields.get(0);
            OWLOntology ontology;
            try {
                ontology = load(file, fields.subList(1, fields.size()));
            } catch (Exception refusal) {
                continue;
            }
            for (String ending : FORMATS.keySet())
                save(ontology, FORMATS.get(ending).get(), file + "." + ending);
            try {
                save(withoutNotes(load(file + ".obo", List.of())), new FunctionalSyntaxDocumentFormat(), file + ".obo.ofn");
            } catch (Exception refusal) {
                continue;
            }
        }
    }

    /** The OWL API reads what follows an @ in an OBO header as a language tag, and writes that unchecked. */
    static OWLOntology withoutNotes(OWLOntology ontology) {
        for (OWLAnnotation each : ontology.annotations().toList())
            ontology.applyChange(new RemoveOntologyAnnotation(ontology, each));
        return ontology;
    }

    /** Any IRI that is looked up all the same leads to a missing file, and never to the network. */
    static OWLOntology load(String file, List<String> imports) throws Exception {
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        manager.getIRIMappers().add((OWLOntologyIRIMapper) iri -> IRI.create(new File(file + ".missing")));
        OWLOntologyLoaderConfiguration settings = new OWLOntologyLoaderConfiguration()
            .setMissingImportHandlingStrategy(MissingImportHandlingStrategy.SILENT);
        for (String address : imports) settings = settings.addIgnoredImport(IRI.create(address));
        OWLOntology ontology = manager.loadOntologyFromOntologyDocument(new FileDocumentSource(new File(file)), settings);
        for (OWLImportsDeclaration each : ontology.importsDeclarations().toList())
            manager.applyChange(new RemoveImport(ontology, each));
        return ontology;
    }

    /** The prefixes are kept, as Protégé keeps them, so that names are written short. */
    static void save(OWLOntology ontology, OWLDocumentFormat format, String file) throws Exception {
        OWLDocumentFormat original = ontology.getFormat();
        if (format.isPrefixOWLDocumentFormat() && original.isPrefixOWLDocumentFormat())
            original.asPrefixOWLDocumentFormat().getPrefixName2PrefixMap().forEach((name, base) -> {
                if (base.matches(".*[#/_:]")) format.asPrefixOWLDocumentFormat().setPrefix(name, base);
            });
        try (OutputStream out = new BufferedOutputStream(new FileOutputStream(file))) {
            ontology.saveOntology(format, out);
        } catch (Exception refusal) {
            new File(file).delete();
        }
    }
}
