package dev.headroom.services.files.rows;

import dev.headroom.model.InvalidInputException;
import dev.headroom.services.files.FileReport;
import dev.headroom.services.files.Remark;
import dev.headroom.services.files.cell.Words;
import dev.headroom.services.files.pass.MappedTable;
import dev.headroom.services.files.pass.Row;
import dev.headroom.services.files.table.Columns;
import dev.headroom.services.files.table.Vocabulary;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What became of a visit or a booking, from a column of words or from columns of yes and no. */
final class StatusColumns {
    static final String COMPLETED = "completed";
    static final String NO_SHOW = "no-show";
    static final String CANCELLED = "cancelled";
    static final String IN_ERROR = "entered-in-error";
    static final String BOOKED = "booked";
    static final String NO_BOOKING = "no booking";
    static final String BLOCKED = "blocked";
    static final Set<String> LEAVING = Set.of(CANCELLED, IN_ERROR, NO_BOOKING, BLOCKED);

    /** Words that leave no doubt. */
    private static final Map<String, String> PLAIN = byWord(Map.of(
            COMPLETED,
            "completed complete finished fulfilled attended seen done checkedout",
            NO_SHOW,
            "noshow noshowed didnotattend dna missed",
            CANCELLED,
            "cancelled canceled",
            IN_ERROR,
            "enteredinerror deleted",
            "in-progress",
            "inprogress started",
            BOOKED,
            "booked scheduled confirmed unconfirmed pending planned arrived checkedin"));

    /** Words whose reading is said, since a site may mean something else by them. */
    private static final Map<String, String> USUAL = byWord(Map.of(
            COMPLETED,
            "kept comp showed show showedup",
            NO_SHOW,
            "ns nos fta failedtoattend didnotshow notattended wnb wasnotbrought",
            CANCELLED,
            "rescheduled rebooked moved bumped can canc cancel cx cxl cancellation latecancel latecancellation",
            IN_ERROR,
            "void voided error",
            BLOCKED,
            "blocked block break lunch unavailable",
            NO_BOOKING,
            "free available waitlist waitlisted proposed"));

    private static final Pattern CANCELLED_BY =
            Pattern.compile("cancell?ed.+|(patient|provider|clinic|hospital|late)cancell?(ed)?|rescheduled.+");

    /** A column of yes and no, and what each means. */
    private enum Flag {
        CANCELS("(is)?cancell?ed", CANCELLED, null),
        MISSES("(is)?noshow|dna|didnotattend|missed", NO_SHOW, null),
        ATTENDS("attended|showed|showedup|show|kept", COMPLETED, NO_SHOW);

        final String headers;
        final String yes;
        final @Nullable String no;

        Flag(String headers, String yes, @Nullable String no) {
            this.headers = headers;
            this.yes = yes;
            this.no = no;
        }
    }

    private final Map<Flag, Integer> flags = new EnumMap<>(Flag.class);
    private final @Nullable Flag statusAsFlag;
    private final String usual;
    private final String choices;

    /** {@code usual} is the status of a row that no flag speaks against, and {@code choices} are for a fault's message. */
    StatusColumns(MappedTable table, String usual, String choices) {
        this.usual = usual;
        this.choices = choices;
        Columns columns = table.columns();
        statusAsFlag = flag(columns.header("status")).orElse(null);
        columns.others()
                .forEach((position, header) -> flag(header)
                        .filter(flag -> !table.isSet("status")
                                && Words.areYesOrNo(columns.heading().sampled(position)))
                        .ifPresent(flag -> flags.put(flag, position)));
    }

    Collection<Integer> positions() {
        return flags.values();
    }

    boolean isStated(Row row) {
        return row.hasColumn("status") || !flags.isEmpty();
    }

    /** A flag that says the person did not come holds over a word that says they did, or were to. */
    String of(Row row) {
        String worded = row.hasColumn("status") ? ofWord(row) : usual;
        if (!worded.equals(usual)) {
            return worded;
        }
        for (Map.Entry<Flag, Integer> column : flags.entrySet()) {
            String header = row.table().columns().heading().name(column.getValue());
            String flagged = ofFlag(
                    row,
                    column.getKey(),
                    header,
                    row.line().cell(column.getValue()).text());
            if (!flagged.equals(usual)) {
                return flagged;
            }
        }
        return usual;
    }

    private String ofWord(Row row) {
        String written = row.cell("status").text();
        if (statusAsFlag != null && Words.yesOrNo(written) != null) {
            return ofFlag(row, statusAsFlag, row.table().columns().header("status"), written);
        }
        if (written.isEmpty() && usual.equals(BOOKED)) {
            return usual;
        }
        String key = Vocabulary.key(row.text("status"));
        String status = PLAIN.get(key);
        if (status == null) {
            status = CANCELLED_BY.matcher(key).matches() ? CANCELLED : USUAL.get(key);
            if (status != null && isAllowed(status)) {
                // What follows "cancelled" may be a note on the patient.
                row.tally(
                        new Remark(
                                "row", "read as " + status, "to read a word otherwise add --value status:WORD=STATUS"),
                        USUAL.containsKey(key) ? written : "cancelled ...");
            }
        }
        if (status == null || !isAllowed(status)) {
            throw new InvalidInputException(
                    "status",
                    written,
                    "give " + choices
                            + "; say what a word means with --value status:WORD=STATUS, or leave its rows out with --where");
        }
        return status;
    }

    private boolean isAllowed(String status) {
        return usual.equals(BOOKED) || !(status.equals(BOOKED) || status.equals(NO_BOOKING) || status.equals(BLOCKED));
    }

    private String ofFlag(Row row, Flag flag, String header, String text) {
        String no = flag.no == null || usual.equals(BOOKED) ? usual : flag.no;
        row.note("in column " + FileReport.quote(header) + ", yes is read as " + flag.yes + " and no as " + no);
        if (text.isEmpty() && (no.equals(usual) || row.has("status"))) {
            return usual;
        }
        Boolean yes = Words.yesOrNo(text);
        if (yes == null || text.isEmpty()) {
            throw new InvalidInputException(header, text.isEmpty() ? null : text, "give yes or no");
        }
        return yes ? flag.yes : no;
    }

    private static Optional<Flag> flag(String header) {
        return Stream.of(Flag.values())
                .filter(flag -> Vocabulary.key(header).matches("(" + flag.headers + ")(yn|flag|ind)?"))
                .findFirst();
    }

    private static Map<String, String> byWord(Map<String, String> wordsByStatus) {
        Map<String, String> statuses = new HashMap<>();
        wordsByStatus.forEach(
                (status, words) -> Arrays.stream(words.split(" ", -1)).forEach(word -> statuses.put(word, status)));
        return Map.copyOf(statuses);
    }
}
