package dev.headroom.services.view;

import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Fields;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds a site's plans by their starts, and reads them one at a time: a day of a large grid would not fit in the heap. */
public record SitePlans(OutputView view, Topic topic, String site) {
    private static final int KEYS_AT_ONCE = 200;

    public boolean exist() {
        return !view.list(topic, prefix(), "", 1).isEmpty();
    }

    /** Those that start on a local day, soonest first. */
    public Stream<String> on(LocalDate day, ZoneId zone) {
        Instant from = day.atStartOfDay(zone).toInstant();
        Instant to = day.plusDays(1).atStartOfDay(zone).toInstant();
        if (topic == Topic.DISPATCHES) {
            return inOrder(keyAt(from), 1)
                    .takeWhile(plan -> rest(plan).compareTo(keyAt(to)) < 0)
                    .map(plan -> String.valueOf(plan.json()));
        }
        return inOrder("", KEYS_AT_ONCE)
                .map(plan -> Map.entry(Fields.parse(String.valueOf(plan.json())).instant("start"), plan.key()))
                .filter(start ->
                        !start.getKey().isBefore(from) && start.getKey().isBefore(to))
                .sorted(Map.Entry.comparingByKey())
                .flatMap(start -> view.find(topic, start.getValue()).stream());
    }

    /** A grid's dispatches, from the one that is under way then. */
    public Stream<String> since(Instant time) {
        String start = view.last(topic, prefix(), keyAt(time))
                .filter(dispatch -> Fields.parse(String.valueOf(dispatch.json()))
                        .instant("end")
                        .isAfter(time))
                .map(this::rest)
                .orElse(keyAt(time));
        return inOrder(start, 1).map(plan -> String.valueOf(plan.json()));
    }

    private Stream<Output> inOrder(String from, int atOnce) {
        return Stream.iterate(
                        view.list(topic, prefix(), from, atOnce),
                        some -> !some.isEmpty(),
                        some -> view.list(topic, prefix(), rest(some.get(some.size() - 1)) + "\0", atOnce))
                .flatMap(List::stream);
    }

    private String prefix() {
        return Topic.key(site, "");
    }

    private String rest(Output plan) {
        return plan.key().substring(prefix().length());
    }

    /** A dispatch's key is an instant in UTC. Those sort as text, once their fractions of a second are left off. */
    private static String keyAt(Instant time) {
        return time.truncatedTo(ChronoUnit.SECONDS).toString().replace("Z", "");
    }
}
