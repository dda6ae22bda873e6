package dev.headroom.model.estimate.calibration;

import java.util.List;
import java.util.stream.IntStream;

/** All that a plan made at the end of one {@link ReplayDay} would have known. Immutable. */
record DayOutlook(long day, List<PointFit> fits, GroupCoupling farms, GroupCoupling loads, TailMargins margins) {

    static DayOutlook blank(PointRoles roles, double risk, long day) {
        int farms = roles.wind().size();
        return new DayOutlook(
                day,
                IntStream.range(0, roles.size())
                        .mapToObj(i -> PointFit.unseen(roles.isFarm(i)))
                        .toList(),
                GroupCoupling.unseen(0, farms),
                GroupCoupling.unseen(farms, roles.size()),
                TailMargins.unimodal(risk));
    }

    /** The unit in which the surplus's misses are scored. */
    double scaleMw(ExpectedSurplus expected) {
        return Math.sqrt(farms.squaredScale(expected) + loads.squaredScale(expected));
    }

    /** The scale of the loads' total over that of the surplus. */
    double loadShare(ExpectedSurplus expected) {
        double ofLoads = loads.squaredScale(expected);
        return ofLoads > 0 ? Math.sqrt(ofLoads / (ofLoads + farms.squaredScale(expected))) : 0;
    }
}
