package dev.headroom.model.bounds.choices;

import dev.headroom.model.bounds.Structure;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** The matchings with as many pairs as possible. After the pairs come items for "is left out": workers, then jobs. */
public final class Matchings implements Choices {
    private final int[] worker;
    private final int[] job;
    private final int workers;
    private final int jobs;
    /** By worker, then by job: the pair, or -1. */
    private final int[][] pairOf;

    private final int size;

    public Matchings(List<Structure.Link> pairs) {
        List<String> workerNames =
                pairs.stream().map(Structure.Link::from).distinct().toList();
        List<String> jobNames =
                pairs.stream().map(Structure.Link::to).distinct().toList();
        worker = pairs.stream()
                .mapToInt(pair -> workerNames.indexOf(pair.from()))
                .toArray();
        job = pairs.stream().mapToInt(pair -> jobNames.indexOf(pair.to())).toArray();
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

    /** Gives each matching's pairs in turn, and counts the work. Throw from either to end a search that grows too long. */
    public void forEach(Consumer<int[]> action, LongConsumer work) {
        extend(0, new int[size], 0, new BitSet(), action, work);
    }

    private void extend(int next, int[] chosen, int count, BitSet taken, Consumer<int[]> action, LongConsumer work) {
        work.accept(jobs);
        if (count == size) {
            action.accept(chosen);
        } else if (workers - next >= size - count) {
            for (int j = taken.nextClearBit(0); j < jobs; j = taken.nextClearBit(j + 1)) {
                if (pairOf[next][j] >= 0) {
                    chosen[count] = pairOf[next][j];
                    taken.set(j);
                    extend(next + 1, chosen, count + 1, taken, action, work);
                    taken.clear(j);
                }
            }
            extend(next + 1, chosen, count, taken, action, work);
        }
    }
}
