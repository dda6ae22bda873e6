package dev.headroom.model.bounds.ascent;

import dev.headroom.model.Deadline;
import dev.headroom.model.bounds.Assignment;
import dev.headroom.model.bounds.Assignment.Pair;
import dev.headroom.model.bounds.Bound;
import dev.headroom.model.bounds.Structure;
import dev.headroom.model.bounds.choices.Group;
import dev.headroom.model.bounds.choices.Matchings;
import dev.headroom.model.bounds.choices.Spreads;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An assignment as choices and groups for the ascent. */
public final class AssignmentBound {
    private AssignmentBound() {}

    public static Bound of(Assignment assignment, Ascent ascent, Deadline deadline) {
        List<Pair> pairs = assignment.pairs();
        long began = System.nanoTime();
        var spreads = new Spreads(pairs.stream().mapToDouble(Pair::sd).toArray(), assignment.correlations());
        List<Group> groups = new ArrayList<>(
                switch (assignment.known()) {
                    case VARIANCES -> spreads.singly();
                    case WORKER -> spreads.groups(j -> pairs.get(j).worker(), "pairs", "of worker");
                    case JOB -> spreads.groups(j -> pairs.get(j).job(), "pairs", "of job");
                });
        Matchings matchings = new Matchings(pairs.stream()
                .map(pair -> new Structure.Link(pair.worker(), pair.job()))
                .toList());
        for (int idle = pairs.size(); idle < matchings.items(); idle++) {
            groups.add(new Group(new int[] {idle}, new double[1][0]));
        }
        double[] mean = Arrays.copyOf(pairs.stream().mapToDouble(Pair::mean).toArray(), matchings.items());
        Bound bound = ascent.maximise(matchings, mean, groups, deadline, began);
        return Ascent.withPersistency(
                bound,
                bound.persistency().stream()
                        .limit(pairs.size())
                        .mapToDouble(p -> p)
                        .toArray());
    }
}
