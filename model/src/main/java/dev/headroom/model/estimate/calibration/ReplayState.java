package dev.headroom.model.estimate.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The replay after some day. Each interval is judged by the outlook from noon of the day before it, which is one of the
 * last two. Immutable, so any state can serve as a checkpoint.
 *
 * @param judgedHours the hours in which some point had history enough to be judged
 * @param scoredHours those of them that have a score
 */
record ReplayState(
        DayOutlook previous,
        DayOutlook latest,
        SurplusScores scores,
        SideLevel shortLevel,
        SideLevel overLevel,
        double judgedHours,
        double scoredHours) {
    static final int ENOUGH_JUDGED_HOURS = 120;

    private static final double CAUTION_HOURS = 120;
    private static final int MOST_SCORES_A_DAY = 48;

    static ReplayState before(long day, PointRoles roles, double risk) {
        DayOutlook blank = DayOutlook.blank(roles, risk, day - 1);
        return new ReplayState(blank, blank, SurplusScores.NONE, SideLevel.first(risk), SideLevel.first(risk), 0, 0);
    }

    ReplayState next(ReplayDay day, PointRoles roles, double halfLifeDays) {
        List<MeteredRow> rows =
                day.intervals().stream().map(past -> MeteredRow.of(past, roles)).toList();
        long days = day.number() - latest.day();
        double kept = RecentResiduals.kept((double) days, halfLifeDays);
        GroupCoupling farms = latest.farms().faded(kept);
        GroupCoupling loads = latest.loads().faded(kept);
        SideLevel nextShort = shortLevel;
        SideLevel nextOver = overLevel;
        double judged = judgedHours;
        double scored = scoredHours;
        List<SurplusScores.Score> added = new ArrayList<>();
        for (MeteredRow row : rows) {
            DayOutlook known = knownTo(row);
            ExpectedSurplus expected = new ExpectedSurplus(roles, known.fits(), row.time(), row.forecast());
            double actualMw = expected.actualMw(row.errors());
            double hours = row.time().weight();
            judged += Double.isNaN(actualMw) ? 0 : hours;
            if (!expected.varies()) {
                continue;
            }
            scored += hours;
            farms = farms.with(expected, row);
            loads = loads.with(expected, row);
            double scaleMw = known.scaleMw(expected);
            double scales = new PointFit.Expected(expected.meanMw(), scaleMw).inScales(actualMw);
            added.add(new SurplusScores.Score(scales, SurplusScores.bin(expected.position()), hours, day.number()));
            TailMargins margins = known.margins();
            if (judgedHours >= ENOUGH_JUDGED_HOURS) {
                double loadShare = known.loadShare(expected);
                double lowMw = expected.reach(-scaleMw * margins.below(expected.position()), loadShare);
                double highMw = expected.reach(scaleMw * margins.above(expected.position()), loadShare);
                nextShort = nextShort.after(hours, actualMw < lowMw - PointFit.LEAST_SCALE_MW);
                nextOver = nextOver.after(hours, actualMw > highMw + PointFit.LEAST_SCALE_MW);
            }
        }
        SurplusScores nextScores = scores.with(thinned(added, day.number()));
        TailMargins margins = nextScores
                .margins(day.number(), shortLevel.risk(), nextShort.level(), nextOver.level())
                .toward(TailMargins.unimodal(shortLevel.risk()), RecentResiduals.kept(scored, CAUTION_HOURS));
        DayOutlook outlook = new DayOutlook(day.number(), fits(rows, days, kept), farms, loads, margins);
        return new ReplayState(latest, outlook, nextScores, nextShort, nextOver, judged, scored);
    }

    private DayOutlook knownTo(MeteredRow row) {
        return latest.day() <= row.knownDay() ? latest : previous;
    }

    private List<PointFit> fits(List<MeteredRow> rows, long days, double kept) {
        return IntStream.range(0, latest.fits().size())
                .mapToObj(point -> {
                    List<MeteredRow> own =
                            rows.stream().filter(row -> row.has(point)).toList();
                    List<PointFit> planned = own.stream()
                            .map(row -> knownTo(row).fits().get(point))
                            .toList();
                    return latest.fits().get(point).next(days, kept, point, own, planned);
                })
                .toList();
    }

    /** Short intervals miss much as their neighbours do, so one stands for a run; which one turns with the day. */
    private static List<SurplusScores.Score> thinned(List<SurplusScores.Score> all, long day) {
        int stride = (all.size() + MOST_SCORES_A_DAY - 1) / MOST_SCORES_A_DAY;
        List<SurplusScores.Score> kept = new ArrayList<>();
        for (int from = 0; from < all.size(); from += stride) {
            List<SurplusScores.Score> run = all.subList(from, Math.min(all.size(), from + stride));
            SurplusScores.Score one = run.get(Math.floorMod(day, run.size()));
            double hours = run.stream().mapToDouble(SurplusScores.Score::hours).sum();
            kept.add(new SurplusScores.Score(one.scales(), one.bin(), hours, day));
        }
        return kept;
    }
}
