import java.io.File;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.profiles.OWL2DLProfile;

/** Prints each way in which the OWL API finds that a file is not OWL 2 DL. */
public class Profile {
    public static void main(String[] files) throws Exception {
        for (String file : files) {
            var ontology = OWLManager.createOWLOntologyManager().loadOntologyFromOntologyDocument(new File(file));
            for (var violation : new OWL2DLProfile().checkOntology(ontology).getViolations())
                System.out.println(file + "\t" + violation);
        }
    }
}
