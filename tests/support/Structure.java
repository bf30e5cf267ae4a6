import java.io.*;
import java.util.*;
import java.util.stream.*;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.io.FileDocumentSource;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.model.parameters.Imports;
import org.semanticweb.owlapi.profiles.*;
import uk.ac.manchester.cs.owlapi.modularity.*;

/**
 * The OWL API's profiles and locality modules. The fields of a line of input are a command and its arguments:
 *
 * "load FILE..." reads the files as one ontology; what they import must be among them.
 * "profile KEY" prints "KEY PROFILE VIOLATION AXIOM" for each violation.
 * "module KEY TYPE FILE IRI..." prints "KEY - AXIOM" for each logical axiom of the module that FILE lacks,
 * "KEY + AXIOM" for each that it has besides, and "KEY = COUNT". An equivalence counts as its pairs.
 * If they differ, "KEY needs AXIOM" is for each that FILE lacks of the module of all its own names, rules aside.
 * Either prints "KEY ! CAUSE" if the OWL API fails.
 */
public class Structure {
    public static void main(String[] arguments) throws Exception {
        OWLOntology ontology = null;
        for (String line : new BufferedReader(new InputStreamReader(System.in)).lines().toList()) {
            List<String> fields = List.of(line.split("\t"));
            try {
                switch (fields.get(0)) {
                    case "load" -> {
                        ontology = null;
                        ontology = load(fields.subList(1, fields.size()));
                    }
                    case "profile" -> profiles(fields.get(1), ontology);
                    default -> module(fields, ontology);
                }
            } catch (Exception error) {
                if (!fields.get(0).equals("load")) print(fields.get(1), "!", ontology == null ? "unreadable" : error);
            }
        }
    }

    static void profiles(String key, OWLOntology ontology) {
        Map<String, OWLProfile> profiles = Map.of(
            "DL", new OWL2DLProfile(), "EL", new OWL2ELProfile(), "QL", new OWL2QLProfile(), "RL", new OWL2RLProfile());
        profiles.forEach((name, profile) -> {
            for (OWLProfileViolation each : profile.checkOntology(ontology).getViolations())
                print(key, name, each.getClass().getSimpleName(), axiom(each));
        });
    }

    static Object axiom(OWLProfileViolation violation) {
        try {
            return violation.getAxiom().getAxiomWithoutAnnotations();
        } catch (RuntimeException none) {
            return "";
        }
    }

    static void module(List<String> fields, OWLOntology ontology) throws Exception {
        String key = fields.get(1);
        ModuleType type = ModuleType.valueOf(fields.get(2));
        List<IRI> seeds = fields.stream().skip(4).map(IRI::create).toList();
        OWLOntology file = load(fields.subList(3, 4));
        Set<String> theirs = extracted(ontology, type, seeds.stream(), true), ours = logical(file.axioms());
        for (String each : theirs) if (!ours.contains(each)) print(key, "-", each);
        for (String each : ours) if (!theirs.contains(each)) print(key, "+", each);
        print(key, "=", theirs.size());
        if (!theirs.equals(ours)) {
            Stream<IRI> names = file.logicalAxioms().flatMap(each -> each.getAxiomWithoutAnnotations().signature())
                .filter(each -> !each.isOWLNamedIndividual()).map(OWLEntity::getIRI);
            for (String each : extracted(ontology, type, Stream.concat(seeds.stream(), names), false))
                if (!ours.contains(each)) print(key, "needs", each);
            Stream<IRI> puns = file.logicalAxioms().flatMap(OWLAxiom::individualsInSignature).map(OWLEntity::getIRI);
            Set<String> wider = extracted(ontology, type, Stream.concat(seeds.stream(), puns), true);
            for (String each : ours) if (!wider.contains(each)) print(key, "besides", each);
        }
    }

    static Set<String> extracted(OWLOntology ontology, ModuleType type, Stream<IRI> names, boolean withRules) {
        Set<IRI> wanted = names.collect(Collectors.toSet());
        Set<OWLEntity> seeds = ontology.signature(Imports.INCLUDED)
            .filter(each -> wanted.contains(each.getIRI())).collect(Collectors.toSet());
        Stream<OWLAxiom> axioms = ontology.axioms(Imports.INCLUDED)
            .filter(each -> each.isLogicalAxiom() && (withRules || !(each instanceof SWRLRule)));
        return logical(new SyntacticLocalityModuleExtractor(
            OWLManager.createOWLOntologyManager(), axioms, type).extract(seeds).stream());
    }

    static Set<String> logical(Stream<OWLAxiom> axioms) {
        return axioms.filter(OWLAxiom::isLogicalAxiom).map(each -> (OWLAxiom) each.getAxiomWithoutAnnotations())
            .flatMap(each -> each instanceof OWLEquivalentClassesAxiom many ? many.asPairwiseAxioms().stream() : Stream.of(each))
            .map(Structure::text).collect(Collectors.toSet());
    }

    /** The order of inverses and of a rule's atoms, and the names of variables and blank nodes, do not count. */
    static String text(OWLAxiom axiom) {
        if (axiom instanceof SWRLRule rule)
            return "DLSafeRule" + Stream.of(rule.body(), rule.head())
                .map(atoms -> atoms.map(Structure::plain).sorted().toList()).toList();
        if (axiom instanceof OWLInverseObjectPropertiesAxiom pair)
            return "InverseObjectProperties" + pair.properties().map(Structure::plain).sorted().toList();
        if (axiom instanceof OWLEquivalentClassesAxiom pair)
            return "EquivalentClasses" + pair.classExpressions().map(Structure::unwrapped).sorted().toList();
        return plain(axiom instanceof OWLObjectPropertyAssertionAxiom fact ? fact.getSimplified() : axiom);
    }

    /** An intersection or union of one class is that class. */
    static String unwrapped(OWLClassExpression cls) {
        return plain(cls instanceof OWLNaryBooleanClassExpression many && many.operands().count() == 1
            ? many.operands().findFirst().get() : cls);
    }

    static String plain(Object item) {
        return item.toString().replaceAll("_:[\\w-]+", "_:").replaceAll("Variable\\(<[^>]*>", "Variable(");
    }

    static void print(Object... fields) {
        System.out.println(Stream.of(fields).map(each -> each.toString().replaceAll("\\s", " ")).collect(Collectors.joining("\t")));
    }

    /** An import leads to a file with its name or to a missing one, and never to the network. */
    static OWLOntology load(List<String> files) throws Exception {
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        manager.getIRIMappers().add((OWLOntologyIRIMapper) iri -> IRI.create(new File(files.stream()
            .filter(each -> iri.toString().replaceAll("#$", "").endsWith("/" + new File(each).getName().replaceAll("\\..*", "")))
            .findFirst().orElse(files.get(0) + ".missing"))));
        OWLOntologyLoaderConfiguration settings = new OWLOntologyLoaderConfiguration()
            .setMissingImportHandlingStrategy(MissingImportHandlingStrategy.SILENT).setRepairIllegalPunnings(false);
        return manager.loadOntologyFromOntologyDocument(new FileDocumentSource(new File(files.get(0))), settings);
    }
}
