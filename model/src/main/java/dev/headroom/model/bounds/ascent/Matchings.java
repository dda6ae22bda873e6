package dev.headroom.model.bounds.ascent;

import dev.headroom.model.bounds.Assignment;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The matchings with as many pairs as possible. After the pairs come items for "is left out": workers, then jobs. */
public final class Matchings implements Choices {
    private final int[] worker;
    private final int[] job;
    private final int workers;
    private final int jobs;
    /** By worker, then by job: the pair, or -1. */
    private final int[][] pairOf;

    private final int size;

    Matchings(List<Assignment.Pair> pairs) {
        List<String> workerNames =
                pairs.stream().map(Assignment.Pair::worker).distinct().toList();
        List<String> jobNames =
                pairs.stream().map(Assignment.Pair::job).distinct().toList();
        worker = pairs.stream()
                .mapToInt(pair -> workerNames.indexOf(pair.worker()))
                .toArray();
        job = pairs.stream().mapToInt(pair -> jobNames.indexOf(pair.job())).toArray();
        workers = workerNames.size();
        jobs = jobNames.size();
        int side = Math.max(workers, jobs);
        pairOf = new int[side][side];
        Arrays.stream(pairOf).forEach(row -> Arrays.fill(row, -1));
        for (int pair = 0; pair < worker.length; pair++) {
            pairOf[worker[pair]][job[pair]] = pair;
        }
        size = (int) Arrays.stream(best(new double[items()]))
                .filter(item -> item < worker.length)
                .count();
    }

    @Override
    public int items() {
        return worker.length + workers + jobs;
    }

    /** A row for each worker, one for each job, and one that counts the workers left out. */
    @Override
    public double[] totals() {
        double[] totals = new double[workers + jobs + 1];
        Arrays.fill(totals, 1);
        totals[workers + jobs] = workers - size;
        return totals;
    }

    @Override
    public List<Term> terms(int item) {
        if (item < worker.length) {
            return List.of(new Term(worker[item], 1), new Term(workers + job[item], 1));
        }
        int row = item - worker.length;
        return row < workers ? List.of(new Term(row, 1), new Term(workers + jobs, 1)) : List.of(new Term(row, 1));
    }

    @Override
    public int[] best(double[] weight) {
        int pairs = worker.length;
        double[] gain = new double[pairs];
        Arrays.setAll(gain, pair -> weight[pair] - weight[pairs + worker[pair]] - weight[pairs + workers + job[pair]]);
        double noPair =
                1 + 2 * pairOf.length * Arrays.stream(gain).map(Math::abs).max().orElse(0);
        double[][] cost = new double[pairOf.length][];
        Arrays.setAll(
                cost,
                w -> Arrays.stream(pairOf[w])
                        .mapToDouble(pair -> pair < 0 ? noPair : -gain[pair])
                        .toArray());
        int[] workerOfJob = Hungarian.rowOfColumn(cost);
        BitSet chosen = new BitSet();
        chosen.set(pairs, items());
        for (int j = 0; j < jobs; j++) {
            int pair = pairOf[workerOfJob[j]][j];
            if (pair >= 0) {
                chosen.set(pair);
                chosen.clear(pairs + worker[pair]);
                chosen.clear(pairs + workers + j);
            }
        }
        return chosen.stream().toArray();
    }
}
