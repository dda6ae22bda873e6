package dev.headroom.services.plan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.plan.PlanStatus;
import dev.headroom.planning.plan.Revision;
import dev.headroom.planning.settings.ClinicSettings;
import dev.headroom.planning.settings.Settings;
import dev.headroom.planning.surgery.AllocationRevisions;
import dev.headroom.planning.surgery.EstimatedList;
import dev.headroom.planning.surgery.ListEvidence;
import dev.headroom.planning.surgery.PublishedAllocation;
import dev.headroom.planning.surgery.RoomPlanner;
import dev.headroom.planning.surgery.SurgeryList;
import dev.headroom.services.backtest.surgery.KnownOperations;
import dev.headroom.services.export.AllocationSheets;
import dev.headroom.services.export.Days;
import dev.headroom.services.files.rows.CaseRows;
import dev.headroom.services.files.rows.OperationRows;
import dev.headroom.services.files.rows.TableReader;
import dev.headroom.services.terminal.ProgressMeter;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code plan surgery} command. */
@Command(name = "surgery", description = "Which rooms to open for a day's operations, and when each case starts.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class PlanSurgeryCommand implements Callable<Integer> {
    private static final int MOST_ROOMS = 100;
    private static final Pattern ROOM = Pattern.compile("(.+)=\\s*(\\d{1,4})");

    @Parameters(
            paramLabel = "CASES",
            description =
                    "A row for each operation: its surgeon and procedure, and any of id, date, minutes and rooms.")
    private Path cases;

    @Option(
            names = "--rooms",
            paramLabel = "N|NAME[=MINUTES]",
            split = ",",
            description =
                    "How many rooms there are, or their names (default: those in the file, or as many as are needed).")
    private List<String> rooms = new ArrayList<>();

    @Option(
            names = "--room-minutes",
            paramLabel = "MINUTES",
            defaultValue = "480",
            description = "A room's day (default: ${DEFAULT-VALUE}).")
    private double roomMinutes;

    @Option(
            names = "--start",
            paramLabel = "HH:MM",
            defaultValue = "08:00",
            description = "When the rooms open (default: ${DEFAULT-VALUE}).")
    private String start;

    @Option(
            names = "--turnover",
            paramLabel = "MINUTES",
            defaultValue = "0",
            description = "Between one case and the next (default: ${DEFAULT-VALUE}).")
    private double turnover;

    @Option(
            names = "--risk",
            paramLabel = "CHANCE",
            defaultValue = "0.05",
            description = "Each room's chance of overtime (default: ${DEFAULT-VALUE}).")
    private double risk;

    @Option(
            names = "--model",
            paramLabel = "TYPE",
            defaultValue = "calibrated",
            description = "calibrated, moments, unimodal or gaussian (default: ${DEFAULT-VALUE}).")
    private String model;

    @Option(
            names = "--parallel-providers",
            paramLabel = "ID",
            split = ",",
            description = "Those that may be in several rooms at once.")
    private List<String> parallel = new ArrayList<>();

    @Mixin
    private PlanOptions options;

    @Override
    public Integer call() throws IOException {
        Settings settings = options.settings(List.of(cases));
        LocalTime opening = Days.clockTime("--start", start);
        ClinicPast past = new ClinicPast(
                options, settings, visits -> new OperationRows(event -> visits.accept(Visit.from(Fields.of(event)))));
        ZoneId zone = past.zoneOrUtc();
        LocalDate day = options.day(zone);
        CaseRows rows = new CaseRows(day == null ? LocalDate.now(zone).plusDays(1) : day);
        new TableReader(options.reading, options.err()).read(cases, zone, rows);
        List<SurgeryList> lists = rows.days().entrySet().stream()
                .filter(booked -> day == null || booked.getKey().date().equals(day))
                .map(booked -> list(
                        booked.getKey(),
                        booked.getValue(),
                        booked.getKey().date().atTime(opening).atZone(zone).toInstant()))
                .toList();
        if (lists.isEmpty()) {
            throw new InvalidInputException(
                    cases.toString(),
                    day == null
                            ? "has no case that stands; give a row for each"
                            : "has no case on " + day + "; give another --day, or none");
        }
        List<SurgeryList.Case> all =
                lists.stream().flatMap(list -> list.cases().stream()).toList();
        past.compare("provider", all.stream().map(SurgeryList.Case::provider), Visit::provider);
        past.compare("type", all.stream().map(SurgeryList.Case::type), Visit::type);
        options.err()
                .println("The rooms open at " + opening + ", with " + Math.round(turnover)
                        + " minutes between cases; --start, --turnover, --rooms and --room-minutes describe yours.");

        List<JsonNode> plans = new ArrayList<>();
        try (ProgressMeter progress = options.progress.open()) {
            progress.begin("planning", lists.size(), "days");
            for (SurgeryList list : lists) {
                List<Visit> done = past.before(list.clinic(), list.start()).stream()
                        .filter(visit -> visit.status() == Visit.Status.COMPLETED)
                        .toList();
                plans.add(PlanOptions.published(plan(list, done, settings)));
                progress.advance();
            }
        }
        Printout.allocations(plans, zone, options.out());
        return options.finish(plans, each -> AllocationSheets.of(each, zone));
    }

    /** Through the service's own reader of lists. */
    private SurgeryList list(CaseRows.Day day, CaseRows.Booked booked, Instant opening) {
        ObjectNode event = JsonNodeFactory.instance
                .objectNode()
                .put("id", day.date().toString())
                .put("clinic", day.clinic())
                .put("start", opening.toString())
                .put("risk", risk)
                .put("turnoverMinutes", turnover);
        event.putObject("model").put("type", model);
        event.putArray("cases").addAll(booked.cases().values());
        parallel.forEach(event.putArray("parallelProviders")::add);
        for (String room : roomsOf(booked)) {
            Matcher own = ROOM.matcher(room);
            double minutes = own.matches() ? Double.parseDouble(own.group(2)) : roomMinutes;
            event.withArrayProperty("rooms")
                    .addObject()
                    .put("id", (own.matches() ? own.group(1) : room).strip())
                    .put("minutes", minutes)
                    .put("openCost", minutes);
        }
        try {
            return SurgeryList.from(Fields.of(event));
        } catch (InvalidInputException e) {
            throw new InvalidInputException("on " + day.date() + ",", String.valueOf(e.getMessage()));
        }
    }

    private List<String> roomsOf(CaseRows.Booked booked) {
        boolean counted = rooms.size() == 1 && rooms.get(0).matches("\\d{1,9}");
        if (!counted && !(rooms.isEmpty() && booked.rooms().isEmpty())) {
            return rooms.isEmpty() ? List.copyOf(booked.rooms()) : rooms;
        }
        int count = counted
                ? Require.between("--rooms", Integer.parseInt(rooms.get(0)), 1, MOST_ROOMS)
                : Math.min(MOST_ROOMS, booked.cases().size());
        return IntStream.rangeClosed(1, count)
                .mapToObj(number -> "room-" + number)
                .toList();
    }

    private static Revision<PublishedAllocation> plan(SurgeryList list, List<Visit> done, Settings settings) {
        ClinicSettings clinic = settings.forClinic(list.clinic());
        KnownOperations known = new KnownOperations(done, clinic);
        known.advanceTo(list.start());
        EstimatedList estimated = new ListEvidence(list, clinic, known, known).estimate();
        String reason = AllocationRevisions.listChanged(null, list);
        return new RoomPlanner()
                .plan(estimated.problem(), clinic.roundTo(), PlanOptions.deadline(settings))
                .either(
                        plan -> Revision.of(
                                reason,
                                PlanStatus.of(plan.allocation().status()),
                                header -> PublishedAllocation.of(estimated, plan, Map.of(), header)),
                        refused -> Revision.of(
                                reason,
                                PlanStatus.FAILED,
                                header -> PublishedAllocation.failed(list, refused.fault(), null, header)));
    }
}
