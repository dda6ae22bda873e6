package dev.headroom.planning.surgery;

import dev.headroom.model.estimate.visits.Observation;
import dev.headroom.model.estimate.visits.ProviderEstimates;
import java.util.List;
import java.util.Set;

/** One clinic's visits, as far as they are known. */
public interface PastVisits {
    Set<String> providers();

    boolean hasSeen(String provider, String type);

    /** Only counts and fences are read from these, so they need no window of recent visits. */
    ProviderEstimates estimates(String provider);

    /** The provider's latest completed visits, in any order. */
    List<Observation> latest(String provider, int most);
}
