package dev.headroom.planning.ehr;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.codec.PatientKeys;
import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Json;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A notice with its clinic, and the time and count that the EHR gave this version: a record of {@link Topic#EHR}. */
public final class EhrEvent {
    /** The first had no clues. */
    private static final int FORMAT = 2;

    private record Form(
            int format,
            String clinic,
            Notice notice,
            @Nullable Instant changedAt,
            long versionId,
            @Nullable Clues clues) {
        Form {
            if (format < 1 || format > FORMAT) {
                throw new InvalidInputException("format", format, "import with the release that the service runs");
            }
            Checks.ids(clinic);
            Checks.present("notice", notice);
            Checks.time("changedAt", changedAt);
        }
    }

    private final Form form;

    public EhrEvent(String clinic, Notice notice, @Nullable Instant changedAt, long versionId, Clues clues) {
        this(new Form(FORMAT, clinic, notice, changedAt, versionId, clues.equals(Clues.NONE) ? null : clues));
    }

    private EhrEvent(Form form) {
        this.form = form;
    }

    public static EhrEvent from(JsonNode json) {
        try {
            return new EhrEvent(Checks.present("the notice", Json.MAPPER.treeToValue(json, Form.class)));
        } catch (JsonProcessingException e) {
            if (e.getCause() instanceof InvalidInputException fault) {
                throw fault;
            }
            throw new InvalidInputException(
                    "the value", "is not a notice; only the import command writes to this topic");
        }
    }

    public EhrEvent keyed(PatientKeys keys) {
        return new EhrEvent(form.clinic, form.notice.keyed(form.clinic, keys), form.changedAt, form.versionId, clues());
    }

    public ObjectNode json() {
        return Json.MAPPER.valueToTree(form);
    }

    public String clinic() {
        return form.clinic;
    }

    public Notice notice() {
        return form.notice;
    }

    public Clues clues() {
        return Objects.requireNonNullElse(form.clues, Clues.NONE);
    }

    public boolean isUndatedDeletion() {
        return form.changedAt == null && clues().has(Clues.Trait.DELETION);
    }

    /** A clock that is far ahead would make this version impossible to correct, so it is not believed. */
    public Version version(Stamp received) {
        long stated = form.changedAt == null
                ? received.micros()
                : Stamp.of(form.changedAt).micros();
        boolean believable = stated < received.micros() + Duration.ofDays(7).toSeconds() * 1_000_000;
        return new Version(
                form.versionId, believable ? stated : received.micros(), received.micros(), received.sequence());
    }
}
